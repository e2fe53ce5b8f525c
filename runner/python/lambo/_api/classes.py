"""The archive of classes that one JVM leaves, and later ones start from."""

from __future__ import annotations

import contextlib
import hashlib
import os
import re
from pathlib import Path

from lambo._api import installation

# Each of these puts a folder on the class path, which no archive can hold.
FOLDERS = (
    "SPARK_CONF_DIR", "HADOOP_CONF_DIR", "YARN_CONF_DIR",
    "SPARK_DIST_CLASSPATH",
)
OPTIONS = (
    "SPARK_SUBMIT_OPTS", "PYSPARK_SUBMIT_ARGS", "JAVA_TOOL_OPTIONS",
    "JDK_JAVA_OPTIONS",
)
# An archive has some 100 MB, and fits one Java, one Spark and one jar.
MOST_KEPT = 3


def options() -> list[str]:
    """Return the JVM's options to use an archive, or else to make one."""
    spark, java = installation.spark_home(), installation.java().resolve()
    given = " ".join(os.environ.get(name, "") for name in OPTIONS)
    base = java.parent.parent / "lib/server/classes.jsa"
    if (
        any(map(os.environ.get, FOLDERS))
        or (spark / "conf").exists()
        or not base.is_file()
        # JDK 17 can crash when an agent or a profiler meets archived classes.
        or re.search("agent|Flight|class-?path", given, re.IGNORECASE)
    ):
        return []
    files = [base, installation.jar(), *sorted(spark.glob("jars/*.jar"))]
    stamps = [(str(file), file.stat().st_mtime_ns) for file in files]
    digest = hashlib.sha256(repr(stamps).encode()).hexdigest()[:16]
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    archive = Path(cache, "lambo", "python", f"classes-{digest}.jsa")
    with contextlib.suppress(OSError):
        if archive.is_file():
            return [f'"-XX:SharedArchiveFile={archive}"', "-Xlog:cds*=off"]
        archive.parent.mkdir(parents=True, exist_ok=True)
        by_age = sorted(archive.parent.iterdir(), key=os.path.getmtime)
        for old in by_age[:1 - MOST_KEPT]:
            old.unlink()
        if os.access(archive.parent, os.W_OK):
            return [
                "-XX:+RecordDynamicDumpInfo",
                f'"-Dlambo.classes={archive}"',
                "-Xlog:cds*=off",
            ]
    return []
