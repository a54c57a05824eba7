"""How kernels are compiled: without the interpreter lock, and cached where a folder is writable."""

import pickle
from collections.abc import Callable
from functools import cache as once
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba import types
from numba.core import serialize
from numba.core.caching import NullCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import CompileResult, Flags, compile_extra
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from elicit.samplers import cache

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """A function that Python calls. Any thread may."""
    # Kernels allocate nothing, so they do without reference counts (`_nrt`), which cost more than a small circuit.
    dispatcher = numba.njit(nogil=True, error_model="numpy", _nrt=False, no_cfunc_wrapper=True)(function)
    dispatcher._cache = _Stored(function)
    return cast(F, dispatcher)


def helper(function: F) -> F:
    """A function that only kernels call. It is optimised and made into machine code only as a part of them.

    It is typed once for all constants and widths of integer: any but a `uint64` arrives as an `int64`.
    """

    @once
    def compiled(kinds: tuple[Any, ...]) -> Any:
        flags, target = Flags(), cpu_target.target_context
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
        flags.nrt, flags.error_model = False, "numpy"
        library = _Unfinished(target.codegen(), function.__name__)
        return compile_extra(cpu_target.typing_context, target, function, kinds, None, flags, {}, library)

    class Typing(AbstractTemplate):  # type: ignore[misc]
        key = staticmethod(function)

        def generic(self, kinds: tuple[Any, ...], named: object) -> Any:
            return compiled(tuple(map(_widened, kinds))).signature

    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        callee = compiled(signature.args)
        context.add_linking_libs([callee.library])
        return context.call_internal_no_propagate(builder, callee.fndesc, signature, arguments)[1]

    infer_global(function, types.Function(Typing))
    lower_builtin(function, types.VarArg(types.Any))(call)
    return function


def _widened(kind: Any) -> Any:
    return types.int64 if isinstance(kind, types.Integer) and kind != types.uint64 else types.unliteral(kind)


class _Unfinished(JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into other code."""

    def add_ir_module(self, module: ir.Module) -> None:
        for function in module.functions:
            if any(isinstance(step.type, ir.VectorType) for block in function.blocks for step in block.instructions):
                _keep_loops_rolled(function)
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def _keep_loops_rolled(function: ir.Function) -> None:
    """Loops over lanes mostly go round once or twice, which takes less time than entering an unrolled one."""
    module = function.module
    hint = module.add_metadata(["llvm.loop.unroll.runtime.disable"])
    loop = ir.MDValue(module, [], str(len(module.metadata)))
    loop.operands = loop, hint  # LLVM wants it to name itself first
    for block in function.blocks:
        if block.terminator.opname == "br":
            block.terminator.set_metadata("llvm.loop", loop)


class _Stored(NullCache):  # type: ignore[misc]
    """Numba's own cache loads the whole compiler before it reads a kernel, and fails on a damaged file."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name = f"{function.__module__}.{function.__name__}"

    def load_overload(self, kinds: Any, context: Any) -> Any:
        cache.note_use(entry := self._entry(kinds, context.codegen()))
        data = cache.read(entry)
        return data and CompileResult._rebuild(context, *pickle.loads(data))

    def save_overload(self, kinds: Any, result: Any) -> None:
        cache.write(self._entry(kinds, result.codegen), serialize.dumps(result._reduce()))

    def _entry(self, kinds: Any, codegen: Any) -> str:
        """Machine code is for one processor, and a home folder may serve several."""
        return f"{self._name}-{cache.digest(ascii((kinds, codegen.magic_tuple())).encode())}"
