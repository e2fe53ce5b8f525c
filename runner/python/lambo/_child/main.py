"""Loads what LAMBO_SCRIPT names, and serves lambo until it hangs up."""

from __future__ import annotations

import faulthandler
import io
import os
import sys
from typing import NoReturn

from lambo._child.errors import explain
from lambo._child.observer import Observer
from lambo._child.pipe import Keyboard, Pipe
from lambo._shared.messages import ANSWER, FAILED, HELLO, INPUTS


def refuse_breakpoint(*args: object, **kwargs: object) -> NoReturn:
    raise RuntimeError(
        "breakpoint() works under the command solve, or when you call the"
        " function yourself, as on lambo.problem(NAME)"
    )


def main() -> None:
    faulthandler.enable()
    pipe = Pipe()
    if os.environ.get("LAMBO_KEYBOARD"):
        sys.stdin = io.TextIOWrapper(io.BufferedReader(Keyboard(pipe)))
    elif "PYTHONBREAKPOINT" not in os.environ:
        sys.breakpointhook = refuse_breakpoint
    observer = Observer()
    observer.start()
    try:
        # These modules need NumPy, whose absence must be reported too.
        from lambo._child.isolation import Isolation
        from lambo._child.loading import is_packed
        from lambo._child.problems import ProblemServer
        from lambo._child.solver import SolverServer

        script = os.environ["LAMBO_SCRIPT"]
        observer.counts_copies = not is_packed(script)
        code = Isolation(script)
        observer.note_settings("numpy")
        observer.note_settings("warnings")
        function = os.environ["LAMBO_FUNCTION"]
        server: SolverServer | ProblemServer = (
            SolverServer(pipe, code, function, observer)
            if function
            else ProblemServer(pipe, code, observer)
        )
        lines = ["protocol 2", *server.describe()]
        lines += [f"imported {place}" for place in sorted(observer.imported)]
        pipe.say(HELLO, "\n".join(lines))
    except BaseException as error:
        pipe.say(FAILED, explain(error))
        return
    while True:
        kind, body = pipe.receive()
        if kind == INPUTS:
            values = observer.values(body.decode().split("\n"))
            pipe.send(ANSWER, "\n".join(values).encode())
        else:
            server.serve(kind, body)
