"""The user's Python outlives hangs, interrupts, forks and a dead JVM."""

import os
import signal
import threading
import time

import pytest

import lambo


def hang(x):
    time.sleep(1000)


def test_the_timeout_ends_a_problem_that_hangs_at_its_start():
    problems = [lambo.Problem("slow", hang, [0]), "MW07"]
    runs = lambo.benchmark("bobyqa", problems, timeout="1s").runs
    assert list(runs.status == "timeout") == [False, True]
    with pytest.raises(ValueError, match="SLOW failed: .* within the timeout"):
        lambo.benchmark(
            "bobyqa", lambo.Problem("slow", sum, [0], cub=hang), timeout="1s"
        )


@pytest.mark.parametrize("key", ["value", "cub"])
def test_an_interrupt_ends_a_problem_that_hangs_at_its_start(key):
    def announce(x):
        open("hanging", "w").close()
        hang(x)

    def interrupt():
        while not os.path.exists("hanging"):
            time.sleep(0.1)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    slow = lambo.Problem("slow", x0=[0], **{"value": sum, key: announce})
    with pytest.raises(KeyboardInterrupt):
        lambo.benchmark("scipy:method=cobyla", slow, "out")
    assert not os.path.exists("out")


def test_no_jvm_is_left_by_an_interrupt_and_a_dead_one_is_replaced(python):
    said = python("""
        import os, pathlib, signal, threading, time, lambo
        def children():
            files = pathlib.Path("/proc/self/task").glob("*/children")
            return [int(x) for f in files for x in f.read_text().split()]
        def is_java(child):
            return b"spark" in open(f"/proc/{child}/cmdline", "rb").read()
        def interrupt(delay):
            while not any(map(is_java, children())):
                time.sleep(0.05)
            time.sleep(delay)
            os.kill(os.getpid(), signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for delay in (0, 3):
            threading.Thread(target=interrupt, args=[delay]).start()
            try:
                lambo.benchmark(lambda fun, x0: time.sleep(1000), "MW07")
            except KeyboardInterrupt:
                print("left", children())
        lambo.benchmark("s6", "MW07")
        threading.Timer(1, os.kill, [*children(), signal.SIGKILL]).start()
        try:
            lambo.benchmark(lambda fun, x0: time.sleep(1000), "MW07")
        except RuntimeError as error:
            print(error)
        print(lambo.benchmark("lbfgs", "MW07").runs.status[0])
    """)
    assert said.count("left []") == 2
    assert "the JVM has died" in said and "converged" in said


def test_a_forked_pool_works_or_is_refused(python):
    said = python("""
        import multiprocessing, lambo
        def job(solver):
            return len(lambo.benchmark(solver, "MW07").runs)
        job("s6")
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(abs, [-1, -2]))
            try:
                pool.map(job, ["s1", "s2"])
            except RuntimeError as error:
                print(error)
        print("still", job("s3"))
    """)
    assert "[1, 2]" in said and "was forked" in said and "still 1" in said
