"""For the values of which a building has tens of thousands."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cache
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

Kind = TypeVar("Kind")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[Kind]], type[Kind]]:
    """A dataclass that only the type checker holds frozen: a truly frozen one takes four times as long to make."""
    return dataclass(slots=True, eq=eq, unsafe_hash=eq, kw_only=kw_only)


def changed(item: Kind, **changes: Any) -> Kind:
    """As `dataclasses.replace`, in half its time."""
    kind: Any = type(item)
    made: Kind = kind(**dict(zip(kind.__dataclass_fields__, values_of(kind)(item), strict=True), **changes))
    return made


@cache
def values_of(kind: type) -> Callable[[Any], tuple[Any, ...]]:
    """Gives the fields of a dataclass that has several."""
    return attrgetter(*(each.name for each in fields(kind)))
