"""A problem that is written in Python."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any, Callable, Optional

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from lambo._shared.oracle import Vector

Function = Optional[Callable[..., Any]]
SECOND = (
    "hessian", "hessian_product", "lagrangian_hessian", "lagrangian_product",
)
BATCHES = "batch_gradient", "batch_value"
NAME = re.compile(r"[^\W_][\w .-]*(?<! )")


class Problem:
    """Minimise value(x) from the start x0.

    The constraints are xl <= x <= xu, aub @ x <= bub, aeq @ x == beq,
    cub(x) <= 0 and ceq(x) == 0. jcub and jceq give the Jacobians of the last
    two. With residuals, the value is the sum of their squares and need not
    be given; jacobian gives their Jacobian.

    hessian(x) and hessian_product(x, v) give second derivatives of the value.
    lagrangian_hessian(x, y, weight) and lagrangian_product(x, y, v, weight)
    give those of weight * value + y @ c, where c has the rows of aub, aeq, cub
    and ceq in that order. One of each pair is enough.

    A value that is a mean over some number of samples may have
    batch_gradient(x, rows) and batch_value(x, rows), which give the mean over
    an array of rows. The gradient, or with batch_value the value, then need
    not be given.

    Each function takes a NumPy vector. A value with noise of its own needs
    true_value, the same function without it, by which the runs are scored.

    f_best is the least value at a feasible point, or the best that is known.
    Runs are scored against it, unless one finds a lower value.
    """

    f_best: float | None = None
    true_value: Function = None
    hessian: Function = None
    hessian_product: Function = None
    lagrangian_hessian: Function = None
    lagrangian_product: Function = None
    samples: int | None = None
    batch_gradient: Function = None
    batch_value: Function = None

    def __init__(
        self,
        name: str,
        value: Function = None,
        x0: ArrayLike | None = None,
        *,
        gradient: Function = None,
        residuals: Function = None,
        jacobian: Function = None,
        xl: ArrayLike | None = None,
        xu: ArrayLike | None = None,
        aub: ArrayLike | None = None,
        bub: ArrayLike | None = None,
        aeq: ArrayLike | None = None,
        beq: ArrayLike | None = None,
        cub: Function = None,
        ceq: Function = None,
        jcub: Function = None,
        jceq: Function = None,
        f_best: float | None = None,
        true_value: Function = None,
        hessian: Function = None,
        hessian_product: Function = None,
        lagrangian_hessian: Function = None,
        lagrangian_product: Function = None,
        samples: int | None = None,
        batch_gradient: Function = None,
        batch_value: Function = None,
    ) -> None:
        self.name = checked_name(name)
        self.value, self.gradient = value, gradient
        self.residuals, self.jacobian = residuals, jacobian
        self.cub, self.ceq, self.jcub, self.jceq = cub, ceq, jcub, jceq
        # What is not given stays out of the problem's digest.
        rarer = zip(("true_value", *SECOND, "samples", *BATCHES), (
            true_value, hessian, hessian_product, lagrangian_hessian,
            lagrangian_product, samples, batch_gradient, batch_value,
        ))
        vars(self).update(each for each in rarer if each[1] is not None)
        self._check_functions()
        self._check_samples()
        self.x0 = np.atleast_1d(self._finite("x0", x0))
        self.n = self.x0.size
        self._require(self.x0.ndim == 1 and self.n > 0, "x0 must be a vector")
        self.xl = self._bound("xl", -np.inf if xl is None else xl)
        self.xu = self._bound("xu", np.inf if xu is None else xu)
        room = (self.xl <= self.xu) & (self.xl < np.inf) & (self.xu > -np.inf)
        self._require(room.all(), "no point lies between xl and xu")
        self._require((self.xl < self.xu).any(), "every variable is fixed")
        self.aub, self.bub = self._linear("ub", aub, bub)
        self.aeq, self.beq = self._linear("eq", aeq, beq)
        if f_best is not None:
            best = self._finite("f_best", f_best)
            self._require(best.size == 1, "f_best must be one number")
            self.f_best = best.item()

    def __repr__(self) -> str:
        return f"<lambo.Problem {self.name}, n = {self.n}>"

    @property
    def has_gradient(self) -> bool:
        given = self.gradient, self.jacobian, self.batch_gradient
        return any(each is not None for each in given)

    def _require(self, holds: object, fault: str) -> None:
        if not holds:
            raise ValueError(f"the problem {self.name}: {fault}")

    def _check_functions(self) -> None:
        derived = {"jacobian": "residuals", "jcub": "cub", "jceq": "ceq"}
        others = "value", "true_value", "gradient", *SECOND, *BATCHES
        for key in (*others, *derived, *derived.values()):
            given = getattr(self, key)
            fault = f"{key} must be a function of x"
            self._require(given is None or callable(given), fault)
        for key, of in derived.items():
            alone = getattr(self, key) and getattr(self, of) is None
            self._require(not alone, f"{key} needs {of}")
        for key in filter(vars(self).__contains__, SECOND):
            self._require(self.has_gradient, f"{key} needs gradient")
            for of in ("cub", "ceq") if key.startswith("lagrangian") else ():
                alone = getattr(self, of) and getattr(self, "j" + of) is None
                self._require(not alone, f"{key} needs j{of}")
        given = self.value, self.residuals, self.batch_value
        self._require(given != (None,) * 3, "give a value or residuals")

    def _check_samples(self) -> None:
        if not vars(self).keys() & {"samples", *BATCHES}:
            return
        self._require(self.batch_gradient is not None, "give batch_gradient")
        self._require(
            isinstance(self.samples, (int, np.integer))
            and 0 < self.samples < 2**31,
            "samples must be their number, from 1 to 2,147,483,647",
        )

    def _numbers(self, key: str, given: object) -> Vector:
        self._require(given is not None, f"give {key}")
        try:
            dense = getattr(given, "toarray", lambda: given)()
            return np.array(dense, dtype=float)
        except (TypeError, ValueError) as error:
            fault = f"the problem {self.name}: {key} must be numbers"
            raise ValueError(fault) from error

    def _finite(self, key: str, given: object) -> Vector:
        numbers = self._numbers(key, given)
        self._require(np.isfinite(numbers).all(), f"{key} must be finite")
        return numbers

    def _bound(self, key: str, given: object) -> Vector:
        bound = self._numbers(key, given)
        self._require(
            bound.shape in ((), (self.n,)) and not np.isnan(bound).any(),
            f"{key} must be one number or {self.n}, with np.inf for no bound",
        )
        return bound + np.zeros(self.n)

    def _linear(
        self, kind: str, a: object, b: object
    ) -> tuple[Any, Vector]:
        if a is None and b is None:
            return np.zeros((0, self.n)), np.zeros(0)
        matrix: Any = a
        if hasattr(a, "tocsr"):
            matrix = matrix.tocsr().astype(float)
            self._finite("a" + kind, matrix.data)
        else:
            matrix = np.atleast_2d(self._finite("a" + kind, a))
        side = self._finite("b" + kind, b).ravel()
        self._require(
            matrix.shape == (side.size, self.n),
            f"a{kind} has the shape {matrix.shape}, and b{kind} and x0 call"
            f" for {(side.size, self.n)}",
        )
        return matrix, side


def checked_name(name: object) -> str:
    if not isinstance(name, str) or not NAME.fullmatch(name):
        raise ValueError(
            "a problem's first argument is its name, of letters, digits,"
            f" spaces, '-', '_' and '.', and not {name!r}"
        )
    return name
