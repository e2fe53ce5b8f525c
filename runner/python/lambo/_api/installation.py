"""Finds the jar, Java and Spark."""

from __future__ import annotations

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
OLDEST_JAVA = 17


class MissingProgram(RuntimeError):
    """Java, Spark or the jar is not there."""


def home() -> Path:
    """Return the folder with submit.sh and conf, which may be a checkout."""
    installed = PACKAGE / "_home"
    return installed if installed.is_dir() else PACKAGE.parents[2]


def jar() -> Path:
    for file in (home() / "lambo.jar", home() / "runner/target/lambo.jar"):
        if file.is_file():
            return file
    raise MissingProgram("there is no jar; run: mvn package -DskipTests")


def variables() -> dict[str, str]:
    """Return the environment in which to start lambo's JVM."""
    return {
        **java_variables(),
        "SPARK_HOME": str(spark_home()),
        "LAMBO_CONF_DIR": str(home() / "conf"),
        "LAMBO_COMMAND": "lambo",
    }


def java_variables() -> dict[str, str]:
    """Check Java. conda's is found even if its environment is not active."""
    named = os.environ.get("JAVA_HOME")
    beside = Path(sys.prefix, "lib", "jvm")
    if not named and (beside / "bin/java").is_file():
        named = str(beside)
    java = shutil.which(f"{named}/bin/java" if named else "java")
    needed = f"Java {OLDEST_JAVA} or newer is needed"
    advice = "install it, as with: conda install -c conda-forge openjdk=17"
    if java is None:
        where = f"in JAVA_HOME, {named}" if named else "on PATH"
        raise MissingProgram(f"{needed}, and there is none {where}; {advice}")
    said = subprocess.run([java, "-version"], capture_output=True, text=True)
    version = re.search(r'version "((\d+)[^"]*)"', said.stderr)
    if version is None or int(version[2]) < OLDEST_JAVA:
        fault = f"is {version[1]}" if version else "does not start"
        raise MissingProgram(f"{needed}, and {java} {fault}; {advice}")
    return {"JAVA_HOME": named} if named else {}


def spark_home() -> Path:
    """Return the installed pyspark if it has Spark in it, or SPARK_HOME."""
    spec = importlib.util.find_spec("pyspark")
    if spec and spec.origin:
        package = Path(spec.origin).parent
        for folder in (package, package.parent.parent):
            if (folder / "jars").is_dir() and (folder / "bin").is_dir():
                return folder
    named = os.environ.get("SPARK_HOME")
    if not named:
        raise MissingProgram(
            "Spark is needed; install the package pyspark, or set SPARK_HOME"
        )
    if not Path(named, "bin", "spark-submit").is_file():
        raise MissingProgram(
            f"SPARK_HOME is {named}, which has no bin/spark-submit"
        )
    return Path(named).absolute()


def make_pyspark_importable() -> None:
    if importlib.util.find_spec("pyspark") is None:
        python = spark_home() / "python"
        if not (python / "pyspark").is_dir():
            raise MissingProgram(
                f"SPARK_HOME has no {python}; install the package pyspark"
            )
        sys.path += map(str, [python, *python.glob("lib/py4j*.zip")])
