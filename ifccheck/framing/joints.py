"""Joints. A station is a place along one bar; stations that are linked, or nearly coincide, are one node."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.basics.links import components, pairs
from ifccheck.framing.bars import Bars
from ifccheck.framing.contacts import MIDDLE
from ifccheck.framing.tolerances import ONE_FLOOR, ONE_JOINT, OVERRUN


class Stop(NamedTuple):
    """A bar at a node."""

    bar: int
    node: int
    distance: float  # along the bar
    end: int  # 0, 1 or MIDDLE


@dataclass(frozen=True, eq=False)
class Joints:
    node_of: list[int]  # by station
    table: Ints  # (3, stops): bar, node and end, in order along each bar
    distance: Floats  # by stop
    count: int
    stations: int  # how many there were when these nodes were worked out

    @cached_property
    def stops(self) -> list[list[Stop]]:
        """By bar, in order along it."""
        bar, node, end = self.table.tolist()
        stops = list(map(Stop._make, zip(bar, node, self.distance.tolist(), end, strict=True)))
        return [stops[first:last] for first, last in pairwise([*np.flatnonzero(self.table[2] == 0).tolist(), len(bar)])]

    @cached_property
    def at(self) -> list[list[Stop]]:
        """By node."""
        found: list[list[Stop]] = [[] for _ in range(self.count)]
        for stops in self.stops:
            for stop in stops:
                found[stop.node].append(stop)
        return found

    def end(self, bar: int, end: int) -> int:
        return self.stops[bar][-end].node


class Stations:
    def __init__(self, bars: Bars) -> None:
        self.bars = bars
        self.bar: list[int] = []
        self.distance: list[float] = []
        self.links: list[tuple[int, int]] = []
        self.ends = np.full((len(bars), 2), -1, dtype=np.int64)  # the station at which each end is attached

    def add(self, bar: Ints, distance: Floats, end: Ints | int = MIDDLE) -> Ints:
        """New stations. One that is given an `end` is where the bar ends, unless that end has a station already."""
        new = np.arange(len(self.bar), len(self.bar) + len(bar))
        self.bar += bar.tolist()
        self.distance += distance.tolist()
        ends = np.broadcast_to(end, len(bar))
        first = (ends != MIDDLE) & (self.ends[bar, ends] < 0)
        self.ends[bar[first][::-1], ends[first][::-1]] = new[first][::-1]
        return new

    def add_one(self, bar: int, distance: float, end: int = MIDDLE) -> int:
        self.bar.append(bar)
        self.distance.append(distance)
        if end != MIDDLE and self.ends[bar, end] < 0:
            self.ends[bar, end] = len(self.bar) - 1
        return len(self.bar) - 1

    def at_end(self, bar: int, end: int) -> int:
        if self.ends[bar, end] < 0:
            self.add_one(bar, end * float(self.bars.length[bar]), end)
        return int(self.ends[bar, end])

    def link(self, first: Ints, second: Ints) -> None:
        self.links += zip(first.tolist(), second.tolist(), strict=True)

    def merge(self, joints: Joints, twins: list[tuple[int, int]]) -> None:
        """Make each pair of nodes one."""
        station_of = {node: station for station, node in enumerate(joints.node_of[: joints.stations])}
        for node in {node for pair in twins for node in pair} - station_of.keys():
            stop = joints.at[node][0]
            station_of[node] = self.at_end(stop.bar, stop.end)
        self.links += [(station_of[first], station_of[second]) for first, second in twins]

    def resolve(self) -> Joints:
        """The nodes so far. Ends that are not attached get a node of their own."""
        bars, known = self.bars, len(self.bar)
        loose_bar, loose_end = np.nonzero(self.ends < 0)
        bar = np.concatenate([self.bar, loose_bar]).astype(np.int64)
        distance = np.concatenate([self.distance, loose_end * bars.length[loose_bar]])
        ends = self.ends.copy()
        ends[loose_bar, loose_end] = known + np.arange(len(loose_bar))
        # Whatever meets a bar beyond the place where it ends meets it there.
        limits = np.sort(distance[ends], axis=1)[bar]
        attached = (self.ends >= 0)[bar]
        distance = np.clip(distance, *np.where(attached, limits, (-np.inf, np.inf)).T)
        outermost = np.column_stack([np.full(len(bars), np.inf), np.full(len(bars), -np.inf)])
        np.minimum.at(outermost[:, 0], bar[:known], distance[:known])
        np.maximum.at(outermost[:, 1], bar[:known], distance[:known])
        inner = outermost[loose_bar, loose_end]
        overrun = np.where(loose_end, distance[known:] - inner, inner)
        trimmed = overrun <= np.minimum(OVERRUN + bars.radius, bars.length / 4)[loose_bar]
        distance[known:][trimmed] = inner[trimmed]

        order = np.lexsort((distance, bar))
        spacing = np.minimum(np.where(bars.upright, ONE_FLOOR, ONE_JOINT), 0.4 * bars.length)[bar[order]]
        close = _close(bar[order], distance[order], spacing)
        links = np.concatenate([pairs(self.links), np.column_stack([order[:-1], order[1:]])[close]])
        node_of = components(len(bar), links)
        count = int(node_of.max(initial=-1)) + 1
        return Joints(node_of.tolist(), *_stops(len(bars), count, bar, node_of, distance), count, known)


def _close(bar: Ints, distance: Floats, spacing: Floats) -> Bools:
    """Which stations, in order, are one with the next. A run that is too long is parted at its widest gaps."""
    gaps = np.diff(distance)
    close = (np.diff(bar) == 0) & (gaps < spacing[1:])
    while len(bar):
        run = np.concatenate([[0], np.cumsum(~close)])
        extent = np.bincount(run[1:], gaps * close, minlength=run[-1] + 1)
        widest = np.zeros(len(extent))
        np.maximum.at(widest, run[1:], gaps * close)
        parted = close & (extent[run[1:]] >= spacing[1:]) & (gaps > widest[run[1:]] - 1e-6)
        if not parted.any():
            break
        close &= ~parted
    return close


def _stops(bars: int, nodes: int, bar: Ints, node: Ints, distance: Floats) -> tuple[Ints, Floats]:
    stops, which = np.unique(bar * nodes + node, return_inverse=True)
    low, high = np.full(len(stops), np.inf), np.full(len(stops), -np.inf)
    np.minimum.at(low, which, distance)
    np.maximum.at(high, which, distance)
    (bar, node), distance = np.divmod(stops, max(nodes, 1)), (low + high) / 2
    order = np.lexsort((distance, bar))
    bar, node, distance = bar[order], node[order], distance[order]
    end = np.select([np.diff(bar, prepend=-1) != 0, np.diff(bar, append=bars) != 0], [0, 1], MIDDLE)
    return np.array([bar, node, end], dtype=np.int64), distance
