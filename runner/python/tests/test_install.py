"""The installed package, from new processes."""

import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

README = Path(__file__).parents[3] / "README.md"
CLOSURE = """
def stepping(step):
    def my_solver(fun, x0):
        return min((x0 + k * step for k in range(9)), key=fun)
    return my_solver
my_solver = stepping(0.25)
"""
EXAMPLE = CLOSURE + re.search(r"(?s)```python(.*?)```", README.read_text())[1]


def lambo(*arguments, **variables):
    return subprocess.run(
        [Path(sys.executable).with_name("lambo"), *arguments], text=True,
        capture_output=True, env={**os.environ, **variables}, timeout=600,
    )


def test_the_readmes_example_runs_once(python):
    script = EXAMPLE + "print(results.runs[['problem', 'solver', 'f_min']])"
    said = python(script)
    assert "0 done, 4 left" in said and re.search(r"BOWL +ours +0?\.?5", said)
    assert "WARN" not in said and "INFO" not in said
    assert "4 done, 0 left" in python(script, "moved.py")


def test_the_command_takes_a_package_and_problems(write):
    write("mypkg/__init__.py", CLOSURE)
    write("bowls.py", "import lambo\nb = lambo.Problem('b', sum, [1, 2])")
    done = lambo(
        "run", "--scripts", "mypkg,bowls.py", "--problems", "b,MW07",
        "--solvers", "mypkg.my_solver", "--out", "out",
    )
    assert done.returncode == 0, done.stderr
    assert "Next: lambo sql out" in done.stdout and "INFO" not in done.stderr


def test_a_missing_java_gets_one_line(python):
    done = lambo("list", JAVA_HOME="/nowhere")
    assert done.returncode == 1
    assert re.fullmatch(r"lambo: Java 17 or newer is needed.*\n", done.stderr)


@pytest.mark.parametrize("has_home", [False, True])
def test_without_pyspark_it_needs_spark_home(python, folder, has_home):
    """The environment is this one without pyspark and py4j."""
    pyspark = Path(importlib.util.find_spec("pyspark").origin).parent
    (folder / "site-packages").mkdir()
    for each in pyspark.parent.iterdir():
        if not each.name.startswith(("pyspark", "py4j")):
            (folder / "site-packages" / each.name).symlink_to(each)
    (folder / "spark/python").mkdir(parents=True)
    for name in ("bin", "jars", "python/lib"):
        (folder / "spark" / name).symlink_to(pyspark / name)
    (folder / "spark/python/pyspark").symlink_to(pyspark)
    said = python(f"""
        import sys, lambo
        sys.path[sys.path.index({str(pyspark.parent)!r})] = "site-packages"
        try:
            print(lambo.problem("MW07").n, "variables")
        except RuntimeError as error:
            print(error)
    """, env={**os.environ, "SPARK_HOME": f"{folder}/spark" * has_home})
    assert said.startswith("2 variables" if has_home else "Spark is needed")
    assert said.count("\n") == 1


@pytest.mark.parametrize("master", ["local[2]", "local-cluster[1,2,1024]"])
def test_a_session_of_the_users_is_used_and_left_alone(python, write, master):
    write("mypkg/__init__.py", CLOSURE)
    said = python(f"""
        import lambo, mypkg, numpy as np
        from pyspark.sql import SparkSession
        spark = (SparkSession.builder.master({master!r})
                 .config("spark.ui.enabled", "false").getOrCreate())
        spark.range(3).createTempView("runs")
        before = spark.sql("SET").collect()
        box = lambo.Problem("box", lambda x: (x[0] - 3) ** 2, [0], xu=2,
                            gradient=lambda x: 2 * (x - 3))
        results = lambo.benchmark(
            [mypkg.my_solver, "adaptive"], [box, "MW07"], "out", spark=spark)
        print("least", results.sql(
            "SELECT round(f_min, 6) f FROM runs WHERE problem = 'BOX'").f[0])
        print(list(results.runs.status == "error"))
        assert spark.table("runs").count() == 3
        assert spark.sql("SET").collect() == before
    """)
    assert "least 1.0" in said and "[False, False, False]" in said


def test_a_notebook_shows_the_ranking_and_the_lines_of_its_cells(folder):
    cells = [
        EXAMPLE + "results",
        "def broken(fun, x0):\n    return x0[2 + 3]",
        "print(lambo.benchmark(broken, 'MW07').runs.traceback[0])",
    ]
    book = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(cell) for cell in cells]
    )
    nbclient.execute(book, cwd=folder, timeout=600)
    page = book.cells[0].outputs[-1]["data"]["text/html"]
    assert "<td>ours</td>" in page and "image/svg+xml" in page
    printed = [o for o in book.cells[2].outputs if o.get("name") == "stdout"]
    assert "line 2, in broken" in printed[0]["text"]
    assert "x0[2 + 3]" not in printed[0]["text"]
