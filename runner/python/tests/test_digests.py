"""What changes a function's digest, and what does not. No JVM is needed."""

import functools
import importlib
import json
import os
import sys
import textwrap
import zipfile
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

from lambo import Problem
from lambo._packing.packer import Packer
from lambo._shared import bundle

CELL = """
import collections, dataclasses, enum, functools, logging, re
import numpy as np, pandas as pd
from numpy.random import randn
from random import random

STEP, x, unused = 0.5, 1, 1
WEIGHTS = np.arange(6.0)
TABLE = pd.DataFrame({"a": [1, 2], "b": ["u", "v"]})
WORDS = {"one", "two", "three", "four"}
Pair = collections.namedtuple("Pair", "a b")
log = logging.getLogger("mine")

class Kind(enum.Enum):
    FAST = 11

@dataclasses.dataclass
class Rule:
    shrink: float = 0.25
    def next(self, h): return h * self.shrink + 12
    @property
    def name(self): return "rule"
    @staticmethod
    def start(): return 13

@functools.lru_cache(maxsize=None)
def fibonacci(k): return k if k < 2 else fibonacci(k - 1) + fibonacci(k - 2)

def make(rule, limit):
    def inner(fun, x0, tol=1e-8, *, tries=14):
        if fun in {"a", "b", "c"}: log.info(re.compile("a+"), Pair, Kind)
        return (STEP, WEIGHTS, TABLE, WORDS, rule, limit, fibonacci(5),
                randn(), random(), x0.x, inner)
    return inner

solver = functools.partial(make(Rule(), [15]), tol=1e-6)
"""


def digest(function, packer=None):
    (packer or Packer()).pack_solver("mine", function, Path("packed"))
    with zipfile.ZipFile("packed") as archive:
        return json.loads(archive.read(bundle.ABOUT))["digests"][0]


def from_cell(source, name="<cell>"):
    namespace = {"__name__": "__main__"}
    exec(compile(source, name, "exec"), namespace)
    return namespace["solver"]


@pytest.mark.parametrize("old, new", [
    ("= 0.5,", "= 0.6,"), ("arange(6.0)", "arange(6)"), ('"v"', '"w"'),
    ('"four"', '"five"'), ("11", "21"), ("12", "22"), ("13", "23"),
    ("14", "24"), ("15", "25"), ("0.25", "0.3"), ("Rule()", "Rule(0.1)"),
    ("k < 2", "k <= 2"), ("1e-8", "1e-9"), ("1e-6", "1e-7"), ('"c"', '"d"'),
    ('"rule"', '"other"'), ("import randn", "import rand as randn"),
])
def test_any_edit_of_what_it_uses_changes_it(old, new):
    assert CELL.count(old) == 1
    edited = CELL.replace(old, new)
    assert digest(from_cell(edited)) != digest(from_cell(CELL))


def test_its_place_and_what_it_does_not_use_leave_it():
    moved = "# A comment.\n\n" + CELL.replace("0.5, 1, 1", "0.5, 2, 2")
    assert digest(from_cell(moved, "<cell 9>")) == digest(from_cell(CELL))


def test_it_is_the_same_in_another_process(python):
    script = CELL + textwrap.dedent("""
        from test_digests import digest
        print(digest(solver))
    """)
    path = os.pathsep.join([os.path.dirname(__file__), *sys.path])
    found = {
        python(script, env={**os.environ, "PYTHONPATH": path,
                            "PYTHONHASHSEED": seed})
        for seed in "123"
    }
    assert len(found) == 1


@pytest.fixture
def package(write):
    write("mypkg/__init__.py", "from .api import solve, make")
    write("mypkg/api.py", """
        import threading
        from pathlib import Path
        LOCK, HERE, STEP = threading.Lock(), Path(__file__).parent, 0.5
        class Settings:
            tries = 1 + 2
        def solve(fun, x0):
            from .sub import lazy
            return LOCK, (HERE / "data.txt"), STEP, Settings.tries, lazy
        def make(k):
            return lambda fun, x0: k + 1
    """)
    write("mypkg/sub/lazy.py", "import helper")
    write("mypkg/other.py", "")
    write("mypkg/data.txt", "1")
    write("mypkg/notes.md", "")
    write("helper.py", "")
    return importlib.import_module("mypkg")


@pytest.mark.parametrize("file, counts", [
    ("mypkg/__init__.py", True), ("mypkg/sub/lazy.py", True),
    ("helper.py", True), ("mypkg/data.txt", True),
    ("mypkg/other.py", False), ("mypkg/notes.md", False),
])
def test_only_the_files_that_it_reaches_count(package, file, counts):
    before = digest(package.solve)
    with open(file, "a") as edited:
        edited.write("\n2")
    assert (digest(package.solve) != before) == counts


def test_an_import_inside_a_cell_counts(package, write):
    solver = from_cell("def solver(fun, x0):\n from mypkg import other")
    before = digest(solver)
    write("mypkg/other.py", "k = 1")
    assert digest(solver) != before


def test_a_computed_import_makes_the_whole_package_count(package, write):
    write("mypkg/sub/lazy.py", "import importlib\nimportlib.import_module(a)")
    before = digest(package.solve)
    write("mypkg/other.py", "k = 1")
    assert digest(package.solve) != before


def test_values_that_are_set_in_this_process_count(package):
    seen, packer = {digest(package.solve)}, Packer()
    package.api.STEP = 0.1
    seen.add(digest(package.solve, packer))
    package.api.Settings.tries = 4
    seen.add(digest(package.solve))
    package.solve.takes = "bounds"
    seen.add(digest(package.solve))
    package.solve.__defaults__ = (1,)
    seen.add(digest(package.solve))
    assert len(seen) == 5
    assert "mypkg.api.STEP has another value" in "".join(packer.notes)


def test_a_closure_from_before_an_edit_gets_a_warning(package):
    closure, packer = package.make(1), Packer()
    api = Path("mypkg/api.py")
    api.write_text(api.read_text().replace("k + 1", "k + 2"))
    digest(closure, packer)
    assert "reloaded mypkg.api" in "".join(packer.notes)


def test_what_cannot_be_pickled_is_named(package):
    lock = package.api.LOCK
    with pytest.raises(TypeError, match="solver mine .*lock"):
        digest(lambda fun, x0: lock)


class Model:
    def __init__(self):
        self.scale, self._cache_size = 2, 3
        self._cache, self._cached_factor = {}, None

    @functools.cached_property
    def square(self):
        return self.scale ** 2


def test_a_cache_in_an_object_is_no_change():
    model = Model()
    before = digest(lambda fun, x0: model)
    model._cache[1], model._cached_factor = model.square, np.eye(2)
    assert digest(lambda fun, x0: model) == before
    model._cache_size = 4
    assert digest(lambda fun, x0: model) != before


def test_a_sparse_matrix_counts_by_its_entries():
    matrix = sparse.csr_array(([1.0, 2.0], [1, 0], [0, 2]))
    before = digest(lambda fun, x0: matrix)
    matrix.max()
    assert digest(lambda fun, x0: matrix) == before
    matrix.data[0] = 5
    assert digest(lambda fun, x0: matrix) != before


def test_a_generator_counts_by_its_seed_and_not_by_its_state():
    def of(generator):
        return digest(lambda fun, x0: generator)

    drawn = np.random.default_rng(1)
    drawn.random()
    assert of(drawn) == of(np.random.default_rng(1))
    assert of(drawn) != of(np.random.default_rng(2))
    assert of(np.random.default_rng()) == of(np.random.default_rng())


def digests(problems):
    Packer().pack_problems(problems, Path("packed"))
    with zipfile.ZipFile("packed") as archive:
        return json.loads(archive.read(bundle.ABOUT))["digests"]


class Counted:
    reads = 0

    def __reduce__(self):
        Counted.reads += 1
        return int, ()


def test_what_problems_share_is_read_no_more_often_for_many():
    def reads(count):
        shared, before = Counted(), Counted.reads
        problems = [
            Problem(f"p{k}", lambda x, k=k: (shared, k), [0])
            for k in range(count)
        ]
        assert len(set(digests(problems))) == count
        return Counted.reads - before

    assert reads(200) == reads(1)


def test_a_problems_digest_does_not_depend_on_the_others():
    def even(k):
        return k == 0 or odd(k - 1)

    def odd(k):
        return k != 0 and even(k - 1)

    a, b = Problem("a", even, [0]), Problem("b", odd, [0])
    assert digests([a, b]) == digests([a]) + digests([b])
