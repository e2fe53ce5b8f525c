"""Answers lambo's calls of Python problems. ProblemCalls.java asks them."""

from __future__ import annotations

from typing import Any

import numpy as np

from lambo._child import callers
from lambo._child.curvature import Curvature
from lambo._child.errors import explain
from lambo._child.isolation import Isolation
from lambo._child.loading import Source
from lambo._child.observer import Observer
from lambo._child.pipe import Pipe
from lambo._shared import messages
from lambo._shared.evaluation import Evaluator
from lambo._shared.oracle import DOUBLE

CALLS = {
    messages.VALUE: Evaluator.value,
    messages.TRUE_VALUE: Evaluator.true_value,
    messages.LINEAR_MATRIX: Evaluator.linear_matrix,
    messages.LINEAR_CONSTANTS: Evaluator.linear_constants,
    messages.GRADIENT: Evaluator.gradient,
    messages.BATCH_VALUE: Evaluator.batch_value,
    messages.BATCH_GRADIENT: Evaluator.batch_gradient,
    messages.RESIDUALS: Evaluator.residuals,
    messages.JACOBIAN: Evaluator.jacobian,
    messages.CONSTRAINTS: Evaluator.constraints,
    messages.CONSTRAINT_JACOBIAN: Evaluator.constraint_jacobian,
}
SECOND_CALLS = {
    messages.PRODUCT: Curvature.product,
    messages.LAGRANGIAN_PRODUCT: Curvature.product,
    messages.HESSIAN: Curvature.hessian,
    messages.LAGRANGIAN_HESSIAN: Curvature.hessian,
}


class ProblemServer:
    def __init__(self, pipe: Pipe, code: Isolation, observer: Observer):
        self._pipe, self._code, self._observer = pipe, code, observer
        self._source = code.source
        self._problems = evaluators(code.source)
        self._curvatures: dict[int, Curvature] = {}
        for evaluator, _ in self._problems:
            problem = evaluator.problem
            callers.count_as_users(
                problem.value or problem.residuals or problem.batch_value
            )

    def describe(self) -> list[str]:
        return [f"problems {len(self._problems)}", *self._source.describe()]

    def serve(self, kind: int, body: bytes) -> None:
        """Answer one message, whose body is a problem's number and then x."""
        numbers = np.frombuffer(body, DOUBLE)
        index = int(numbers[0])
        if kind == messages.ABOUT:
            self._pipe.say(messages.ANSWER, about(*self._problems[index]))
            return
        self._observer.begin(index, f" {self._evaluator(index).problem.name}")
        try:
            answer = self._answer(kind, index, numbers[1:])
        except BaseException as error:
            self._pipe.say(messages.FAILED, explain(error))
        else:
            self._pipe.send(messages.ANSWER, answer.astype(DOUBLE).tobytes())

    def _answer(self, kind: int, index: int, numbers: Any) -> Any:
        if kind == messages.START:
            return self._evaluator(index).problem.x0
        if kind == messages.BEGIN:
            before = self._source
            self._begin(index, int(numbers[0]))
            return np.array([self._source is not before])
        if kind == messages.BOUNDS:
            problem = self._evaluator(index).problem
            if problem.cub or problem.ceq:
                # The constraints are called, to learn their lengths.
                self._begin(index, 0)
            return bounds(self._evaluator(index))
        if kind in SECOND_CALLS:
            if index not in self._curvatures:
                self._curvatures[index] = Curvature(self._evaluator(index))
            return SECOND_CALLS[kind](self._curvatures[index], numbers)
        return CALLS[kind](self._evaluator(index), numbers)

    def _begin(self, index: int, seed: int) -> None:
        def choose(source: Source) -> object:
            if source is not self._source:
                self._source, self._problems = source, evaluators(source)
            return self._evaluator(index).problem

        self._curvatures.clear()
        self._code.enter(choose)
        self._code.seed(seed)

    def _evaluator(self, index: int) -> Evaluator:
        return self._problems[index][0]


def evaluators(source: Source) -> list[tuple[Evaluator, str]]:
    """Return an evaluator for each problem, with the problem's digest."""
    return [(Evaluator(each), digest) for each, digest in source.problems()]


def about(evaluator: Evaluator, digest: str) -> str:
    """Return a problem's name, digest, best value, samples and functions."""
    problem = evaluator.problem
    has = {
        "gradient": problem.has_gradient,
        "true-value": problem.true_value is not None,
        "batch-value": problem.batch_value is not None,
        "residuals": problem.residuals is not None,
        "jacobian": problem.jacobian is not None,
        "constraint-jacobian": evaluator.has_constraint_jacobian(),
        **Curvature(evaluator).functions(),
    }
    best = "" if problem.f_best is None else repr(float(problem.f_best))
    facts = problem.name, digest, best, str(problem.samples or 0)
    return "\n".join([*facts, *filter(has.get, has)])


def bounds(evaluator: Evaluator) -> Any:
    """Return the body of the message 'bounds' that a solver would get."""
    equal, linear = evaluator.rows()
    lower, upper = np.where(equal, 0, -np.inf), np.zeros(equal.size)
    problem = evaluator.problem
    return np.concatenate([problem.xl, problem.xu, lower, upper, linear])
