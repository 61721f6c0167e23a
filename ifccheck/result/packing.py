"""A result as bytes that only this very program reads back, for showing one member at a time.

It holds pickles, which can run code: unpack only what this user's own run has written to a private place.
"""

import pickle
from collections.abc import Sequence
from dataclasses import fields, replace
from functools import cache, partial
from itertools import accumulate, pairwise
from operator import attrgetter
from typing import Any

from ifccheck.basics.pickling import dumps
from ifccheck.checks.check import Check
from ifccheck.result.result import MemberResult, Result

_CHUNK = 1000  # members whose checks are unpacked together
_DETAIL = ("checks", "forces")
_SUMMARY = tuple(field.name for field in fields(MemberResult) if field.name not in _DETAIL)
_PLAIN = tuple(field.name for field in fields(Check) if field.name != "rework")
_LEFT_OUT = ("floors", "chapters", "reactions")  # only the reports show these


class _Member(MemberResult):
    """Its checks and forces are unpacked when they are first asked for."""

    __slots__ = ("_detail",)

    def __getattr__(self, name: str) -> Any:
        if name not in _DETAIL:
            raise AttributeError(name)
        columns, places, forces = self._detail()
        first, last = places[self.key]
        object.__setattr__(self, "checks", tuple(map(_check, *(column[first:last] for column in columns))))
        object.__setattr__(self, "forces", forces[self.key])
        return getattr(self, name)


def pack(result: Result) -> bytes:
    """Without the analysis, so the diagrams and the reports cannot be had from it."""
    gone: dict[str, Any] = {f.name: None for f in fields(result) if callable(getattr(result, f.name))}
    light = replace(result, members=(), model=replace(result.model), **gone, **dict.fromkeys(_LEFT_OUT, ()))  # type: ignore[arg-type]
    summary = attrgetter(*_SUMMARY)
    parts = (result.members[first : first + _CHUNK] for first in range(0, len(result.members), _CHUNK))
    return dumps((light, [([*map(summary, members)], _details(members)) for members in parts]))


def _details(members: Sequence[MemberResult]) -> bytes:
    """The checks go field by field, since a pickle spends most of its time on remembering each object that it meets."""
    checks = [check for member in members for check in member.checks]
    calls = [_as_call(check.rework) for check in checks]
    columns = [[*map(attrgetter(name), checks)] for name in _PLAIN]
    places = pairwise(accumulate((len(member.checks) for member in members), initial=0))
    return dumps(
        (
            [[function for function, _ in calls], [arguments for _, arguments in calls], *columns],
            {member.key: place for member, place in zip(members, places, strict=True)},
            {member.key: member.forces for member in members},
        )
    )


def _as_call(rework: Any) -> tuple[Any, tuple[Any, ...]]:
    return (rework.func, rework.args) if type(rework) is partial and not rework.keywords else (rework, ())


def _check(function: Any, arguments: tuple[Any, ...], *values: Any) -> Check:
    return Check(**dict(zip(_PLAIN, values, strict=True)), rework=function and partial(function, *arguments))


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
