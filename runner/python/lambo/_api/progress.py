"""Waits for work in the JVM, shows how it goes, and stops it at Ctrl-C."""

from __future__ import annotations

import signal
import sys
import threading
import time
from concurrent.futures import Future, wait
from datetime import timedelta
from typing import Any, Callable

from lambo._api import jvm
from lambo._api.gateway import handling_interrupts

POLL_SECONDS = 0.1
# Shorter work gets no bar, and a log file gets a line only this often.
QUIET_SECONDS, LINE_SECONDS = 1, 3
BAR_WIDTH = 30


def say(text: str) -> None:
    for line in text.splitlines():
        print(f"lambo: {line}", file=sys.stderr, flush=True)


class Bar:
    """It is redrawn in a terminal or notebook, and is lines elsewhere."""

    def __init__(self) -> None:
        self._redraws = sys.stderr.isatty() or "ipykernel" in sys.modules
        self._first: tuple[float, int] | None = None
        self._drawn, self._drawn_at = "", 0.0

    def show(self, done: int, total: int) -> None:
        now = time.monotonic()
        self._first = self._first or (now, done)
        began, before = self._first
        pause = QUIET_SECONDS if self._redraws else LINE_SECONDS
        if now - max(began, self._drawn_at) < pause:
            return
        filled = "#" * (BAR_WIDTH * done // total)
        text = f"[{filled:{BAR_WIDTH}}] {done}/{total} runs"
        if done > before:
            left = (now - began) * (total - done) / (done - before)
            text += f", about {timedelta(seconds=round(left))} left"
        self.erase()
        end = "" if self._redraws else "\n"
        print(text, end=end, file=sys.stderr, flush=True)
        self._drawn, self._drawn_at = text, now

    def erase(self) -> None:
        if self._redraws and self._drawn:
            blank = " " * len(self._drawn)
            print(f"\r{blank}\r", end="", file=sys.stderr, flush=True)
        self._drawn = ""


def watch(
    work: Callable[[], Any],
    listener: Any,
    start_values: Callable[[list[str]], str],
) -> Any:
    """Return what the work does. A first interrupt lets it tidy up."""
    outcome: Future[Any] = Future()
    interrupted = threading.Event()

    def run() -> None:
        try:
            with jvm.translated_errors():
                outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    def interrupt(number: int, frame: object) -> None:
        if interrupted.is_set():
            raise KeyboardInterrupt
        interrupted.set()

    bar = Bar()
    usual = signal.getsignal(signal.SIGINT)
    with handling_interrupts(interrupt), jvm.translated_errors():
        threading.Thread(target=run, daemon=True).start()
        try:
            finished = False
            while not finished:
                finished = bool(wait([outcome], POLL_SECONDS).done)
                if interrupted.is_set():
                    listener.cancel()
                if problems := listener.takeProblems().split():
                    with handling_interrupts(usual):
                        listener.giveStartValues(start_values(problems))
                notes, total = listener.takeNotes(), listener.total()
                if notes or not total:
                    bar.erase()
                say(notes)
                if total:
                    bar.show(listener.done(), total)
        except BaseException:
            # Such as a second interrupt, or the exception of an alarm.
            listener.cancel()
            raise
    if interrupted.is_set():
        say("Interrupted. Finished runs are kept; the same call resumes.")
        raise KeyboardInterrupt
    return outcome.result()
