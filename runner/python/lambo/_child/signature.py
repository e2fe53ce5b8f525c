"""Reads from a function's parameters how it wants to be called."""

from __future__ import annotations

import functools
import inspect
import re
from inspect import Parameter
from typing import Any, Callable

import numpy as np

from lambo._shared.constraints import Constraints, Rows, has_bounds
from lambo._shared.oracle import Oracle

# What follows (fun, x0) in OptiProfiler's forms, and for which type.
ROLES = ("xl", "xu", "aub", "bub", "aeq", "beq", "cub", "ceq")
TYPES = {0: "unconstrained", 2: "bounds", 6: "linear", 8: "nonlinear"}
OTHER_ROLES = ("jac", "bounds", "x0")
SYNONYMS = {"lb": "xl", "ub": "xu", "lower": "xl", "upper": "xu"}
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
OBJECTIVE = re.compile(r"f|fn|fun|func")
START = re.compile(r"x_?(0|init|start)?|start|(initial_)?guess")


def parameters_of(function: Callable[..., object]) -> list[Parameter]:
    """Return a wrapper's own parameters, unless it passes on all it gets."""
    try:
        own = inspect.signature(function, follow_wrapped=False).parameters
    except ValueError:
        own = None
    if own is None or any(p.kind is p.VAR_POSITIONAL for p in own.values()):
        try:
            own = inspect.signature(function).parameters
        except ValueError:
            # Compiled code may not say.
            return [Parameter(each, POSITIONAL[0]) for each in ("fun", "x0")]
    return list(own.values())


def takes_objective(positional: list[Parameter], is_minimize: bool) -> bool:
    """Tell (fun, x0) from a problem that is followed by an option.

    A script's minimize(oracle, L) has a required option, so there one of
    the two names must speak for (fun, x0).
    """
    if not positional:
        # A wrapper of *args does not say, and (fun, x0) is the usual form.
        return not is_minimize
    if len(positional) < 2 or positional[0].name == "problem":
        return False
    first, second = positional[:2]
    required = second.default is Parameter.empty
    return bool(
        OBJECTIVE.fullmatch(first.name)
        or (required and (START.fullmatch(second.name) or not is_minimize))
        or (required and second.name == "bounds")
    )


class Signature:
    def __init__(self, function: Any, is_minimize: bool) -> None:
        every = parameters_of(function)
        positional = [each for each in every if each.kind in POSITIONAL]
        self.of_problem = not takes_objective(positional, is_minimize)
        self._has_varargs = any(p.kind is p.VAR_POSITIONAL for p in every)
        # As in SciPy's global methods, a box may stand in for the start.
        second = [each.name for each in positional[1:2]]
        self.needs_box = not self.of_problem and second == ["bounds"]
        leading = 1 if self.of_problem or self.needs_box else 2
        self._rest = positional[leading:] + [
            each for each in every if each.kind is each.KEYWORD_ONLY
        ]
        self._roles = {} if self.of_problem else self._find_roles(function)
        self.defaults = {
            each.name: each.default
            for each in self._rest
            if each.name not in {p.name for p in self._roles.values()}
        }

    def needs_gradient(self) -> bool:
        """Whether the function has a parameter jac without a default."""
        jac = self._roles.get("jac")
        return jac is not None and jac.default is Parameter.empty

    def hardest_type(self) -> str:
        roles = {*self._roles, *(ROLES[:2] if "bounds" in self._roles else ())}
        return TYPES[max(k for k in TYPES if {*ROLES[:k]} <= roles)]

    def call(
        self, function: Any, problem: Oracle, options: dict[str, Any]
    ) -> object:
        given = dict(options)
        args: list[object] = [problem]
        if not self.of_problem:
            fun = objective(problem)
            args = [fun] if self.needs_box else [fun, problem.x0]
            values, needed = arguments(problem)
            for role, each in self._roles.items():
                if role in needed or each.default is Parameter.empty:
                    given[each.name] = values[role]
            if self._has_varargs and not self._rest:
                args += [values[role] for role in ROLES if role in needed]
        for each in self._rest:
            if each.kind is each.POSITIONAL_ONLY:
                args.append(given.pop(each.name, each.default))
        return function(*args, **given)

    def _find_roles(self, function: object) -> dict[str, Parameter]:
        """Return the parameters that lambo fills, by what they get.

        What a partial has bound stays as it is.
        """
        bound = getattr(function, "keywords", {})
        roles = {}
        for each in self._rest:
            name = each.name.lower().replace("_", "")
            role = SYNONYMS.get(name, name)
            if name in ("grad", "gradient") and each.default is each.empty:
                role = "jac"
            if START.fullmatch(each.name) and each.default is each.empty:
                role = "x0"
            if role in (*ROLES, *OTHER_ROLES) and each.name not in bound:
                roles[role] = each
        required = [
            each
            for each in self._rest
            if each.kind in POSITIONAL
            and each.default is Parameter.empty
            and each not in map(roles.get, OTHER_ROLES)
        ]
        named = {each.name for each in roles.values()}
        if len(required) in TYPES:
            for role, each in zip(ROLES, required):
                if each.name not in named:
                    roles.setdefault(role, each)
        return roles


def arguments(problem: Oracle) -> tuple[dict[str, Any], set[str]]:
    """Return a value for each role, and the roles that this problem needs."""
    rows, linear = Constraints(problem), problem.linear
    values = (
        problem.lower,
        problem.upper,
        *rows.inequalities(linear).as_linear(),
        *rows.equalities(linear).as_linear(),
        *functions(
            problem, rows.inequalities(~linear), rows.equalities(~linear)
        ),
    )
    kind = "bounds" if has_bounds(problem) else "unconstrained"
    if problem.m:
        kind = "linear" if linear.all() else "nonlinear"
    count = next(k for k in TYPES if TYPES[k] == kind)
    needed = {*ROLES[:count], *(["jac"] if problem.has_gradient else [])}
    box = list(zip(problem.lower.tolist(), problem.upper.tolist()))
    others = {"jac": problem.gradient, "bounds": box, "x0": problem.x0}
    needed |= {"bounds"} if has_bounds(problem) else set()
    return dict(zip(ROLES, values), **others), needed


def objective(problem: Oracle) -> Callable[[Any], float]:
    def fun(x: Any) -> float:
        return problem.value(x)

    vars(fun).update(batch=problem.values, budget=problem.budget)
    return fun


def functions(problem: Oracle, *kinds: Rows) -> list[Callable[[Any], Any]]:
    """Return a function for each kind of row. At one point they share a call.

    One that is called twice asks again, since the constraints may be noisy.
    """
    unread: dict[tuple[Rows, bytes], Any] = {}

    def values(rows: Rows, x: Any) -> Any:
        if not len(rows):
            return np.zeros(0)
        point = np.asarray(x, dtype=float).tobytes()
        answer = unread.pop((rows, point), None)
        if answer is None:
            answer = problem.constraints(x)
            unread.clear()
            unread.update({(k, point): answer for k in kinds if k is not rows})
        return rows.select(answer)

    return [functools.partial(values, rows) for rows in kinds]
