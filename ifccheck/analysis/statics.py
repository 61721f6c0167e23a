"""Loads on a simply supported bar, in its local axes, integrated exactly by Macaulay's method.

A `column` is one set of loads among several that are solved side by side.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple, Self

import numpy as np

from ifccheck.analysis.ragged import members_of, summed
from ifccheck.basics.arrays import Bools, Floats, Ints

NEAR = 1e-6  # m; places closer than this are one


@dataclass(frozen=True, eq=False)
class Rows:
    bar: Ints
    column: Ints

    def take(self, rows: Ints | Bools, **changes: Ints | Floats) -> Self:
        kept = {field.name: getattr(self, field.name)[rows] for field in fields(self) if field.name not in changes}
        return replace(self, **kept, **changes)  # type: ignore[arg-type]

    def relabelled(self, columns: Ints) -> Self:
        """With each column replaced by its place among these, which rise."""
        return replace(self, column=np.searchsorted(columns, self.column))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """All the parts, sorted by bar."""
        whole = cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))
        return whole.take(np.argsort(whole.bar, kind="stable"))

    @property
    def axes(self) -> list[int]:
        """Those of x, y, z and the torque that have any load."""
        raise NotImplementedError

    def integrals(self, axis: int, rows: Ints | slice, x: Floats, after: Bools | bool) -> tuple[Floats, ...]:
        """The load along one of those axes, integrated one to four times from the start to `x`."""
        raise NotImplementedError

    def totals(self, lengths: Floats) -> Floats:
        """(4, 4, rows): the four integrals over the whole bar, along each axis."""
        totals = np.zeros((4, 4, len(self.bar)))
        for axis in self.axes:
            totals[:, axis] = self.integrals(axis, slice(None), lengths[self.bar], True)
        return totals


@dataclass(frozen=True, eq=False)
class Lines(Rows):
    extent: Floats  # (n, 2)
    intensity: Floats  # (n, 2, 3)

    @property
    def axes(self) -> list[int]:
        return [axis for axis in range(3) if self.intensity[..., axis].any()]

    def integrals(self, axis: int, rows: Ints | slice, x: Floats, after: Bools | bool) -> tuple[Floats, ...]:
        start, end = self.extent[:, 0][rows], self.extent[:, 1][rows]
        inside, past = np.clip(x, start, end) - start, np.maximum(x - end, 0)
        part = inside / np.maximum(end - start, NEAR**2)
        level = self.intensity[:, 0, axis][rows] * inside
        rise = self.intensity[:, 1, axis][rows] * inside * part - level * part
        once, twice = level + rise / 2, inside * (level / 2 + rise / 6)
        thrice, last = inside**2 * (level / 6 + rise / 24), inside**2 * inside * (level / 24 + rise / 120)
        return (
            once,
            twice + past * once,
            thrice + past * (twice + past * once / 2),
            last + past * (thrice + past * (twice / 2 + past * once / 6)),
        )


@dataclass(frozen=True, eq=False)
class Points(Rows):
    position: Floats
    force: Floats  # (n, 6)

    @property
    def axes(self) -> list[int]:
        loaded = np.abs(self.force).sum(axis=0) != 0
        return [axis for axis, parts in enumerate(([0], [1, 5], [2, 4], [3])) if loaded[parts].any()]

    def integrals(self, axis: int, rows: Ints | slice, x: Floats, after: Bools | bool) -> tuple[Floats, ...]:
        past = x - self.position[rows]
        passed = past > np.where(after, -NEAR, NEAR)
        past, force = np.maximum(past, 0), self.force[:, axis][rows] * passed
        step: Floats | float = 0.0  # what a point moment adds to the bending moment
        if axis in (1, 2):
            step = (-self.force[:, 5] if axis == 1 else self.force[:, 4])[rows] * passed
        return force, step + force * past, past * (step + force * past / 2), past**2 * (step / 2 + force * past / 6)


NO_LINES = Lines(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros((0, 2)), np.zeros((0, 2, 3)))
NO_POINTS = Points(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0), np.zeros((0, 6)))


class Loads(NamedTuple):
    lines: Lines
    points: Points

    def each(self, change: Callable[[Any], Any]) -> "Loads":
        return Loads(change(self.lines), change(self.points))

    @property
    def columns(self) -> Ints:
        return np.unique(np.concatenate([self.lines.column, self.points.column]))

    @staticmethod
    def joined(parts: "Sequence[Loads]") -> "Loads":
        return Loads(Lines.joined([part.lines for part in parts]), Points.joined([part.points for part in parts]))


NO_LOADS = Loads(NO_LINES, NO_POINTS)


def end_loads(loads: Rows, lengths: Floats) -> Floats:
    """(loads, 2, 6): what each load hands to the two ends of its bar, by the lever rule."""
    totals = loads.totals(lengths)
    handed = np.zeros((len(loads.bar), 2, 6))
    handed[:, 0, :4] = (totals[1] / lengths[loads.bar]).T
    handed[:, 1, :4] = totals[0].T - handed[:, 0, :4]
    return handed


def end_slopes(loads: Loads, lengths: Floats, columns: int) -> Floats:
    """(2 planes, 2 ends, bars, columns): EI times the slope at the ends."""
    slopes = np.zeros((len(lengths) * columns, 2, 2))
    for rows in loads:
        totals, length = rows.totals(lengths)[:, 1:3], lengths[rows.bar]
        first = totals[1] * length / 6 - totals[3] / length
        both = np.stack([first, first + totals[2] - totals[1] * length / 2]).T
        slopes += summed(rows.bar * columns + rows.column, both, len(slopes))
    return np.ascontiguousarray(slopes.reshape(len(lengths), columns, 2, 2).transpose(2, 3, 0, 1))


def simply_supported(loads: Loads, lengths: Floats, columns: int, bar: Ints, x: Floats, after: Bools) -> Floats:
    """(stations, columns, 8) at stations sorted by bar: the six forces, then EI times the sag along y and z."""
    result = np.zeros((8, len(x) * columns))
    for rows in loads:
        load, station = members_of(bar, rows.bar)
        at, length = x[station], lengths[rows.bar][load]
        totals, place = rows.totals(lengths), station * columns + rows.column[load]
        for axis in rows.axes:
            here, handed = rows.integrals(axis, load, at, after[station]), totals[1, axis][load] / length
            values = {axis: handed - here[0]}
            if axis in (1, 2):
                slope = handed * length**2 / 6 - totals[3, axis][load] / length
                values[axis] *= -1
                values[axis + 3] = here[1] - at * handed
                values[axis + 5] = here[3] + at * (slope - at**2 * handed / 6)
            for slot, value in values.items():
                result[slot] += np.bincount(place, value, result.shape[1])
    return result.T.reshape(len(x), columns, 8)
