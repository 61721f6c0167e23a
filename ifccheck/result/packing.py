"""A result as bytes that only this very program reads back, for showing one member at a time.

It holds pickles, which can run code: unpack only what this user's own run has written to a private place.
"""

import pickle
from dataclasses import fields, replace
from functools import cache, partial
from operator import attrgetter
from typing import Any

from ifccheck.basics.pickling import dumps
from ifccheck.basics.records import values_of
from ifccheck.checks.check import Check
from ifccheck.result.result import MemberResult, Result

_CHUNK = 1000  # members whose checks are unpacked together
_DETAIL = ("checks", "forces")
_SUMMARY = tuple(field.name for field in fields(MemberResult) if field.name not in _DETAIL)
_LEFT_OUT = ("floors", "chapters", "reactions")  # only the reports show these


class _Member(MemberResult):
    """Its checks and forces are unpacked when they are first asked for."""

    __slots__ = ("_detail",)

    def __getattr__(self, name: str) -> Any:
        if name not in _DETAIL:
            raise AttributeError(name)
        checks, forces = self._detail()[self.key]
        object.__setattr__(self, "checks", tuple(Check(*row) for row in checks))
        object.__setattr__(self, "forces", forces)
        return getattr(self, name)


def pack(result: Result) -> bytes:
    """Without the analysis, so the diagrams and the reports cannot be had from it."""
    gone: dict[str, Any] = {f.name: None for f in fields(result) if callable(getattr(result, f.name))}
    light = replace(result, members=(), model=replace(result.model), **gone, **dict.fromkeys(_LEFT_OUT, ()))  # type: ignore[arg-type]
    check, summary = values_of(Check), attrgetter(*_SUMMARY)
    chunks = []
    for first in range(0, len(result.members), _CHUNK):
        members = result.members[first : first + _CHUNK]
        detail = {m.key: ([*map(check, m.checks)], m.forces) for m in members}
        chunks.append(([*map(summary, members)], dumps(detail)))
    return dumps((light, chunks))


def unpack(data: bytes) -> Result:
    light, chunks = pickle.loads(data)
    setters, members = [getattr(_Member, name).__set__ for name in (*_SUMMARY, "_detail")], []
    for rows, packed in chunks:
        detail = cache(partial(pickle.loads, packed))
        for row in rows:
            members.append(member := object.__new__(_Member))
            for setter, value in zip(setters, (*row, detail), strict=True):
                setter(member, value)
    return replace(light, members=tuple(members))
