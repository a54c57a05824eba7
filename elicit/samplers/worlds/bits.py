"""Sets of worlds as rows of 64-bit words, for kernels. World i is bit i % 64 of word i // 64."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from elicit.samplers.jit import helper

Words = NDArray[np.int64]


def _on_word(build: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return build(builder, arguments[0])

    return intrinsic(lambda typing, word: (types.int64(types.int64), lower))


ones = _on_word(lambda builder, word: builder.ctpop(word))
lowest = _on_word(lambda builder, word: builder.cttz(word, ir.IntType(1)(0)))
without_lowest = _on_word(lambda builder, word: builder.and_(word, builder.sub(word, word.type(1))))
bit = _on_word(lambda builder, world: builder.shl(world.type(1), builder.and_(world, world.type(63))))


@helper
def size_of(worlds: Words) -> int:
    size = 0
    for word in range(len(worlds)):
        size += ones(worlds[word])
    return size


@helper
def row_of(holds: Words, row: int, world: int) -> int:
    """The first set from `row` on that has the world."""
    while not holds[row, world >> 6] & bit(world):
        row += 1
    return row
