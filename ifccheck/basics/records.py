"""For the values of which a building has tens of thousands."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

Kind = TypeVar("Kind")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[Kind]], type[Kind]]:
    """A dataclass that only the type checker holds frozen: a truly frozen one takes four times as long to make."""
    return dataclass(slots=True, eq=eq, unsafe_hash=eq, kw_only=kw_only)
