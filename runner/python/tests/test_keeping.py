"""No finished run or file of the user's is lost, and no two versions mix."""

import functools
import importlib
import os
import signal
import subprocess
import threading
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array
from scipy.stats import norm

import lambo

TEN = [f"MW{i:02}" for i in range(7, 17)]
LINE = lambo.Problem("line", lambda x: x[0], [100])


def shifted(step):
    return lambda fun, x0: x0 + step


def bowl(centre, name="bowl"):
    return lambo.Problem(name, lambda x: sum((x - centre()) ** 2), [0, 0])


def answer(solver):
    """Return the number that a solver gives as its point on the line."""
    return lambo.benchmark({"mine": solver}, LINE, "out").runs["f_min"][0]


def changes():
    history = lambo.load("out").history
    return list(history[history["solver"] == "mine"]["change"])


def test_a_typo_tried_on_one_problem_is_undone():
    before = lambo.benchmark({"mine": shifted(0.1)}, TEN, "out").runs
    lambo.benchmark({"mine": shifted("typo")}, "MW07", "out")
    after = lambo.benchmark({"mine": shifted(0.1)}, "MW07", "out")
    pd.testing.assert_frame_equal(after.runs, before)
    history = after.history[["version", "current", "runs", "errors"]]
    assert history.values.tolist() == [[1, True, 10, 0], [2, False, 1, 1]]
    files = [*Path().glob("out/**/*part-*"), *Path().glob("out/**/*errors-*")]
    stored = sum(file.stat().st_size for file in files)
    assert after.history["bytes"].sum() == pytest.approx(stored, abs=2)


def test_a_typo_in_a_problem_is_undone():
    def call(solver, centre):
        return lambo.benchmark(solver, bowl(lambda: centre), "out").runs

    call("bobyqa", 1)
    failed = call({"mine": lambda fun, x0: fun(x0)}, "typo")
    assert list(failed["status"]) == ["error"]
    assert set(call({"mine": shifted(0.1)}, 1)["solver"]) == {"bobyqa", "mine"}


def test_an_interrupted_redo_keeps_the_runs_before_it():
    def solver(fun, x0):
        if os.path.exists("hang"):
            Path("hanging").touch()
            time.sleep(600)
        return x0 / 2

    def interrupt():
        while not os.path.exists("hanging"):
            time.sleep(0.1)
        os.kill(os.getpid(), signal.SIGINT)

    lambo.benchmark(solver, TEN, "out")
    Path("hang").touch()
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        lambo.benchmark(solver, TEN, "out", redo="solver")
    assert list(lambo.load("out").history["runs"]) == [10, 0]


def test_files_beside_a_report_stay():
    results = lambo.benchmark(["s6", "adaptive"], "MW07", "out")
    results.report("paper")
    mine = [Path("paper/figures/my-diagram.pdf"), Path("paper/notes.txt")]
    for path in mine:
        path.write_text("mine")
    with pytest.raises(ValueError, match="notes.txt"):
        results.report("paper", bare=True)
    assert [path.read_text() for path in mine] == ["mine", "mine"]
    mine[1].unlink()
    results.report("paper", bare=True)
    assert mine[0].read_text() == "mine"


def test_a_data_file_counts_for_the_problem_that_reads_it(capsys):
    problems = [bowl(lambda: np.loadtxt("a"), "a"), bowl(lambda: 1, "b")]

    def starts(solvers, centre):
        Path("a").write_text(centre)
        return list(lambo.benchmark(solvers, problems, "out").runs["f_start"])

    assert starts("bobyqa", "1 2") == [5, 2]
    two = ["bobyqa", "adaptive:derivatives=none"]
    assert starts(two, "10 20") == [500, 500, 2, 2]
    assert "1 done, 3 left" in capsys.readouterr().err
    assert starts("bobyqa", "1 2") == [5, 2, 2]
    assert "2 done, 0 left" in capsys.readouterr().err


def test_a_file_behind_a_shared_cache_counts_for_every_problem(write):
    """The value at the start does not show the change."""
    write("cached.py", """
        import functools, lambo
        @functools.lru_cache
        def centre(): return float(open("centre").read())
        def make(k):
            return lambo.Problem(f"p{k}", lambda x: x[0] * centre(), [0])
    """)
    problems = list(map(importlib.import_module("cached").make, range(12)))
    for centre in (1, 2):
        Path("centre").write_text(str(centre))
        runs = lambo.benchmark({"mine": shifted(-1)}, problems, "out").runs
        assert list(runs["f_min"]) == [-centre] * 12


def test_a_solvers_file_counts_even_if_it_was_absent_or_the_run_hung():
    def solver(fun, x0):
        try:
            text = Path("step").read_text()
        except FileNotFoundError:
            return [1]
        return time.sleep(600) if text == "hang" else [float(text)]

    def call():
        return lambo.benchmark({"mine": solver}, LINE, "out").runs

    assert call()["f_min"][0] == 1
    Path("step").write_text("hang")
    lambo.benchmark({"mine": solver}, LINE, "hung", timeout="1s")
    Path("step").write_text("2")
    assert call()["f_min"][0] == 2
    assert changes() == ["", "file step changed"]
    mended = lambo.benchmark({"mine": solver}, LINE, "hung", timeout="1s")
    assert mended.runs["f_min"][0] == 2


def test_what_a_run_writes_is_no_input(capsys):
    def solver(problem):
        with open("log", "a+") as log:
            log.write(str(problem.seed))
        mine = f"output-{os.getpid()}"
        subprocess.run(
            f"echo {problem.seed} > {mine}", shell=True, env=dict(os.environ)
        )
        return Path("log").read_text()[:1] + Path(mine).read_text()

    for _ in range(2):
        lambo.benchmark({"mine": solver}, TEN, "out")
    assert "10 done, 0 left" in capsys.readouterr().err
    assert changes() == [""]


def test_a_file_that_changes_in_mid_job_gives_no_mixed_runs(capsys):
    def solver(problem):
        step = Path("step").read_text()
        if problem.name == "MW11" and step == "1":
            Path("waiting").touch()
            while not os.path.exists("edited"):
                time.sleep(0.05)
        return step

    def edit():
        while not os.path.exists("waiting"):
            time.sleep(0.05)
        Path("next").write_text("2")
        Path("next").replace("step")
        time.sleep(0.1)
        Path("edited").touch()

    Path("step").write_text("1")
    threading.Thread(target=edit, daemon=True).start()
    runs = lambo.benchmark({"mine": solver}, "more-wild", "out").runs
    assert list(runs["message"]) == ["2"] * 53
    assert "changed while its runs were made" in capsys.readouterr().err


def test_a_problem_that_never_starts_alike_is_not_scored():
    rough = lambo.Problem("rough", lambda x: x[0] + time.time() % 1, [0])
    solvers = {f"s{k}x": shifted(k) for k in range(3)}
    with pytest.raises(ValueError, match="ROUGH gives two values"):
        lambo.benchmark(solvers, rough, "out")
    assert not os.path.exists("out")


def test_a_variable_counts_if_the_code_reads_it(monkeypatch):
    def solver(fun, x0):
        os.environ.setdefault("MY_DEFAULT", "1")
        return [float(os.environ.get("MY_STEP", 1))]

    assert answer(solver) == 1
    monkeypatch.setenv("MY_STEP", "2")
    assert answer(solver) == 2
    monkeypatch.setenv("UNREAD", "2")
    assert answer(solver) == 2
    monkeypatch.delenv("MY_STEP")
    assert answer(solver) == 1
    assert changes() == ["", "variable MY_STEP changed"]


def test_a_package_counts_under_any_name(write, monkeypatch):
    def install(version, step):
        info = "site-packages/fine_steps.dist-info/"
        write(info + "METADATA", f"Name: fine-steps\nVersion: {version}\n")
        write(info + "RECORD", f"steps/__init__.py,sha256={step},8\n")
        write("site-packages/steps/__init__.py", f"STEP = {step}")

    def solver(fun, x0):
        import steps
        return [steps.STEP]

    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(
        [os.path.abspath("site-packages"), os.environ.get("PYTHONPATH", "")]
    ))
    for version, step in [("1.0", 1), ("1.1", 2), ("1.1", 3), ("1.0", 1)]:
        install(version, step)
        assert answer(solver) == step
    assert changes() == [
        "", "fine-steps 1.0 became fine-steps 1.1",
        "fine-steps 1.1 was installed with other files",
    ]
    software = lambo.load("out").history["software"][0]
    assert "fine-steps 1.0" in software and "Python 3." in software


def test_a_global_generator_and_a_look_at_a_matrix_are_no_change(capsys):
    matrix = csr_array(np.eye(2))
    problem = lambo.Problem("p", lambda x: sum((matrix @ x - 1) ** 2), [0, 0])
    for _ in range(2):
        lambo.benchmark(lambda fun, x0: x0 + norm.cdf(0.0), problem, "out")
        np.random.rand()
        matrix.max()
    assert "1 done, 0 left" in capsys.readouterr().err


def test_a_directory_holds_the_commit_but_no_source_or_secret(
    write, monkeypatch
):
    write("private.py", """
        import os
        def solver(fun, x0):
            return float(os.environ["MY_TOKEN"])  # a_secret_remark
    """)
    git = "git -c user.name=a -c user.email=a@example.org"
    commit = subprocess.check_output(
        f"git init -q . && git add . && {git} commit -qm a"
        " && git rev-parse HEAD", shell=True, text=True,
    )
    monkeypatch.setenv("MY_TOKEN", "a-secret-token")
    solver = importlib.import_module("private").solver
    results = lambo.benchmark(solver, "MW07", "out")
    assert results.history["commits"][0] == commit.strip()
    assert "$MY_TOKEN" in results.runs["message"][0]
    assert "secret" not in pd.read_parquet("out/runs").to_csv()
    for file in Path("out").glob("**/*"):
        assert file.is_dir() or b"a-secret" not in file.read_bytes()


def test_a_directory_is_scored_again_without_the_code():
    solvers = {"near": lambda fun, x0: [1], "exact": lambda fun, x0: [0]}
    lambo.benchmark(solvers, LINE, "out")
    again = lambo.load("out", tolerances=[0.02, 0.005])
    solved = again.scores.query("solved")[["solver", "tau"]].values.tolist()
    assert sorted(solved) == [
        ["exact", 0.005], ["exact", 0.02], ["near", 0.02],
    ]
    assert set(again.ranking["tau"]) == {0.02, 0.005}
    assert again.sql("SELECT count(*) AS c FROM scores")["c"][0] == 4
    assert lambo.load("out").scores["tau"].nunique() == 6


def test_compare_names_what_is_won_and_lost():
    def solver(fails_from, waste):
        return lambda fun, x0: (
            [fun(x0 + k) for k in range(waste)] and x0 * (x0 == fails_from)
        )

    problems = [lambo.Problem(f"p{k}", sum, [k]) for k in range(1, 9)]
    old = lambo.benchmark({"My Own": solver(1, 1)}, problems, "old")
    lambo.benchmark({"My Own": solver(1, 1)}, problems, "out")
    lambo.benchmark({"My Own": solver(2, 5)}, problems, "out")
    for found in (
        lambo.compare("out", solver="My Own"), lambo.compare(old, "out")
    ):
        assert (found.won, found.lost) == (["P1"], ["P2"]) and found.regressed
        assert found.table["ratio"][0] == pytest.approx(3)
        assert "clearly higher" in repr(found)


class Target:
    @functools.cached_property
    def centre(self):
        return float(Path("centre.txt").read_text())

    def __call__(self, fun, x0):
        return [self.centre]


def test_a_filled_cache_does_not_hide_a_changed_file():
    answers = []
    for centre, filled in ((3, True), (7, True), (7, False), (3, True)):
        Path("centre.txt").write_text(str(centre))
        solver = Target()
        if filled:
            solver(None, None)
        answers.append(answer(solver))
    assert answers == [3, 7, 7, 3]
    assert changes()[1:] == ["cache Target.centre of the solver mine changed"]


def test_a_file_that_is_looked_for_or_run_by_a_shell_is_an_input():
    def solver(fun, x0):
        return [os.path.exists("flag") + os.system("sh exit.sh") // 256]

    Path("exit.sh").write_text("exit 2")
    assert answer(solver) == 2
    Path("flag").touch()
    assert answer(solver) == 3
    Path("exit.sh").write_text("exit 10")
    assert answer(solver) == 11


def test_no_value_of_a_variable_is_stored_escaped_cut_or_as_a_path(
    monkeypatch,
):
    data = Path("hush-folder", "data").resolve()
    data.parent.mkdir()
    data.write_text("4")
    values = {"LINES": "hush\nmore", "LONG": "hush" * 99, "DATA": str(data)}
    for name, value in values.items():
        monkeypatch.setenv(f"TEST_{name}", value)
    solvers = {
        "lines": lambda fun, x0: int(os.environ["TEST_LINES"]),
        "long": lambda fun, x0: int(os.environ["TEST_LONG"]),
        "mine": lambda fun, x0: [int(open(os.environ["TEST_DATA"]).read())],
    }
    runs = lambo.benchmark(solvers, LINE, "out").runs
    stored = [*runs["message"], *runs["traceback"].dropna()]
    assert "$TEST_LONG" in "".join(stored)
    assert "hush" not in "".join(stored)
    assert "hush" not in Path("out/manifest.json").read_text()
    data.write_text("5")
    assert lambo.benchmark(solvers, LINE, "out").runs["f_min"][2] == 5
