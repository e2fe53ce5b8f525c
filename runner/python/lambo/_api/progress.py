"""Waits for work in the JVM, shows how it goes, and stops it at Ctrl-C."""

from __future__ import annotations

import signal
import sys
import threading
from concurrent.futures import Future, wait
from typing import Any, Callable

from tqdm import tqdm

from lambo._api import jvm
from lambo._api.gateway import handling_interrupts

POLL_SECONDS = 0.1
# Shorter work gets no bar, and a log file gets it only this often.
QUIET_SECONDS, LOG_SECONDS = 1, 3


def say(text: str) -> None:
    for line in text.splitlines():
        tqdm.write(f"lambo: {line}", file=sys.stderr)


def new_bar(done: int, total: int) -> Any:
    """It is redrawn often in a terminal or notebook, and seldom in a log."""
    is_live = sys.stderr.isatty() or "ipykernel" in sys.modules
    return tqdm(
        initial=done, total=total, leave=False, smoothing=0, miniters=0,
        bar_format="|{bar:30}| {n}/{total} runs, {remaining} left",
        delay=QUIET_SECONDS, mininterval=0.25 if is_live else LOG_SECONDS,
    )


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

    bar = None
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
                total, done = listener.total(), listener.done()
                if bar is not None and not total:
                    bar.close()
                    bar = None
                say(listener.takeNotes())
                if total and bar is None:
                    bar = new_bar(done, total)
                if bar is not None:
                    bar.update(done - bar.n)
        except BaseException:
            # Such as a second interrupt, or the exception of an alarm.
            listener.cancel()
            raise
        finally:
            if bar is not None:
                bar.close()
    if interrupted.is_set():
        say("Interrupted. Finished runs are kept; the same call resumes.")
        raise KeyboardInterrupt
    return outcome.result()
