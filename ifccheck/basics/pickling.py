"""Pickling tens of thousands of small records quickly."""

import copyreg
import io
import pickle
from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass
from functools import cache
from itertools import repeat
from operator import attrgetter, call, methodcaller
from typing import Any


def dumps(value: object) -> bytes:
    data = io.BytesIO()
    pickler = pickle.Pickler(data, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = _Reducers(copyreg.dispatch_table)
    pickler.dump(value)
    return data.getvalue()


class _Reducers(dict[type, Callable[[Any], Any]]):
    """A dataclass with slots, or a named tuple, pickles several times quicker as a call of its class."""

    def __missing__(self, kind: type) -> Callable[[Any], Any]:
        if issubclass(kind, type):
            raise KeyError(kind)
        if is_dataclass(kind) and "__slots__" in vars(kind) and len(fields(kind)) > 1:
            values = _values_of(kind)
            if hasattr(kind, "__post_init__") or any(field.kw_only or not field.init for field in fields(kind)):
                self[kind] = lambda item: (_rebuilt, (kind, values(item)))
            else:
                self[kind] = lambda item: (kind, values(item))
        elif issubclass(kind, tuple) and hasattr(kind, "_fields"):
            self[kind] = lambda item: (kind, item[:])
        else:
            self[kind] = methodcaller("__reduce_ex__", pickle.HIGHEST_PROTOCOL)
        return self[kind]


def _rebuilt(kind: type, values: Sequence[Any]) -> Any:
    """A dataclass with slots, from what `_values_of` gives."""
    item: Any = object.__new__(kind)
    list(map(call, _setters(kind), repeat(item), values))
    return item


@cache
def _setters(kind: type) -> tuple[Callable[[Any, Any], None], ...]:
    return tuple(getattr(kind, each.name).__set__ for each in fields(kind))


@cache
def _values_of(kind: type) -> Callable[[Any], tuple[Any, ...]]:
    """Gives the fields of a dataclass that has several."""
    return attrgetter(*(each.name for each in fields(kind)))
