"""Generators of random numbers: their states, and how a run seeds them."""

from __future__ import annotations

import copy
import random
import sys
from typing import Any, Callable, Iterable

import numpy as np

# NumPy seeds a generator that is given no seed with 128 random bits.
LARGEST_TYPED_SEED = 2 ** 64
NUMPY = (np.random.Generator, np.random.BitGenerator, np.random.RandomState)
SEEDS = np.random.SeedSequence

# This generator stands in for the system's entropy, and each run seeds it.
_entropy = random.Random(0)
_seed_itself = random.Random.seed


def is_generator(obj: object) -> bool:
    of_torch = getattr(sys.modules.get("torch"), "Generator", ())
    is_seeded = not issubclass(type(obj), random.SystemRandom)
    kinds: Any = (random.Random, *NUMPY, SEEDS, of_torch)
    return issubclass(type(obj), kinds) and is_seeded


def global_generators() -> list[Any]:
    """Return the generators behind functions such as numpy.random.rand."""
    found = [getattr(each.random, "__self__") for each in (random, np.random)]
    of_torch = getattr(sys.modules.get("torch"), "default_generator", None)
    return found if of_torch is None else [*found, of_torch]


def typed_seed(generator: Any) -> tuple[Any, ...]:
    """Return the seed that a user has typed, if the generator keeps it."""
    seeds = seed_sequence(generator)
    seed = getattr(seeds, "entropy", None)
    is_random = isinstance(seed, int) and seed >= LARGEST_TYPED_SEED
    return None if is_random else seed, getattr(seeds, "spawn_key", ())


def seed_sequence(generator: Any) -> Any:
    if isinstance(generator, SEEDS):
        return generator
    bits = getattr(generator, "bit_generator", generator)
    return getattr(bits, "seed_seq", None) or getattr(bits, "_seed_seq", None)


def restorer(generator: Any) -> Callable[[], object]:
    """Return what puts a generator back where it now is."""
    if isinstance(generator, random.Random):
        state: Any = generator.getstate()
        return lambda: generator.setstate(state)
    if isinstance(generator, SEEDS):
        state = generator.state
        return lambda: SEEDS.__init__(generator, **state)
    if hasattr(generator, "get_state"):
        state = generator.get_state()
        return lambda: generator.set_state(state)
    bits = getattr(generator, "bit_generator", generator)
    state, seeds = bits.state, copy.copy(seed_sequence(bits))

    def restore() -> None:
        bits.__init__(copy.copy(seeds))
        bits.state = state

    return restore


def seed_all(seed: int, own: Iterable[Any]) -> None:
    """Seed the global generators, some others, and any that are made later."""
    shared = global_generators()
    for each in shared:
        reseed(each, seed)
    _entropy.seed(f"entropy {seed}")
    others = [x for x in own if all(x is not each for each in shared)]
    # Two objects may share one state, so every typed seed is read first.
    typed_seeds = [typed_seed(each) for each in others]
    for index, (each, typed) in enumerate(zip(others, typed_seeds)):
        reseed(each, random.Random(f"{seed} {index} {typed}").getrandbits(32))


def reseed(generator: Any, seed: int) -> None:
    if isinstance(generator, (random.Random, np.random.RandomState)):
        generator.seed(seed)
    elif isinstance(generator, (*NUMPY, SEEDS)):
        bits: Any = getattr(generator, "bit_generator", generator)
        bits.__init__(seed)
    else:
        generator.manual_seed(seed)


def replace_entropy() -> None:
    """Have a generator that is made without a seed follow the run's seed."""

    def seed(self: random.Random, a: Any = None, version: int = 2) -> None:
        given = _entropy.getrandbits(128) if a is None else a
        _seed_itself(self, given, version)

    setattr(random.Random, "seed", seed)
    setattr(random, "seed", global_generators()[0].seed)
    setattr(np.random.bit_generator, "randbits", _entropy.getrandbits)
