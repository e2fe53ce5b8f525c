"""Starts the JVM and Spark, or brings the jar into those of the user."""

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


def java() -> Any:
    """Return the view of a JVM that has lambo's classes."""
    installation.make_pyspark_importable()
    from pyspark import SparkContext

    if SparkContext._gateway is None:
        SparkContext._ensure_initialized(gateway=launch())
    jvm: Any = SparkContext._jvm
    # Spark's own loader is the one that its executors in local mode ask first.
    loader = jvm.Thread.currentThread().getContextClassLoader()
    if loader.getResource("io/lambo/runner/Experiment.class") is None:
        url = jvm.java.io.File(str(installation.jar())).toURI().toURL()
        outermost_mutable(loader).addURL(url)
    jvm.System.setProperty("lambo.python", sys.executable)
    return jvm


def outermost_mutable(loader: Any) -> Any:
    found = None
    while loader is not None:
        if loader.getClass().getName().endswith("MutableURLClassLoader"):
            found = loader
        loader = loader.getParent()
    if found is None:
        raise installation.MissingProgram(
            f"start this Spark with --jars {installation.jar()}"
        )
    return found


def session(given: Any) -> Any:
    """Return the user's session, or the running one, or a new one."""
    if given is not None and not hasattr(type(given), "sparkContext"):
        raise TypeError(f"spark must be a SparkSession, and not {given!r}")
    if given is not None and ".connect." in type(given).__module__:
        raise TypeError("lambo needs a classic session, not Spark Connect")
    jvm = java()
    from pyspark import SparkContext
    from pyspark.sql import SparkSession

    if given is None:
        running = SparkContext._active_spark_context is not None
        given = SparkSession.builder.getOrCreate() if running else start(jvm)
    context = given.sparkContext._jsc
    if context is None:
        raise ValueError("the SparkSession has been stopped")
    if not context.isLocal() and "/lambo.jar" not in str(
        context.sc().listJars().toString()
    ):
        context.addJar(installation.jar().as_uri())
    return given


def guest(spark: Any) -> Any:
    """Return the jar's Session, which leaves a SparkSession as it is."""
    return java().io.lambo.runner.session.GuestSession(spark._jsparkSession)


def start(jvm: Any) -> Any:
    """Start Spark with the settings of the command line."""
    from pyspark import SparkConf, SparkContext
    from pyspark.sql import SparkSession

    with translated_errors():
        started = jvm.io.lambo.runner.session.CommandSession(None).spark()
    wrapped = jvm.JavaSparkContext(started.sparkContext())
    # PySpark's own handler would stay, and call Spark at every Ctrl-C.
    with handling_interrupts(signal.getsignal(signal.SIGINT)):
        conf = SparkConf(_jconf=wrapped.getConf())
        return SparkSession(SparkContext(jsc=wrapped, conf=conf), started)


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


@contextlib.contextmanager
def translated_errors() -> Iterator[None]:
    """Turn lambo's own exceptions into Python's, without Java's stack."""
    try:
        yield
    except Exception as error:
        # PySpark wraps some exceptions, and keeps them under this name.
        thrown = getattr(error, "java_exception", None)
        thrown = getattr(error, "_origin", thrown)
        kind = thrown.getClass().getSimpleName() if thrown is not None else ""
        if thrown is not None and kind in ("BadInput", "ScriptFailure"):
            failure = java().io.lambo.runner.scripts.process.ScriptFailure
            text = f"{thrown.getMessage()}\n{failure.tracebackOf(thrown)}"
            raise ValueError(text.strip()) from None
        if thrown is not None and kind == "UncheckedIOException":
            raise OSError(thrown.getMessage()) from None
        raise
