"""One-way action: a panel is cut into strips, and each strip is halved between the bearers that it crosses."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import sin
from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.basics.arrays import PlanPoint
from ifccheck.basics.units import DEGREE
from ifccheck.loads.tributary.cells import NONE, SLIVER, Cell

ALONGSIDE = sin(10 * DEGREE)  # a bearer this close to the span's direction takes no strips
LONGEST_OVERHANG = 1.0  # m; a longer one goes to whichever bearer is nearest
NO_SPAN = 40.0  # m; what a strip with no bearer counts as, when directions are compared

Segment = tuple[int, float, float, float, float, float]  # index, x0, y0, x1, y1, reach
Edge = tuple[float, float]  # v at the two sides of a strip; u runs across the span and v along it


class Quad(NamedTuple):
    u0: float
    u1: float
    low: Edge
    high: Edge
    bearer: int
    opposite: int


@dataclass(frozen=True, slots=True)
class Sweep:
    direction: PlanPoint
    quads: list[Quad]
    span: float  # the mean over its area, with an overhang counting as a span of three times its length


def cells_of(sweeps: Sequence[Sweep]) -> list[list[Cell]]:
    """Those with no bearer are left for the nearest one."""
    corners = [(q.u0, q.low[0], q.u1, q.low[1], q.u1, q.high[1], q.u0, q.high[0]) for s in sweeps for q in s.quads]
    turns = np.reshape([(dy, -dx, dx, dy) for dx, dy in (each.direction for each in sweeps)], (-1, 2, 2))
    turns = np.repeat(turns, [len(each.quads) for each in sweeps], axis=0)
    plans = iter(shapely.polygons(np.reshape(corners, (-1, 4, 2)) @ turns))
    return [
        [Cell(next(plans), q.bearer, (s.direction[1], -s.direction[0]), q.opposite) for q in s.quads] for s in sweeps
    ]


def sweep(rings: Sequence[Sequence[PlanPoint]], bearers: Sequence[Segment], direction: PlanPoint) -> Sweep:
    dx, dy = direction
    turned = [[(x * dy - y * dx, x * dx + y * dy) for x, y in ring] for ring in rings]
    sides = [(*a, *b) if a < b else (*b, *a) for ring in turned for a, b in pairwise(ring)]
    first, last = min(side[0] for side in sides), max(side[2] for side in sides)
    crossing = []
    for index, x0, y0, x1, y1, reach in bearers:
        a, b = sorted(((x0 * dy - y0 * dx, x0 * dx + y0 * dy), (x1 * dy - y1 * dx, x1 * dx + y1 * dy)))
        if (sine := (b[0] - a[0]) / ((x1 - x0) ** 2 + (y1 - y0) ** 2) ** 0.5) > ALONGSIDE:
            crossing.append(((*a, *b), index, reach / sine))
    stops = [u for ring in turned for u, _ in ring]
    stops += [u for line, _, _ in crossing for u in (line[0], line[2]) if first < u < last]
    cuts = [first]
    for u in sorted(stops):
        if u - cuts[-1] > 2 * SLIVER:
            cuts.append(u)

    quads: list[Quad] = []
    area = moment = 0.0
    for u0, u1 in pairwise(cuts):
        middle = (u0 + u1) / 2
        edges = sorted((_across(side, u0, u1) for side in sides if side[0] <= middle < side[2]), key=sum)
        under = [(_across(line, u0, u1), i, reach) for line, i, reach in crossing if line[0] <= middle < line[2]]
        under.sort(key=lambda found: sum(found[0]))
        for low, high in zip(edges[::2], edges[1::2], strict=False):
            near = [(v, i) for v, i, reach in under if sum(low) - 2 * reach <= sum(v) <= sum(high) + 2 * reach]
            for start, end, bearer, opposite, span in _divide(low, high, near):
                if (depth := (sum(end) - sum(start)) / 2) > SLIVER:
                    quads.append(Quad(u0, u1, start, end, bearer, opposite))
                    area += depth * (u1 - u0)
                    moment += depth * (u1 - u0) * min(span, NO_SPAN)
    return Sweep(direction, quads, moment / area if area else NO_SPAN)


def _across(line: tuple[float, float, float, float], u0: float, u1: float) -> Edge:
    slope = (line[3] - line[1]) / (line[2] - line[0])
    return line[1] + slope * (max(u0, line[0]) - line[0]), line[1] + slope * (min(u1, line[2]) - line[0])


def _divide(low: Edge, high: Edge, near: list[tuple[Edge, int]]) -> list[tuple[Edge, Edge, int, int, float]]:
    """One stretch of slab in one strip, as (start, end, bearer, opposite bearer, span)."""
    if not near:
        return [(low, high, NONE, NONE, NO_SPAN)]
    marks = [low]

    def reach(edge: Edge) -> tuple[Edge, Edge]:
        marks.append((min(max(edge[0], marks[-1][0]), high[0]), min(max(edge[1], marks[-1][1]), high[1])))
        return marks[-2], marks[-1]

    def overhang(start: Edge, end: Edge, bearer: int) -> tuple[Edge, Edge, int, int, float]:
        length = max(end[0] - start[0], end[1] - start[1])
        return start, end, bearer if length <= LONGEST_OVERHANG else NONE, NONE, 3 * length

    parts = [overhang(*reach(near[0][0]), near[0][1])]
    for (a, first), (b, second) in pairwise(near):
        span = (sum(b) - sum(a)) / 2
        parts.append((*reach(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)), first, second, span))
        parts.append((*reach(b), second, first, span))
    return [*parts, overhang(*reach(high), near[-1][1])]
