"""Answers lambo's calls of Python problems. ProblemCalls.java asks them."""

from __future__ import annotations

from typing import Any

import numpy as np

from lambo._child import callers
from lambo._child.errors import explain
from lambo._child.evaluation import Evaluator
from lambo._child.loading import Source
from lambo._child.observer import Observer
from lambo._child.pipe import Pipe
from lambo._shared import messages
from lambo._shared.oracle import DOUBLE

CALLS = {
    messages.VALUE: Evaluator.value,
    messages.GRADIENT: Evaluator.gradient,
    messages.RESIDUALS: Evaluator.residuals,
    messages.JACOBIAN: Evaluator.jacobian,
    messages.CONSTRAINTS: Evaluator.constraints,
    messages.CONSTRAINT_JACOBIAN: Evaluator.constraint_jacobian,
}


class ProblemServer:
    def __init__(self, pipe: Pipe, source: Source, observer: Observer) -> None:
        self._pipe = pipe
        self._source = source
        self._observer = observer
        self._problems = [
            (Evaluator(problem), digest)
            for problem, digest in source.problems()
        ]
        for evaluator, _ in self._problems:
            problem = evaluator.problem
            callers.count_as_users(problem.value or problem.residuals)

    def describe(self) -> list[str]:
        return [f"problems {len(self._problems)}", *self._source.describe()]

    def serve(self, kind: int, body: bytes) -> None:
        """Answer one message, whose body is a problem's number and then x."""
        numbers = np.frombuffer(body, DOUBLE)
        evaluator, digest = self._problems[int(numbers[0])]
        if kind == messages.ABOUT:
            self._pipe.say(messages.ANSWER, about(evaluator, digest))
            return
        self._observer.begin(evaluator, f" {evaluator.problem.name}")
        try:
            if kind == messages.START:
                answer: Any = evaluator.problem.x0
            elif kind == messages.BOUNDS:
                answer = bounds(evaluator)
            else:
                answer = CALLS[kind](evaluator, numbers[1:])
        except BaseException as error:
            self._pipe.say(messages.FAILED, explain(error))
        else:
            self._pipe.send(messages.ANSWER, answer.astype(DOUBLE).tobytes())


def about(evaluator: Evaluator, digest: str) -> str:
    """Return its name, digest and best value, and the functions it has."""
    problem = evaluator.problem
    has = {
        "gradient": (problem.gradient, problem.jacobian) != (None, None),
        "residuals": problem.residuals is not None,
        "jacobian": problem.jacobian is not None,
        "constraint-jacobian": evaluator.has_constraint_jacobian(),
    }
    best = "" if problem.f_best is None else repr(float(problem.f_best))
    return "\n".join([problem.name, digest, best, *filter(has.get, has)])


def bounds(evaluator: Evaluator) -> Any:
    """Return the body of the message 'bounds' that a solver would get."""
    equal, linear = evaluator.rows()
    lower, upper = np.where(equal, 0, -np.inf), np.zeros(equal.size)
    problem = evaluator.problem
    return np.concatenate([problem.xl, problem.xu, lower, upper, linear])
