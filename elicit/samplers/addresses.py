"""Named tuples that helpers take by their address.

Numba passes a tuple as all the fields of all its arrays, which makes compiling several times slower.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

T = TypeVar("T")


class _Address(types.Type):  # type: ignore[misc]
    """Where a named tuple is. Its fields read as the tuple's do."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(name=f"Address({target})")

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        return self.target.instance_class.__name__, ()

    def field(self, name: str) -> Any:
        kind = self.target[self.target.fields.index(name)]
        return _Address(kind) if isinstance(kind, types.BaseNamedTuple) else kind


@register_model(_Address)
class _AddressModel(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Address) -> None:
        super().__init__(manager, kind, manager.lookup(kind.target).get_value_type().as_pointer())


@infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = _Address

    def generic_resolve(self, address: _Address, name: str) -> Any:
        return address.field(name)


@lower_getattr_generic(_Address)  # type: ignore[untyped-decorator]
def _read_field(context: Any, builder: Any, kind: _Address, address: Any, name: str) -> Any:
    field = cgutils.gep_inbounds(builder, address, 0, kind.target.fields.index(name))
    return field if isinstance(kind.field(name), _Address) else builder.load(field)


def _by_address(typing: Any, value: Any) -> Any:
    return _Address(value)(value), lambda context, builder, _, given: cgutils.alloca_once_value(builder, given[0])


by_address: Callable[[T], T] = intrinsic(_by_address)
"""The same named tuple, to be handed to helpers until the calling kernel returns."""
