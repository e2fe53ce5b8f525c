"""Starts the JVM and Spark, or brings the jar into those of the user."""

from __future__ import annotations

import contextlib
import signal
import sys
from typing import Any, Iterator

from lambo._api import gateway, installation
from lambo._api.gateway import handling_interrupts


def java() -> Any:
    """Return the view of a JVM that has lambo's classes."""
    gateway.ensure()
    from pyspark import SparkContext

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


@gateway.ended_if_interrupted()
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
    sessions = java().io.lambo.runner.execution.session
    return sessions.GuestSession(spark._jsparkSession)


def start(jvm: Any) -> Any:
    """Start Spark with the settings of the command line."""
    from pyspark import SparkConf, SparkContext
    from pyspark.sql import SparkSession

    with translated_errors():
        sessions = jvm.io.lambo.runner.execution.session
        started = sessions.CommandSession(None).spark()
    wrapped = jvm.JavaSparkContext(started.sparkContext())
    # PySpark's own handler would stay, and call Spark at every Ctrl-C.
    with handling_interrupts(signal.getsignal(signal.SIGINT)):
        conf = SparkConf(_jconf=wrapped.getConf())
        return SparkSession(SparkContext(jsc=wrapped, conf=conf), started)


@contextlib.contextmanager
def translated_errors() -> Iterator[None]:
    """Turn lambo's own exceptions into Python's, without Java's stack."""
    gateway.refuse_if_forked()
    try:
        yield
    except Exception as error:
        is_of_py4j = type(error).__name__ in ("Py4JError", "Py4JNetworkError")
        if is_of_py4j or isinstance(error, ConnectionError):
            if gateway.has_died(patience=1):
                raise RuntimeError(
                    "the JVM has died; finished runs are kept, and the next"
                    " call of lambo starts another"
                ) from None
        # PySpark wraps some exceptions, and keeps them under this name.
        thrown = getattr(error, "java_exception", None)
        thrown = getattr(error, "_origin", thrown)
        kind = thrown.getClass().getSimpleName() if thrown is not None else ""
        if thrown is not None and kind in ("BadInput", "ScriptFailure"):
            process = java().io.lambo.runner.solvers.scripts.process
            failure = process.ScriptFailure
            text = f"{thrown.getMessage()}\n{failure.tracebackOf(thrown)}"
            raise ValueError(text.strip()) from None
        if thrown is not None and kind == "UncheckedIOException":
            raise OSError(thrown.getMessage()) from None
        raise
