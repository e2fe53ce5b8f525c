"""These tests use whichever lambo is installed. .ci/python runs them."""

import importlib
import subprocess
import sys
import textwrap

import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Work in a new folder, whose modules are forgotten afterwards."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    # The peers then run on this Python, as their direct calls do.
    monkeypatch.delenv("LAMBO_PYTHON", raising=False)
    yield tmp_path
    for name, module in list(sys.modules.items()):
        if str(vars(module).get("__file__")).startswith(str(tmp_path)):
            del sys.modules[name]


@pytest.fixture
def write(folder):
    def write(name, text):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(textwrap.dedent(text))
        importlib.invalidate_caches()

    return write


@pytest.fixture
def python(write):
    """Run a script in a new process, and return all that it prints."""

    def python(text, name="script.py", **options):
        write(name, text)
        done = subprocess.run(
            [sys.executable, name], text=True, timeout=600,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options,
        )
        assert done.returncode == 0, done.stdout
        return done.stdout

    return python
