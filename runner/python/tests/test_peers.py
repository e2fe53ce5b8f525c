"""Each peer asks for the same points under lambo as when called directly."""

import ctypes
import re
import sys
import warnings
from pathlib import Path

import cma
import cyipopt
import nlopt
import numpy as np
import pytest
from scipy import optimize
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import lambo
from lambo._api import jvm
from peer_cases import BUDGET, INF, TYPES, USERS, Case, as_problem


def scipy_constraints(c, **more):
    found = [
        LinearConstraint(np.r_[c.aub, c.aeq], [-INF, *c.beq], [*c.bub, *c.beq])
    ]
    found += [NonlinearConstraint(c.cub, -INF, 0, c.jcub, **more)]
    return found[:max(0, c.level - 1)]


def with_scipy(c, method, seed):
    if method == "least_squares":
        optimize.least_squares(c.residuals, c.x0, c.jacobian, (c.xl, c.xu))
        return
    given = {"bounds": Bounds(c.xl, c.xu)} if c.level else {}
    if method not in ("nelder-mead", "powell", "cobyla", "cobyqa"):
        given["jac"] = c.gradient
    if method in ("dogleg", "trust-exact"):
        given["hess"] = c.hessian
    elif method.startswith(("trust", "newton")):
        given["hessp"] = lambda x, v: c.hessian(x) @ v
    if method == "l-bfgs-b":
        given["options"] = {"maxcor": 20}
    if c.level > 1:
        second = {"hess": lambda x, y: 2 * y[0] * np.eye(3)}
        given["constraints"] = scipy_constraints(
            c, **(second if method == "trust-constr" else {})
        )
    optimize.minimize(c.value, c.x0, method=method, **given)


def with_nlopt(c, method, seed):
    name = method.upper().replace("-", "_" if "-pre" in method else "")
    code = getattr(nlopt, f"LN_{name}", None) or getattr(nlopt, f"LD_{name}")
    solver = nlopt.opt(code, 3)
    nlopt.srand(seed)

    def of(value, gradient):
        def function(x, out):
            if out.size:
                out[:] = gradient(x)
            return float(value(x))

        return function

    def row(a, b):
        return of(lambda x: a @ x - b, lambda x: a)

    solver.set_min_objective(of(c.value, c.gradient))
    solver.set_lower_bounds(c.xl)
    solver.set_upper_bounds(c.xu)
    solver.set_vector_storage(20)
    solver.set_xtol_rel(1e-10)
    solver.set_maxeval(2 * BUDGET)
    if c.level > 1 and method == "mma":
        solver.add_inequality_constraint(row(-c.aeq[0], -c.beq[0]))
    if c.level > 1:
        solver.add_inequality_constraint(row(c.aub[0], c.bub[0]))
        kind = "inequality" if method == "mma" else "equality"
        getattr(solver, f"add_{kind}_constraint")(row(c.aeq[0], c.beq[0]))
    if c.level > 2:
        solver.add_inequality_constraint(
            of(lambda x: c.cub(x)[0], lambda x: c.jcub(x)[0])
        )
    try:
        solver.optimize(c.x0)
    except nlopt.RoundoffLimited:
        pass


def with_ipopt(c, method, seed):
    m = [0, 0, 2, 3][c.level]

    class Callbacks:
        objective, gradient = c.value, c.gradient

        def constraints(self, x):
            return np.r_[c.aub @ x - c.bub, c.aeq @ x - c.beq, c.cub(x)][:m]

        def jacobian(self, x):
            return np.r_[c.aub, c.aeq, c.jcub(x)][:m].ravel()

        def hessian(self, x, y, weight):
            whole = weight * c.hessian(x) + 2 * sum(y[2:]) * np.eye(3)
            return whole[np.tril_indices(3)]

    solver = cyipopt.Problem(
        3, m, Callbacks(), c.xl, c.xu, [-INF, 0, -INF][:m], [0] * m
    )
    solver.add_option("hessian_approximation", method)
    solver.add_option("limited_memory_max_history", 20)
    solver.add_option("bound_relax_factor", 0.0)
    solver.add_option("print_level", 0)
    if c.level:
        solver.add_option("tol", 1e-14)
    solver.solve(c.x0)


def with_prima(c, method, seed):
    """Call the C library. Its Python interface projects such a start."""
    library = ctypes.CDLL(str(Path(sys.prefix, "lib", "libprimac.so")))
    doubles, number = ctypes.POINTER(ctypes.c_double), ctypes.c_double

    def out():
        return ctypes.byref(number())

    def given(array):
        return np.array(array, dtype=float).ctypes.data_as(doubles)

    def evaluate(point, f, *rest):
        x = np.array(point[:3])
        f[0] = c.value(x)
        if c.level == 3:
            rest[0][0] = c.cub(x)[0]

    x0, m = c.x0, int(c.level == 3)
    if c.level == 2:
        x0 = optimize.minimize(
            lambda x: np.sum((x - c.x0) ** 2) / 2, c.x0, method="SLSQP",
            jac=lambda x: x - c.x0, bounds=Bounds(c.xl, c.xu),
            constraints=scipy_constraints(c),
        ).x
    k = int(c.level > 1)
    box = [given(c.xl), given(c.xu)]
    rows = [k, given(c.aub), given(c.bub), k, given(c.aeq), given(c.beq)]
    limits = {
        "bobyqa": box,
        "lincoa": [out(), *rows, *box],
        "cobyla": [out(), given([0]), *rows, *box],
    }
    vectors = [doubles] * (3 if method == "cobyla" else 2)
    getattr(library, f"prima_{method}")(
        *([m] if method == "cobyla" else []),
        ctypes.CFUNCTYPE(None, *vectors, ctypes.c_void_p)(evaluate),
        None, 3, given(x0), out(), *limits.get(method, []),
        ctypes.byref(ctypes.c_int()), number(1), number(1e-15), number(-INF),
        2 * BUDGET, *([] if method in ("uobyqa", "cobyla") else [7]), 0,
    )


def with_cmaes(c, method, seed):
    options = {"seed": seed, "CMA_stds": abs(c.x0), "maxfevals": 2 * BUDGET}
    if c.level:
        options["bounds"] = [c.xl, c.xu]
    cma.fmin2(c.value, c.x0, 0.3, {**options, "verbose": -9})


def with_users(c, method, seed):
    np.random.seed(seed)
    solver, count = USERS[method]
    if count == "bounds":
        solver(c.value, list(zip(c.xl, c.xu)))
        return
    k, none = int(c.level > 1), lambda x: np.zeros(0)
    arguments = [c.xl, c.xu, c.aub[:k], c.bub[:k], c.aeq[:k], c.beq[:k]]
    arguments += [c.cub if c.level == 3 else none, none]
    solver(c.value, c.x0, *arguments[:count])


def peers():
    """Return every method that lambo ships, so that none goes untested."""
    io = jvm.java().io.lambo
    scripts = io.runner.solvers.scripts.Scripts({})
    for peer in scripts.peers():
        parameters = io.solver.Parameters(peer.name())
        peer.configure(parameters)
        key, words = next(iter(dict(parameters.declared()).items()))
        if "|" not in words:
            yield peer.name()
        else:
            yield from (f"{peer.name()}:{key}={x}" for x in words.split("|"))


def steps(points, x0):
    """Leave out repeats, and the start, which lambo evaluates too."""
    found = [x0]
    for point in points:
        if not any(np.array_equal(point, x) for x in (x0, found[-1])):
            found.append(point)
    return np.array(found[1:])


@pytest.fixture(scope="module")
def seeds():
    def seed(problem):
        return str(problem.seed)

    seed.takes = "all"
    runs = lambo.benchmark(seed, [
        lambo.Problem(x.name, sum, x.x0) for x in map(as_problem, TYPES)
    ]).runs
    return dict(zip(runs["problem"].str.lower(), runs["message"].map(int)))


@pytest.mark.parametrize("name", [*peers(), *USERS])
def test_it_asks_for_the_same_points(name, seeds):
    solver = USERS[name][0] if name in USERS else name
    family = "users" if name in USERS else name.split(":")[0]
    runs = lambo.benchmark(
        {name: solver}, [*map(as_problem, TYPES)], max_evaluations=BUDGET
    ).runs
    assert len(runs) and "error" not in set(runs["status"]), [*runs["message"]]
    for run in runs.itertuples():
        kind = run.problem.lower()
        case = Case(kind)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            method = re.split("=", name)[-1]
            globals()[f"with_{family}"](case, method, seeds[kind])
        direct = steps(case.points[:run.f_evals + run.r_evals], case.x0)
        under = steps(np.loadtxt(f"{kind}.log"), case.x0)[:len(direct)]
        assert len(direct) and len(under) == len(direct), kind
        # Hessian products are differences under lambo.
        assert under == pytest.approx(direct, rel=1e-5, abs=1e-5), kind
        if run.status != "converged":
            spent = len(steps(case.points[:BUDGET], case.x0))
            assert len(direct) == spent, (kind, run.message)
