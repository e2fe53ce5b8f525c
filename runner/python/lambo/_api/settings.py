"""Keyword arguments as the settings that the jar takes."""

from __future__ import annotations

import os
import re
from typing import Any, Iterable, Mapping

PATHS = ("sif", "libsvm", "jars", "scripts")


def items(value: object) -> list[Any]:
    """Return a collection's items, or else the value alone."""
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        return list(value)
    return [value]


def absolute(path: object) -> str:
    """The JVM keeps the working folder that it was started in."""
    text = os.path.expanduser(str(path))
    is_uri = re.match(r"[A-Za-z][A-Za-z0-9+.-]+:/", text)
    return text if is_uri or not text else os.path.abspath(text)


def location(path: object, spark: Any) -> str:
    """Resolve a path as Spark would, which may be on a cluster's store."""
    store = spark.sparkContext._jsc.hadoopConfiguration().get("fs.defaultFS")
    return absolute(path) if store.startswith("file:") else str(path)


def texts(settings: Mapping[str, object]) -> dict[str, list[str]]:
    """Return the items of each setting that is not None, by its key."""
    found = {}
    for key, value in settings.items():
        if isinstance(value, Mapping):
            value = [f"{name}={text}" for name, text in value.items()]
        if key in PATHS and isinstance(value, str):
            value = value.split(",")
        if value is not None:
            found[key.replace("_", "-")] = [
                absolute(x) if key in PATHS else str(x) for x in items(value)
            ]
    if {"targets", "tolerances"} <= found.keys():
        raise ValueError("give targets or tolerances, and not both")
    return found
