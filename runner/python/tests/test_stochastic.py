"""Means over samples, from a problem in Python or a file to a solver."""

import numpy as np
import pytest
from scipy import optimize, special

import lambo

RANDOM = np.random.default_rng(0)
A = RANDOM.normal(size=(200, 3))
B = np.sign(A @ [1, -2, 0.5] + RANDOM.normal(size=200))


def loss(x, rows):
    return np.mean(np.logaddexp(0, -B[rows] * (A[rows] @ x))) + x @ x / 400


def slope(x, rows):
    weights = -B[rows] * special.expit(-B[rows] * (A[rows] @ x))
    return A[rows].T @ weights / len(rows) + x / 200


def descent(problem):
    x = problem.x0
    for k in range(200):
        rows = range(k % 10 * 20, k % 10 * 20 + 20)
        x = x - 0.5 * problem.gradient(x, rows)
    return x


descent.needs_samples = True


def test_a_file_and_a_problem_of_ones_own_give_the_same_runs(write):
    write("data.txt", "".join(
        f"{b:g} " + " ".join(f"{j + 1}:{v}" for j, v in enumerate(a)) + "\n"
        for a, b in zip(A, B)
    ))
    own = lambo.Problem(
        "own", x0=np.zeros(3), samples=200, batch_value=loss,
        batch_gradient=slope,
    )
    plain = lambo.Problem("plain", sum, [1], gradient=np.sign, xl=0)
    results = lambo.benchmark(
        [descent, "lbfgs"], [own, plain, "logistic"], libsvm="data.txt",
        cost="epochs",
    )
    runs = results.runs.query("solver == 'descent'")
    assert sorted(runs.problem) == ["LOGISTIC/DATA", "OWN"]
    assert list(runs.epochs) == list(runs.calls) == [20, 20]
    assert runs.f_final.iloc[0] == pytest.approx(runs.f_final.iloc[1], 1e-12)
    best = optimize.minimize(loss, np.zeros(3), (range(200),), tol=1e-12).fun
    known = results.instances.set_index("problem").f_known["LOGISTIC/DATA"]
    assert known == pytest.approx(best, 1e-10)
    solved = results.scores.query("tau == 0.1 and solved")
    first = solved[solved.solver == "descent"]
    assert len(first) == 2 and first.epochs.between(0.1, 3).all()


def test_a_sum_in_place_of_a_mean_is_refused():
    wrong = lambo.Problem(
        "wrong", lambda x: loss(x, range(200)), np.zeros(3), samples=200,
        batch_gradient=lambda x, rows: len(rows) * slope(x, rows),
    )
    with pytest.raises(ValueError, match="must give the mean over its rows"):
        lambo.benchmark([descent], [wrong])


def test_a_function_gets_a_new_draw_of_noisy_constraints():
    def twice(fun, x0, xl, xu, aub, bub, aeq, beq, cub, ceq):
        first, _, second = cub(x0), ceq(x0), cub(x0)
        return str(first[0] != second[0])

    ring = lambo.Problem(
        "ring", sum, [1, 0], cub=lambda x: x @ x - 2, ceq=lambda x: x[1] ** 3
    )
    forms = ["smooth", "noisy:constraints=true"]
    runs = lambo.benchmark([twice], [ring], forms=forms).runs
    assert sorted(zip(runs.c_evals, runs.message)) == [
        (1, "False"), (2, "True"),
    ]


def test_own_residuals_give_batches_and_unrelaxable_scores_each_value():
    def blind(problem):
        for x in 0.5, 3, 0.8, 0.1, 0.2, 0.3, 0.4:
            problem.value([x])
        return f"{problem.value([0.0], [1]):g}"

    blind.takes = "all"
    own = lambo.Problem(
        "own", x0=[0], residuals=lambda x: [x[0] - 2, 3], cub=lambda x: x - 1
    )
    forms = ["nondiff", "unrelaxable"]
    runs = lambo.benchmark([blind], [own], forms=forms).runs.set_index("form")
    assert runs.message["nondiff"].startswith("6")
    assert runs.f_min["unrelaxable"] == pytest.approx(1.2**2 + 9)
