"""The problems and the users' solvers of test_peers.py, which runs import."""

import numpy as np
from scipy import optimize
from scipy.optimize import Bounds

import lambo

BUDGET = 40
INF = np.inf
TYPES = ["free", "bounds", "linear", "nonlinear"]


class Case:
    """A problem of three variables, as a user would hand it to a library."""

    def __init__(self, kind):
        self.level = TYPES.index(kind)
        self.x0 = np.array([1.0, 2.0, -1.5])
        far = [700, -300, 40] if kind == "free" else [3, -2, 4]
        self.centre = np.array(far, dtype=float)
        self.xl, self.xu = np.full(3, -INF), np.full(3, INF)
        if self.level:
            self.xl, self.xu = np.array([-4, -1, -3.0]), np.array([5, 6, 3.5])
        # The start violates all of these.
        self.aub, self.bub = np.array([[1, 2, 0.5]]), np.array([2.0])
        self.aeq, self.beq = np.array([[1, -1, 1.0]]), np.array([3.0])
        self.points = []

    def terms(self, x):
        d = x - self.centre
        return np.array([d[0], 2 * d[1] + d[0] / 2, 3 * d[2], d[0] ** 2 / 900])

    def residuals(self, x):
        self.points.append(np.array(x))
        return self.terms(x)

    def jacobian(self, x):
        last = [(x[0] - self.centre[0]) / 450, 0, 0]
        return np.array([[1, 0, 0], [0.5, 2, 0], [0, 0, 3], last])

    def value(self, x):
        return float(np.sum(self.residuals(x) ** 2))

    def gradient(self, x):
        return 2 * self.jacobian(x).T @ self.terms(x)

    def hessian(self, x):
        curved = np.diag([2 * self.terms(x)[3] / 450, 0, 0])
        return 2 * self.jacobian(x).T @ self.jacobian(x) + curved

    def cub(self, x):
        return np.array([x @ x - 6])

    def jcub(self, x):
        return 2 * np.array([x])


def as_problem(kind):
    """It writes its points to a file. With bounds it has a fixed variable."""
    case = Case(kind)
    extra = int(kind != "free")

    def logged(function):
        def call(x):
            assert list(x[3:]) == [7] * extra
            with open(f"{kind}.log", "a") as log:
                print(*x[:3].tolist(), file=log)
            return function(x[:3])

        return call

    def wide(matrix):
        return np.pad(matrix, [(0, 0)] * (matrix.ndim - 1) + [(0, extra)])

    given = {}
    if case.level >= 2:
        given.update(aub=wide(case.aub), bub=case.bub)
        given.update(aeq=wide(case.aeq), beq=case.beq)
    if case.level == 3:
        given.update(cub=lambda x: case.cub(x[:3]))
        given.update(jcub=lambda x: wide(case.jcub(x[:3])))
    x0, xl, xu = ([*v, *[7] * extra] for v in (case.x0, case.xl, case.xu))
    return lambo.Problem(
        kind, logged(case.value), x0, xl=xl, xu=xu,
        gradient=lambda x: wide(case.gradient(x[:3])),
        residuals=logged(case.residuals),
        jacobian=lambda x: wide(case.jacobian(x[:3])), **given,
    )


def differences(fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq):
    rows = [{"type": "ineq", "fun": lambda x: np.r_[bub - aub @ x, -cub(x)]}]
    rows += [{"type": "eq", "fun": lambda x: np.r_[aeq @ x - beq, ceq(x)]}]
    return optimize.minimize(
        fun, x0, method="SLSQP", bounds=Bounds(xl, xu), constraints=rows
    )


def wander(fun, x0, xl, xu):
    steps = np.random.normal(size=(2 * BUDGET, len(x0))).cumsum(axis=0)
    return min(np.clip(x0 + steps, xl, xu), key=fun)


# Solvers as users write them, with the arguments that follow (fun, x0).
USERS = {
    "differences": (differences, 8),
    "wander": (wander, 2),
    "simplex": (lambda fun, x0: optimize.fmin(fun, x0, disp=False), 0),
    "direct": (optimize.direct, "bounds"),
    "annealing": (optimize.dual_annealing, "bounds"),
    "evolution": (optimize.differential_evolution, "bounds"),
}
