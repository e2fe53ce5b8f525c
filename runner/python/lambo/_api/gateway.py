"""The process of the JVM that lambo starts, from its launch to its end."""

from __future__ import annotations

import codecs
import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any, Iterator

from lambo._api import installation

JAVA_OPTIONS = ["-XX:MetaspaceSize=256m", "-XX:+UseParallelGC"]
# Spark's long-lived objects then leave the young heap during the first call.
USUAL_HEAP = ["-XX:NewSize=256m", "-XX:MaxTenuringThreshold=1"]
HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")
CHUNK_BYTES = 1 << 16
# What a JVM gets to remove its files and end its children.
SHUTDOWN_SECONDS = 5

# The gateway that lambo has launched, and the process that may use the JVM.
_own: Any = None
_user: int | None = None


def ensure() -> None:
    """Launch a JVM, unless PySpark has one that is alive."""
    global _own, _user
    refuse_if_forked()
    installation.make_pyspark_importable()
    from pyspark import SparkContext

    if has_died():
        end()
    if SparkContext._gateway is None:
        interrupts = []
        # PySpark would lose the process that it has started.
        with handling_interrupts(lambda *unused: interrupts.append(True)):
            _own = launch()
            SparkContext._ensure_initialized(gateway=_own)
        if interrupts:
            end()
            raise KeyboardInterrupt
    _user = os.getpid()


def refuse_if_forked() -> None:
    if _user not in (None, os.getpid()):
        raise RuntimeError(
            "lambo cannot be used in a process that was forked after a call of"
            " lambo; it uses every core by itself, or else make the pool with"
            " multiprocessing.get_context('spawn')"
        )


def has_died(patience: float = 0) -> bool:
    process = getattr(_own, "proc", None)
    with contextlib.suppress(subprocess.TimeoutExpired):
        return process is not None and process.wait(patience) is not None
    return False


@contextlib.contextmanager
def ended_if_interrupted() -> Iterator[None]:
    """Leave no JVM behind that was launched within the block."""
    before = _own
    try:
        yield
    except KeyboardInterrupt:
        if _own is not before:
            end()
        raise


def end() -> None:
    """End lambo's own JVM, and have PySpark forget it."""
    global _own, _user
    from pyspark import SparkContext
    from pyspark.sql import SparkSession

    if getattr(_own, "proc", None) is None:
        return
    _own.proc.stdin.close()
    if not has_died(SHUTDOWN_SECONDS):
        _own.proc.kill()
        _own.proc.wait()
    _own = _user = None
    for name in ("_gateway", "_jvm", "_active_spark_context"):
        setattr(SparkContext, name, None)
    SparkSession._instantiatedSession = SparkSession._activeSession = None


def let_go_after_fork() -> None:
    """The JVM ends when its input does, which no child must hold open."""
    if getattr(_own, "proc", None):
        _own.proc.stdin.close()


os.register_at_fork(after_in_child=let_go_after_fork)


def launch() -> Any:
    """Start the JVM, with Spark's log in a file and its greetings dropped."""
    from pyspark import SparkConf
    from pyspark.java_gateway import launch_gateway

    variables = installation.variables()
    options = list(JAVA_OPTIONS)
    if "SPARK_DRIVER_MEMORY" not in os.environ:
        # Spark's own settings come before this variable.
        variables["SPARK_DRIVER_MEMORY"] = "2g"
        options += USUAL_HEAP
    if HUGE_PAGES.is_file() and "[madvise]" in HUGE_PAGES.read_text():
        options.append("-XX:+UseTransparentHugePages")
    log = os.environ.get("LAMBO_LOG") or os.path.join(
        tempfile.gettempdir(), f"lambo-{int(time.time())}-{os.getpid()}.log"
    )
    logging = installation.home() / "conf" / "log4j2.properties"
    variables["SPARK_SUBMIT_OPTS"] = " ".join([
        *options,
        f'"-Dlog4j2.configurationFile={logging.as_uri()}"',
        f'"-Dlambo.log={log}"',
        os.environ.get("SPARK_SUBMIT_OPTS", ""),
    ])
    # PySpark would turn Spark's own progress bar on.
    conf = SparkConf().set("spark.ui.showConsoleProgress", "false")
    reader, writer = os.pipe()
    pipes = {"stdout": writer, "stderr": subprocess.STDOUT}
    os.set_blocking(reader, False)
    try:
        with environment(variables):
            gateway = launch_gateway(conf, pipes)
    except Exception as error:
        said = " ".join(waiting_text(reader).split())
        fault = f"Spark did not start: {said or error}"
        raise installation.MissingProgram(fault) from None
    finally:
        os.close(writer)
    waiting_text(reader)
    os.set_blocking(reader, True)
    threading.Thread(target=forward, args=[reader], daemon=True).start()
    return gateway


def waiting_text(descriptor: int) -> str:
    try:
        return os.read(descriptor, CHUNK_BYTES).decode("utf-8", "replace")
    except BlockingIOError:
        return ""


def forward(descriptor: int) -> None:
    """Pass on what solvers print, since a notebook shows only sys.stderr."""
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    while chunk := os.read(descriptor, CHUNK_BYTES):
        # The JVM would hang if this thread died with a closed stream.
        with contextlib.suppress(OSError, ValueError):
            print(decoder.decode(chunk), end="", file=sys.stderr, flush=True)


@contextlib.contextmanager
def environment(variables: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


@contextlib.contextmanager
def handling_interrupts(handler: Any) -> Iterator[None]:
    """Have a handler for Ctrl-C, and afterwards the one from before."""
    before = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not before:
        yield
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
