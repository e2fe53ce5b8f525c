"""lambo.problem."""

from __future__ import annotations

from typing import Any, Sequence

from lambo._api import jvm
from lambo._api import settings as keywords
from lambo._shared import messages
from lambo._shared.oracle import Oracle

# The default of max-iterations, so that a loop on report comes to an end.
MOST_REPORTS = 1000


def problem(name: str, form: str = "smooth", **settings: object) -> Oracle:
    """Return one of lambo's problems, with the members that a solver sees.

    It takes settings such as size=10, seed=1 or sif="folder". Its calls are
    neither counted nor limited.
    """
    if not isinstance(name, str):
        raise TypeError(f"lambo.problem takes a name, and not {name!r}")
    texts = keywords.texts({"forms": form, **settings})
    jars = texts.pop("jars", [])
    joined = {key: ",".join(value) for key, value in texts.items()}
    with jvm.translated_errors():
        opened = jvm.java().io.lambo.runner.python.OpenProblem(
            name, joined, jars
        )
        changed = [] if form == "smooth" else ["forms"]
        return CatalogProblem(opened, [*changed, *settings])


class CatalogProblem(Oracle):
    def __init__(self, opened: Any, settings: list[str]) -> None:
        """Wrap an opened problem, and keep the keys of its settings."""
        self.settings = settings
        self._opened = opened
        self._reports = 0
        start, about, bounds = bodies(opened.describe())
        super().__init__(start, about, bounds, self._call)

    def __reduce__(self) -> str:
        raise TypeError(
            f"lambo.problem({self.name!r}) works only in this process; give"
            " its name to the benchmark"
        )

    def _call(self, kind: int, body: bytes, metrics: Sequence[bytes]) -> bytes:
        if kind == messages.REPORT:
            self._reports = (self._reports + 1) % (MOST_REPORTS + 1)
            return messages.NUMBER.pack(self._reports > 0)
        message = messages.HEADER.pack(kind, len(body)) + body
        with jvm.translated_errors():
            return bodies(self._opened.answer(message))[0]


def bodies(stream: bytes) -> list[bytes]:
    """Return the bodies of the messages in some bytes."""
    found, end = [], 0
    while end < len(stream):
        start = end + messages.HEADER.size
        end = start + messages.HEADER.unpack_from(stream, end)[1]
        found.append(bytes(stream[start:end]))
    return found
