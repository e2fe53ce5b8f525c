"""Whole Hessians, from a problem in Python to a solver."""

import numpy as np
import pytest

import lambo

X, Y = np.array([1.5, 2.0]), np.array([7.0, 3.0])


def hessian(x):
    return np.array([[12 * x[0] ** 2, 1], [1, 2]])


def lagrangian(x, y, weight):
    return weight * hessian(x) + 2 * y[1] * np.eye(2)


GIVEN = {
    "matrices": dict(hessian=hessian, lagrangian_hessian=lagrangian),
    "whole": dict(lagrangian_hessian=lagrangian),
    "products": dict(
        hessian_product=lambda x, v: hessian(x) @ v,
        lagrangian_product=lambda x, y, v, w: lagrangian(x, y, w) @ v,
    ),
    "none": {},
}
PROBLEMS = [
    lambo.Problem(
        name, lambda x: x[0] ** 4 + x[0] * x[1] + x[1] ** 2, X,
        gradient=lambda x: [4 * x[0] ** 3 + x[1], x[0] + 2 * x[1]],
        aub=[[1, 0]], bub=[5], ceq=lambda x: x @ x - 1, jceq=lambda x: 2 * x,
        **given,
    )
    for name, given in GIVEN.items()
]


def test_differences_are_right_outside_the_bounds():
    def outside(problem):
        return repr(float(abs(problem.hessian(X) - hessian(X)).max()))

    outside.takes = "bounds"
    plain = PROBLEMS[-1]
    boxed = lambo.Problem("b", plain.value, X, gradient=plain.gradient, xu=1)
    assert float(lambo.benchmark([outside], [boxed]).runs.message[0]) < 1e-4


def test_any_second_derivatives_give_the_same_matrices():
    def asking(problem):
        problem.gradient(X)
        close = np.testing.assert_allclose
        close(problem.hessian(X), hessian(X), atol=1e-5)
        whole = problem.lagrangian_hessian(X, Y, 2)
        close(whole, lagrangian(X, Y, 2), atol=1e-5)
        assert (whole == whole.T).all()
        close(problem.lagrangian_product(X, Y, X, 2), whole @ X, atol=1e-4)
        return str(problem.has_hessian)

    asking.takes = "all"
    runs = lambo.benchmark([asking], PROBLEMS).runs.set_index("problem")
    assert dict(runs.message) == {
        name.upper(): str(name != "none") for name in GIVEN
    }
    assert set(runs.h_evals) == set(runs.lh_evals) == {1}
    assert runs.calls["MATRICES"] == 4 and runs.g_evals["NONE"] == 5


def test_the_peers_ask_for_matrices_and_a_cost_weighs_them():
    results = lambo.benchmark(
        ["ipopt:hessian=exact", "scipy:method=trust-constr"], PROBLEMS[:3],
        cost="values+gradients+n*hessians",
    )
    runs = results.runs
    assert (runs.lh_evals > 0).all() and not runs.lv_evals.any()
    assert runs.f_final.max() - runs.f_final.min() < 1e-5
    assert set(results.ranking.cost) == {"values+gradients+n*hessians"}


def test_a_hessian_needs_a_gradient():
    with pytest.raises(ValueError, match="hessian needs gradient"):
        lambo.Problem("p", sum, X, hessian=hessian)
