"""A Numba type that holds one number for each chain, so that chains run in lockstep in vector registers.

Kernels read like scalar code: `+ - * /` work on lanes and mix with plain numbers. Unlike loops over an axis, this is
certain to vectorise, `exp` and `log` included, and compiles quickly. LLVM splits it to suit any processor.

Rows of single precision give lanes that mix only with each other and with plain numbers, until `lanes` widens
them or they are stored. They take half the registers.
"""

import ctypes
import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable
from numpy.typing import NDArray

from elicit.samplers.work import CHAINS

Lanes = Any
Singles = NDArray[np.float32]
TINY = 1e-300

_FLOATS = ir.VectorType(ir.DoubleType(), CHAINS)
_BITS = ir.VectorType(ir.IntType(64), CHAINS)
_FUSED = ("contract",)


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any) -> None:
        super().__init__(name=f"Lanes({dtype})")
        self.dtype = dtype


_LANES, _SINGLES = _LanesType(types.float64), _LanesType(types.float32)
_VECTORS = {_LANES: _FLOATS, _SINGLES: ir.VectorType(ir.FloatType(), CHAINS)}
register_model(_LanesType)(type("_LanesModel", (models.PrimitiveModel,), {
    "__init__": lambda self, manager, kind: models.PrimitiveModel.__init__(self, manager, kind, _VECTORS[kind])
}))  # fmt: skip


def scratch(rows: int, dtype: type = np.float64) -> NDArray[Any]:
    """Zeros shaped (rows, CHAINS) that start on a cache line; astride one, each vector load costs two."""
    buffer: NDArray[Any] = np.zeros((rows + 1) * CHAINS, dtype)
    skip = -ctypes.addressof(ctypes.c_char.from_buffer(buffer.data)) % 64 // buffer.itemsize
    return buffer[skip : skip + rows * CHAINS].reshape(rows, CHAINS)


def _floats(value: float) -> Any:
    return ir.Constant(_FLOATS, [value] * CHAINS)


def _bits(value: int) -> Any:
    return ir.Constant(_BITS, [value] * CHAINS)


def _like(lanes: Any, value: float) -> Any:
    return ir.Constant(lanes.type, [value] * CHAINS)


def _as(wanted: Any, context: Any, builder: Any, kind: Any, value: Any) -> Any:
    """A number or lanes, as lanes of the wanted kind."""
    vector = _VECTORS[wanted]
    if kind in _VECTORS:
        return value if kind == wanted else (builder.fpext if wanted == _LANES else builder.fptrunc)(value, vector)
    number = context.cast(builder, value, kind, wanted.dtype)
    first = builder.insert_element(ir.Constant(vector, None), number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(ir.IntType(32), CHAINS), None))


def _lowering(build: Callable[..., Any]) -> Callable[..., Any]:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        wanted = _SINGLES if signature.return_type == _SINGLES else _LANES
        pairs = zip(signature.args, arguments, strict=True)
        return build(builder, *(_as(wanted, context, builder, kind, value) for kind, value in pairs))

    return lower


def _kind_of_result(a: Any, b: Any) -> Any:
    kinds = {a, b} & _VECTORS.keys()
    return kinds.pop() if len(kinds) == 1 else None


def _define_operator(function: Callable[..., Any], instruction: str) -> None:
    type_callable(function)(lambda context: _kind_of_result)
    lower = _lowering(lambda builder, a, b: getattr(builder, instruction)(a, b, flags=_FUSED))
    for kinds in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
        lower_builtin(function, *kinds)(lower)


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define_operator(getattr(operator, _name), _instruction)
    _define_operator(getattr(operator, f"i{_name}"), _instruction)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    row = context.cast(builder, arguments[1], signature.args[1], types.intp)
    return builder.gep(builder.bitcast(data, _VECTORS[_rows_of(signature.args[0])].as_pointer()), [row])


def _rows_of(array: Any) -> Any:
    """The kind of lanes that an array holds, if any."""
    kinds = {types.float64: _LANES, types.float32: _SINGLES}
    return kinds.get(array.dtype) if array.ndim == 2 and array.layout == "C" else None


def _load(typing: Any, array: Any, row: Any) -> Any:
    """A row of an array shaped (rows, CHAINS)."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=4)

    return (_rows_of(array)(array, row), lower) if _rows_of(array) else None


def _store(typing: Any, array: Any, row: Any, value: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        lanes = _as(_rows_of(array), context, builder, signature.args[2], arguments[2])
        builder.store(lanes, _address(context, builder, signature, arguments), align=4)

    return (types.void(array, row, value), lower) if _rows_of(array) else None


def _lower_like(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _as(signature.return_type, context, builder, signature.args[1], arguments[1])


def _if_less(builder: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    """A NaN is not less than anything."""
    return builder.select(builder.fcmp_ordered("<", a, b), then, otherwise)


def _at_least(builder: Any, value: Any, floor: Any) -> Any:
    return _if_less(builder, floor, value, value, floor)


def _total(builder: Any, lanes: Any) -> Any:
    kind = ir.FunctionType(ir.DoubleType(), [ir.DoubleType(), _FLOATS])
    add = cgutils.get_or_insert_function(builder.module, kind, f"llvm.vector.reduce.fadd.v{CHAINS}f64")
    return builder.call(add, [ir.DoubleType()(0), lanes], fastmath=("reassoc",))


def _polynomial(builder: Any, x: Any, coefficients: list[float]) -> Any:
    result = _like(x, coefficients[-1])
    for coefficient in reversed(coefficients[:-1]):
        result = builder.fadd(builder.fmul(result, x, flags=_FUSED), _like(x, coefficient), flags=_FUSED)
    return result


def _exp(builder: Any, x: Any) -> Any:
    """2^k · e^r with |r| ≤ ln 2 / 2. The argument is held within ±700, or in single precision ±80."""
    width, digits, bias, limit, terms = (64, 52, 1023, 700, 13) if x.type == _FLOATS else (32, 23, 127, 80, 7)
    x = _at_least(builder, _if_less(builder, x, _like(x, limit), x, _like(x, limit)), _like(x, -limit))
    rounder = _like(x, 1.5 * 2**digits)  # adding this leaves the nearest whole number in the low bits
    shifted = builder.fadd(builder.fmul(x, _like(x, 1 / math.log(2))), rounder)
    whole = builder.fsub(shifted, rounder)
    rest = builder.fsub(x, builder.fmul(whole, _like(x, math.log(2)), flags=_FUSED), flags=_FUSED)
    bits = builder.bitcast(shifted, ir.VectorType(ir.IntType(width), CHAINS))
    power = builder.shl(builder.add(bits, _like(bits, bias)), _like(bits, digits))
    series = _polynomial(builder, rest, [1 / math.factorial(n) for n in range(terms)])
    return builder.fmul(series, builder.bitcast(power, x.type))


def _log(builder: Any, x: Any) -> Any:
    """k · ln 2 + 2 · artanh((m − 1) / (m + 1)), with √½ ≤ m < √2. The argument is held above TINY."""
    bits = builder.bitcast(_at_least(builder, x, _floats(TINY)), _BITS)
    exponent = builder.ashr(builder.sub(bits, _bits(0x3FE6A09E667F3BCD)), _bits(52))  # the bits of √½
    mantissa = builder.bitcast(builder.sub(bits, builder.shl(exponent, _bits(52))), _FLOATS)
    ratio = builder.fdiv(builder.fsub(mantissa, _floats(1)), builder.fadd(mantissa, _floats(1)))
    series = _polynomial(builder, builder.fmul(ratio, ratio), [2 / n for n in range(1, 22, 2)])
    whole = builder.fmul(builder.sitofp(exponent, _FLOATS), _floats(math.log(2)))
    return builder.fadd(whole, builder.fmul(ratio, series))


load = intrinsic(_load)
store = intrinsic(_store)
lanes = intrinsic(lambda typing, x: (_LANES(x), _lowering(lambda builder, value: value)))
like = intrinsic(lambda typing, rows, x: (_rows_of(rows)(rows, x), _lower_like))
"""A number or lanes, in the precision of these rows."""
exp = intrinsic(lambda typing, x: (x(x), _lowering(_exp)))
log = intrinsic(lambda typing, x: (_LANES(x), _lowering(_log)))
total = intrinsic(lambda typing, x: (types.float64(x), _lowering(_total)))
at_least = intrinsic(lambda typing, x, floor: ((_kind_of_result(x, floor) or _LANES)(x, floor), _lowering(_at_least)))
if_less = intrinsic(lambda typing, a, b, then, otherwise: (_LANES(a, b, then, otherwise), _lowering(_if_less)))
