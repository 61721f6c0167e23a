"""Pickling tens of thousands of small records quickly."""

import copyreg
import io
import pickle
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from operator import methodcaller
from typing import Any

from ifccheck.basics.records import rebuilt, values_of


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
            values = values_of(kind)
            if hasattr(kind, "__post_init__") or any(field.kw_only or not field.init for field in fields(kind)):
                self[kind] = lambda item: (rebuilt, (kind, values(item)))
            else:
                self[kind] = lambda item: (kind, values(item))
        elif issubclass(kind, tuple) and hasattr(kind, "_fields"):
            self[kind] = lambda item: (kind, item[:])
        else:
            self[kind] = methodcaller("__reduce_ex__", pickle.HIGHEST_PROTOCOL)
        return self[kind]
