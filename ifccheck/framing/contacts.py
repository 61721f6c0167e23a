"""Which bars come near each other, how near their surfaces are, and where along each they meet."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.framing.bars import Bars
from ifccheck.framing.proximity import dot, overlapping
from ifccheck.framing.tolerances import OVERRUN, PARALLEL

CHUNK = 5_000
MIDDLE = -1  # in place of 0 or 1, for a place that is at neither end of a bar


@dataclass(frozen=True, eq=False)
class Contacts:
    """Every pair appears twice, once from each side."""

    bar: Ints
    other: Ints
    here: Floats  # where they meet, along `bar`
    there: Floats
    end: Ints  # which end of `bar` that is
    other_end: Ints
    gap: Floats  # between the surfaces; negative when they overlap
    reached: Bools  # they touch once `bar` is made longer by its reach
    parallel: Bools

    def where(self, keep: Bools | Ints) -> Self:
        return type(self)(*(getattr(self, field.name)[keep] for field in fields(self)))

    def among(self, kept: Bools) -> Self:
        """Those between the bars that are kept, which are numbered anew."""
        rows, number = self.where(kept[self.bar] & kept[self.other]), np.cumsum(kept) - 1
        return replace(rows, bar=number[rows.bar], other=number[rows.other])


def find_contacts(bars: Bars, reach: Floats, touch: float) -> Contacts:
    """The pairs that touch once both are made longer by their `reach`."""
    boxes = bars.boxes(reach, touch / 2)
    a, b = overlapping(boxes, boxes)
    a, b = a[a < b], b[a < b]
    normal = np.cross(bars.axis[a], bars.axis[b])
    sine = np.linalg.norm(normal, axis=1)
    near = np.abs(dot(bars.start[b] - bars.start[a], normal)) <= (bars.radius[a] + bars.radius[b] + touch) * sine + 1e-6
    a, b = a[near], b[near]
    chunks = [_gaps(bars, a[i : i + CHUNK], b[i : i + CHUNK], reach) for i in range(0, len(a), CHUNK)]
    gaps = np.concatenate(chunks, axis=1) if chunks else np.empty((4, 0))
    near = gaps[3] <= touch
    a, b, (gap, with_a, with_b, _) = a[near], b[near], gaps[:, near]
    bar, other = np.concatenate([a, b]), np.concatenate([b, a])
    here, end, parallel = _meeting(bars, bar, other)
    there, other_end = np.roll(here, len(a)), np.roll(end, len(a))
    reached = np.concatenate([with_a, with_b]) <= touch
    return Contacts(bar, other, here, there, end, other_end, np.tile(gap, 2), reached, parallel)


def _gaps(bars: Bars, a: Ints, b: Ints, reach: Floats) -> Floats:
    """The widest separation of two boxes on their fifteen axes: as drawn, and with a, b, then both made longer."""
    first = bars.frame[a]
    turn = np.ascontiguousarray((first @ bars.frame[b].swapaxes(1, 2)).transpose(1, 2, 0))  # [a's axis, b's axis]
    apart = np.einsum("nij,nj->in", first, bars.centre[b] - bars.centre[a])
    size, half_a, half_b = np.abs(turn), bars.half[a].T.copy(), bars.half[b].T.copy()
    widest, reach_a, reach_b = np.full((4, len(a)), -np.inf), reach[a], reach[b]

    def along(distance: Floats, on_a: Floats, on_b: Floats, length: Floats | float = 1.0) -> None:
        """One axis: the distance between the centres on it, and its components in each box."""
        gap = np.abs(distance) - (on_a * half_a).sum(axis=0) - (on_b * half_b).sum(axis=0)
        gap = np.where(length > 1e-3, gap, -np.inf)  # parallel edges give no axis
        more_a, more_b = on_a[0] * reach_a, on_b[0] * reach_b
        gaps = np.array([gap, gap - more_a, gap - more_b, gap - more_a - more_b])
        np.maximum(widest, gaps / np.maximum(length, 1e-3), out=widest)

    for i, unit in enumerate(np.eye(3)[:, :, None]):
        along(apart[i], unit, size[i])
        along((apart * turn[:, i]).sum(axis=0), size[:, i], unit)
        p, q = (i + 1) % 3, (i + 2) % 3
        for j in range(3):  # square to edge i of a and edge j of b
            on_a, on_b = np.zeros((2, 3, len(a)))
            on_a[p], on_a[q] = size[q, j], size[p, j]
            on_b[(j + 1) % 3], on_b[(j + 2) % 3] = size[i, (j + 2) % 3], size[i, (j + 1) % 3]
            length = np.sqrt(turn[p, j] ** 2 + turn[q, j] ** 2)
            along(apart[q] * turn[p, j] - apart[p] * turn[q, j], on_a, on_b, length)
    return widest


def _meeting(bars: Bars, a: Ints, b: Ints) -> tuple[Floats, Ints, Bools]:
    """Where b meets a, along a; which end of a that is; and whether they are parallel."""
    u, v, between, length = bars.axis[a], bars.axis[b], bars.start[b] - bars.start[a], bars.length[a]
    cosine = dot(u, v)
    sine = np.sqrt(np.maximum(1 - cosine**2, 1e-12))
    here = (dot(between, u) - cosine * dot(between, v)) / sine**2
    # Beams that cross in plan meet where one is plumb over the other, whatever their slopes.
    swept = u[:, 0] * v[:, 1] - u[:, 1] * v[:, 0]
    crossing = ~bars.upright[a] & ~bars.upright[b] & (np.abs(swept) > PARALLEL)
    here[crossing] = (between[:, 0] * v[:, 1] - between[:, 1] * v[:, 0])[crossing] / swept[crossing]
    margin = bars.width(b, u) / np.maximum(sine, PARALLEL) ** 2 + OVERRUN
    margin = np.minimum(margin, bars.radius[b] * 2 + OVERRUN)
    parallel = sine < PARALLEL
    vague = parallel | (np.abs(here - length / 2) > length / 2 + margin + 1.5)
    # Then they meet at the end of a that lies beside b, or else where b ends.
    spread = np.sort(np.column_stack([dot(between, u), dot(between, u) + cosine * bars.length[b]]), axis=1)
    low, high = np.clip(spread, 0, length[:, None]).T
    beside = np.where(low <= OVERRUN, np.where(high >= length - OVERRUN, length / 2, 0.0), length)
    beside = np.where((low > OVERRUN) & (high < length - OVERRUN), (low + high) / 2, beside)
    beside = np.where(high - low < 1e-6, low, beside)
    here = np.where(vague, beside, here)
    margin = np.where(vague, OVERRUN, margin)
    end = np.where(np.minimum(here, length - here) <= margin, (here > length / 2).astype(np.int64), MIDDLE)
    # Where one piece of a curve runs into the next, the member does not end.
    inner = np.where((end == 1) != bars.flipped[a], np.roll(bars.follows, -1)[a], bars.follows[a])
    return here, np.where(inner, MIDDLE, end), parallel
