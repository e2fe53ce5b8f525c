"""The settings of numeric packages, which runs take over from the caller."""

from __future__ import annotations

import importlib.util
import sys
from typing import Any, Callable, Mapping, NamedTuple, Optional


class Setting(NamedTuple):
    package: str
    name: str
    default: object
    read: Callable[[Any], object]
    write: Callable[[Any, Any], object]


def of_jax(name: str, default: object) -> Setting:
    def read(jax: Any) -> object:
        value = getattr(jax.config, name, default)
        return getattr(value, "value", value)

    return Setting(
        "jax", name, default, read, lambda jax, x: jax.config.update(name, x)
    )


def read_filters(warnings: Any) -> list[list[object]]:
    """Return the filters of warnings, if any turns a warning into an error."""
    filters = [
        [action, pattern(text), kind.__module__, kind.__name__, pattern(where)]
        for action, text, kind, where, _ in warnings.filters
    ]
    return filters if any(each[0] == "error" for each in filters) else []


def pattern(compiled: Any) -> str:
    return str(getattr(compiled, "pattern", compiled or ""))


def write_filters(warnings: Any, filters: list[list[str]]) -> None:
    warnings.resetwarnings()
    for action, text, home, name, where in filters:
        # A class of warnings that is not loaded cannot be raised yet.
        kind = getattr(sys.modules.get(home), name, None)
        if kind is not None:
            warnings.filterwarnings(action, text, kind, where, append=True)


SETTINGS = [
    Setting("warnings", "filters", [], read_filters, write_filters),
    of_jax("jax_enable_x64", False),
    of_jax("jax_default_matmul_precision", None),
    of_jax("jax_default_prng_impl", "threefry2x32"),
    of_jax("jax_numpy_dtype_promotion", "standard"),
    of_jax("jax_numpy_rank_promotion", "allow"),
    of_jax("jax_debug_nans", False),
    of_jax("jax_debug_infs", False),
    of_jax("jax_disable_jit", False),
    Setting(
        "torch", "default type", "float32",
        lambda torch: str(torch.get_default_dtype()).split(".")[1],
        lambda torch, x: torch.set_default_dtype(getattr(torch, x)),
    ),
    Setting(
        "torch", "precision of products", "highest",
        lambda torch: torch.get_float32_matmul_precision(),
        lambda torch, x: torch.set_float32_matmul_precision(x),
    ),
    Setting(
        "numpy", "error state",
        dict(divide="warn", over="warn", under="ignore", invalid="warn"),
        lambda numpy: numpy.geterr(), lambda numpy, x: numpy.seterr(**x),
    ),
    Setting(
        "mpmath", "precision", 53, lambda mpmath: mpmath.mp.prec,
        lambda mpmath, x: setattr(mpmath.mp, "prec", x),
    ),
    Setting(
        "decimal", "precision", 28, lambda decimal: decimal.getcontext().prec,
        lambda decimal, x: setattr(decimal.getcontext(), "prec", x),
    ),
]
PACKAGES = {each.package for each in SETTINGS}

# The settings that differ from their defaults, by package and by name.
Choices = Mapping[str, Mapping[str, object]]


def current() -> Choices:
    """Return this process's settings, for the packages that are loaded."""
    found: dict[str, dict[str, object]] = {}
    for each in SETTINGS:
        if each.package in sys.modules:
            value = each.read(sys.modules[each.package])
            if value != each.default:
                found.setdefault(each.package, {})[each.name] = value
    return found


def apply(choices: Choices, only: Optional[str] = None) -> None:
    """Give the packages that are loaded these, and otherwise the defaults."""
    for each in SETTINGS:
        package = sys.modules.get(each.package)
        if package and only in (None, each.package):
            own = choices.get(each.package, {})
            value = own.get(each.name, each.default)
            if each.read(package) != value:
                each.write(package, value)


class AtImport:
    """A finder that gives a package its settings as soon as it has loaded."""

    def __init__(self, choices: Choices) -> None:
        self._choices = choices
        self._waiting = set(choices) - sys.modules.keys()

    def find_spec(self, name: str, *unused: object) -> Any:
        if name not in self._waiting:
            return None
        self._waiting.remove(name)
        spec: Any = importlib.util.find_spec(name)
        self._waiting.add(name)
        if spec is not None:
            execute = spec.loader.exec_module

            def exec_module(module: object) -> None:
                execute(module)
                apply(self._choices, name)

            spec.loader.exec_module = exec_module
        return spec
