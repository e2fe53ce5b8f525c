"""Finds the user's own modules that some code imports, without running it.

These are sent to the runs. It reads the source, so it also finds an import
inside a function.
"""

from __future__ import annotations

import ast
import functools
import hashlib
import os
import warnings
from pathlib import Path
from typing import Iterable, Iterator

from lambo._shared import locations

# Every machine has these already, wherever they were installed from.
PROVIDED = {"__main__", "lambo", "cloudpickle", "pyspark", "py4j"}
# A module that uses one of these may import any other of its package.
DYNAMIC = {"import_module", "__import__", "iter_modules", "walk_packages"}
COMPILED = (".so", ".dylib")
# As long as lambo's other digests.
DIGEST_DIGITS = 20
# Another start would make every stored function seem changed.
DIGEST_START = b"[]"


@functools.lru_cache(maxsize=1024)
def parse(source: bytes) -> ast.Module:
    """Return a file's syntax, which is empty if Python would refuse it."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(source)
    except (SyntaxError, ValueError):
        return ast.parse("")


def imported_by(node: ast.AST, package: str) -> list[str]:
    """Return the names of what may be modules, if a node imports any."""
    if isinstance(node, ast.Import):
        return [each.name for each in node.names]
    if isinstance(node, ast.ImportFrom):
        base = absolute(node.module or "", node.level, package)
        return [f"{base}.{each.name}" for each in node.names]
    if isinstance(node, ast.Call) and name_in(node.func) in DYNAMIC:
        return [text for each in node.args[:1] for text in texts_in(each)]
    return []


def absolute(module: str, level: int, package: str) -> str:
    """Resolve an import that begins with so many dots."""
    above = package.rsplit(".", level - 1)[0] if level else ""
    return f"{above}.{module}".strip(".")


def name_in(node: ast.AST) -> str:
    return str(getattr(node, "id", None) or getattr(node, "attr", ""))


def texts_in(tree: ast.AST) -> set[str]:
    return {
        node.value
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }


def files_under(folder: Path) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder):
        folders[:] = [f for f in folders if not f.startswith((".", "__pyc"))]
        yield from (Path(parent, f) for f in files if not f.startswith("."))


class UserModules:
    """Some modules, and those that they import in turn."""

    def __init__(self) -> None:
        # The source file of each module, by its name.
        self.sources: dict[str, Path] = {}
        self._places: dict[str, list[Path]] = {}

    def add(self, names: Iterable[str]) -> None:
        """Add the user's modules among some names, and ignore the rest."""
        for name in names:
            parts = name.split(".")
            for place in self._find(parts[0]):
                for depth in range(1, len(parts) + 1):
                    self._take(parts[:depth], place)

    def follow(self, file: str | Path, package: str | None) -> None:
        """Add what a file imports."""
        for node in ast.walk(parse(Path(file).read_bytes())):
            self.add(imported_by(node, package or ""))
            if package and name_in(node) in DYNAMIC:
                self.add_whole(package.split(".")[0])

    def add_whole(self, top: str) -> None:
        """Add every module of a package."""
        self.add(
            ".".join([top, *file.relative_to(place).with_suffix("").parts])
            for place in self._find(top)
            for file in files_under(place)
            if file.suffix == ".py"
        )

    def roots(self) -> list[Path]:
        return sorted(p for places in self._places.values() for p in places)

    def package_files(self) -> dict[str, Path]:
        """Return all files of the packages, by their paths for import."""
        used = {name.split(".")[0] for name in self.sources}
        return {
            f"{top}/{file.relative_to(place)}": file
            for top in used
            for place in self._places[top]
            for file in files_under(place)
        }

    def code_files(self) -> dict[str, Path]:
        """Return the sources and compiled code, by their paths for import."""
        files = {
            path: file
            for path, file in self.package_files().items()
            if file.suffix in COMPILED
        }
        files.update(
            (file.name, file)
            for file in self.roots()
            if file.suffix in COMPILED
        )
        for name, file in self.sources.items():
            end = "/__init__.py" if file.name == "__init__.py" else ".py"
            files[name.replace(".", "/") + end] = file
        return files

    def digest(self, files: dict[str, Path]) -> str:
        """Return a digest of some files."""
        sha = hashlib.sha256(DIGEST_START)
        for path in sorted(files):
            content = hashlib.sha256(files[path].read_bytes())
            sha.update(os.fsencode(path) + content.digest())
        return sha.hexdigest()[:DIGEST_DIGITS]

    def _find(self, top: str) -> list[Path]:
        """Return where a top-level module is, if it is the user's."""
        if top not in self._places:
            known = top.isidentifier() and top not in PROVIDED
            places = locations.places_of(top) if known else []
            self._places[top] = [p for p in places if self._is_users(top, p)]
        return self._places[top]

    def _is_users(self, top: str, place: Path) -> bool:
        installed = locations.is_installed(str(place))
        return not (installed or locations.distributions(top, place))

    def _take(self, parts: list[str], place: Path) -> None:
        name = ".".join(parts)
        path = place.joinpath(*parts[1:])
        files = [path / "__init__.py", path.parent / f"{path.name}.py"]
        if len(parts) == 1:
            files[1] = place
        for file in files:
            is_source = file.suffix == ".py" and file.is_file()
            if is_source and name not in self.sources:
                self.sources[name] = file
                is_package = file.name == "__init__.py"
                self.follow(file, name if is_package else ".".join(parts[:-1]))
