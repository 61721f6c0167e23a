"""For the values of which a building has tens of thousands."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from itertools import repeat
from operator import attrgetter, call
from typing import Any, TypeVar, dataclass_transform

Kind = TypeVar("Kind")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[Kind]], type[Kind]]:
    """A dataclass that only the type checker holds frozen: a truly frozen one takes four times as long to make."""
    return dataclass(slots=True, eq=eq, unsafe_hash=eq, kw_only=kw_only)


def changed(item: Kind, **changes: Any) -> Kind:
    """As `dataclasses.replace`, but quicker: it does not call `__init__`."""
    kind: type = type(item)
    made: Kind = rebuilt(kind, values_of(kind)(item))
    for name, value in changes.items():
        object.__setattr__(made, name, value)
    return made


def rebuilt(kind: type, values: Sequence[Any]) -> Any:
    """A dataclass with slots, from what `values_of` gives."""
    item: Any = object.__new__(kind)
    list(map(call, _setters(kind), repeat(item), values))
    return item


@cache
def _setters(kind: type) -> tuple[Callable[[Any, Any], None], ...]:
    return tuple(getattr(kind, each.name).__set__ for each in fields(kind))


@cache
def values_of(kind: type) -> Callable[[Any], tuple[Any, ...]]:
    """Gives the fields of a dataclass that has several."""
    return attrgetter(*(each.name for each in fields(kind)))
