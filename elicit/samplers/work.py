"""Long jobs are generators that yield every few milliseconds, so that the caller owns the loop and can drop them."""

import hashlib
from collections.abc import Generator
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")
Work = Generator[None, None, T]
Ints = NDArray[np.int32]

CHAINS = 16
SLICE = 1_500_000
"""Multiply-adds between pauses: a few milliseconds."""


def finish(work: Work[T]) -> T:
    while True:
        try:
            next(work)
        except StopIteration as done:
            result: T = done.value
            return result


def random_stream(seed: int, *purpose: object) -> np.random.Generator:
    """Each part of a study has its own stream, so that an edit elsewhere does not stir its results."""
    digest = hashlib.blake2b(ascii((seed, purpose)).encode(), digest_size=16).digest()
    return np.random.Generator(np.random.SFC64(int.from_bytes(digest)))
