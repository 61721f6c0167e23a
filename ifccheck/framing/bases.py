"""What each column stands on. A foot with nothing under it is a base; one over a missing column is not."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from ifccheck.basics.arrays import Floats, Ints
from ifccheck.framing.bars import Bars
from ifccheck.framing.bearings import Bearing
from ifccheck.framing.contacts import MIDDLE
from ifccheck.framing.joints import Joints, Stations, Stop
from ifccheck.framing.proximity import around, dot, overlapping
from ifccheck.framing.structure import GROUND
from ifccheck.framing.surroundings import Surroundings
from ifccheck.framing.tolerances import Tolerances
from ifccheck.model import Footing, Slab, Wall

IN_LINE = 0.35  # in plan, for one thing to be under another
NEIGHBOURS = 6
WALL = -2  # in place of a key: a wall between explains the footing under it


@dataclass(frozen=True, slots=True)
class Beneath:
    """What lies plumb under a point, however far."""

    anything: bool = False
    column: int | None = None  # key of a column or footing: a sign that a column once stood between


@dataclass(frozen=True, slots=True)
class Foot:
    """The foot of an upright with no other upright under it."""

    bar: int
    on: dict[type, int]
    beneath: Beneath
    beams: list[int]  # for each beam that meets it: which end of the beam, or MIDDLE
    tail: bool  # it ends free, just below beams that meet it
    is_post: bool  # far above the bottom of the building, and no base of its own: a truss web, say
    borne: bool  # it is clear of the bottom of the building, on a beam that may well carry it
    raised: bool  # beams meet it there, well above the bottom of the building


def look_down(bars: Bars, near: Surroundings, points: Floats, clear: float) -> list[Beneath]:
    if not len(points):
        return []
    # The index is by height, so the search is made flat and the heights are compared afterwards.
    flat = (1, 1, 0)
    here = around(points, points, IN_LINE) * flat
    point, bar = overlapping(here, around(bars.start, bars.end, 0.0) * flat)
    run = (bars.end - bars.start)[bar]
    between = points[point] - bars.start[bar]
    share = np.clip(dot(between[:, :2], run[:, :2]) / np.maximum(dot(run[:, :2], run[:, :2]), 1e-9), 0, 1)
    offset = between - np.where(bars.upright[bar], 1.0, share)[:, None] * run
    under = (np.linalg.norm(offset[:, :2], axis=1) <= IN_LINE) & (offset[:, 2] > clear + bars.faces[bar, 1])
    under &= bars.upright[bar] | bars.level[bar]
    hits = [
        (p, -offset[i, 2], bars.keys[b] if bars.upright[b] else None)
        for i, p, b in zip(np.flatnonzero(under), point[under], bar[under], strict=True)
    ]
    point, solid = near.over(points, IN_LINE / 2)
    drop = points[point, 2] - near.top(solid, points[point])
    hits += [
        (p, -d, near.keys[s] if near.footing[s] else WALL if near.wall[s] and near.bearing[s] else None)
        for p, s, d in zip(point, solid, drop, strict=True)
        if d > clear
    ]
    found = [Beneath()] * len(points)
    for index, _, key in sorted(hits, key=lambda hit: hit[:2]):
        found[index] = Beneath(True, None if key == WALL else found[index].column if key is None else key)
    return found


def bear_columns(
    stations: Stations,
    joints: Joints,
    near: Surroundings,
    reach: Floats,
    bearings: dict[int, Bearing],
    limits: Tolerances,
) -> None:
    """Add to `bearings`, by station."""
    bars = stations.bars
    stated = {bearing.bar for station, bearing in bearings.items() if stations.ends[bearing.bar, 0] == station}
    columns = [
        bar
        for bar in np.flatnonzero(bars.upright).tolist()
        if not any(bars.upright[s.bar] and s.end != 0 for s in joints.at[joints.end(bar, 0)] if s.bar != bar)
    ]
    chosen = np.array(columns, dtype=np.int64)
    touching = _touching(bars, near, chosen, reach, limits)
    beneath = look_down(bars, near, bars.start[chosen], limits.end_gap)
    walls = near.boxes[near.wall & near.bearing, 0, 2]
    bottom = min(bars.start[chosen, 2].min(initial=np.inf), walls.min(initial=np.inf))
    feet = []
    for bar, below in zip(columns, beneath, strict=True):
        beams = [stop for stop in joints.at[joints.end(bar, 0)] if not bars.upright[stop.bar]]
        height = float(bars.start[bar, 2] - bottom)
        borne = height > limits.end_gap and any(
            not bars.classed_as_column[bar] or _spans_past(bars, joints, stop, limits) for stop in beams
        )
        is_post = height > limits.storey and bool(bars.length[bar] < limits.storey or borne)
        ends, tail = [stop.end for stop in beams], has_tail(bars, joints, bar, limits)
        raised = height > limits.step and bool(beams)
        feet.append(Foot(bar, touching.get(bar, {}), below, ends, tail, is_post, borne, raised))
    lowest = [f for f in feet if f.bar in stated or Footing in f.on or not (f.beneath.anything or f.is_post)]
    # Truss posts are level with each other, and would pass for a terrace of bases if they were asked.
    asked = [f.bar for f in lowest if f.bar in stated or Footing in f.on or not f.borne]
    drops = _drops(bars, near, [f.bar for f in lowest], asked)
    founded = sum(foot.bar in stated or Footing in foot.on for foot in feet)
    for foot in (foot for foot in feet if foot.bar not in stated):
        drop = drops.get(foot.bar, np.inf)
        if Footing in foot.on:
            bearings[stations.at_end(foot.bar, 0)] = Bearing(foot.bar, foot.on[Footing])
        elif MIDDLE in foot.beams and (drop > limits.end_gap or near.footing.any()):
            continue  # it stands on that beam
        elif bearing := _without_footing(bars, joints, foot, drop, limits):
            odd = bearing.basis == "no footing" and founded > len(asked) / 2
            bearings[stations.at_end(foot.bar, 0)] = replace(bearing, basis="odd base") if odd else bearing


def _spans_past(bars: Bars, joints: Joints, beam: Stop, limits: Tolerances) -> bool:
    """The beam runs through this stop, from a column that goes on down to another."""
    held = [stop.distance for stop in joints.stops[beam.bar] if _goes_down(bars, joints, stop.node, limits)]
    return bool(held) and held[0] < beam.distance < held[-1]


def _goes_down(bars: Bars, joints: Joints, node: int, limits: Tolerances) -> bool:
    return any(bars.upright[stop.bar] and stop.distance > limits.step for stop in joints.at[node])


def has_tail(bars: Bars, joints: Joints, bar: int, limits: Tolerances) -> bool:
    """An upright that runs on a little way below its lowest beams, as a hanger does past their bottom flanges."""
    foot, *above = joints.stops[bar]
    if len(joints.at[foot.node]) > 1 or len(above) < 2 or above[0].distance - foot.distance > limits.step:
        return False
    return any(bars.level[stop.bar] for stop in joints.at[above[0].node])


def _without_footing(bars: Bars, joints: Joints, foot: Foot, drop: float, limits: Tolerances) -> Bearing | None:
    bar = foot.bar
    if Wall in foot.on:
        return Bearing(bar, foot.on[Wall])
    under_beam = any(stop.end == MIDDLE for stop in joints.at[joints.end(bar, 1)])
    if foot.beams and drop > limits.end_gap and under_beam and not bars.classed_as_column[bar]:
        return None  # a hanger
    if drop < limits.storey and not (foot.beams and _on_cantilever(bars, joints, bar, limits)):
        step = limits.end_gap if under_beam else limits.step  # under a beam that runs on, it may be a hanger
        level = drop <= (limits.end_gap if foot.borne else step) and not foot.raised
        return Bearing(bar, GROUND, "no footing" if level else "high base")
    if bars.length[bar] >= limits.storey and (foot.beams or foot.tail or foot.beneath.column is not None):
        return None  # it hangs, or the column below is missing
    if Slab in foot.on and len(foot.beams) < 2:
        return Bearing(bar, foot.on[Slab], "slab")
    carries = len(joints.at[joints.end(bar, 1)]) > 1 and not under_beam
    if not (foot.beams or foot.beneath.anything) and (carries or (bars.classed_as_column[bar] and not foot.is_post)):
        return Bearing(bar, GROUND, "high base")
    return None


def _touching(
    bars: Bars, near: Surroundings, feet: Ints, reach: Floats, limits: Tolerances
) -> dict[int, dict[type, int]]:
    """By bar: the key of the highest footing, wall and slab under its foot."""
    beside = bars.half[feet, 1:].min(axis=1) + limits.touch
    point, solid = near.at(bars.start[feet], beside, float(reach[feet].max(initial=0)), limits.touch)
    rising = np.argsort(near.top(solid, bars.start[feet[point]]), kind="stable")
    found: dict[int, dict[type, int]] = {}
    for bar, under in zip(feet[point[rising]].tolist(), solid[rising].tolist(), strict=True):
        foot = bars.start[bar]
        low, high = foot[2] - reach[bar], foot[2] + (-limits.touch if near.wall[under] else limits.touch)
        if near.bearing[under] and near.is_solid(under, foot, float(bars.radius[bar]), low, high):
            found.setdefault(bar, {})[type(near.solids[under])] = near.keys[under]
    return found


def _drops(bars: Bars, near: Surroundings, feet: list[int], asked: list[int]) -> dict[int, float]:
    """How far each foot is above most of those `asked` around it. A row on a hillside is level with half of them."""
    points, others = bars.start[feet], bars.start[asked]
    if len(asked) <= NEIGHBOURS / 2:
        walls = near.boxes[near.wall & near.bearing, 0, 2]
        lowest = min(points[:, 2].min(initial=np.inf), walls.min(initial=np.inf))
        return dict(zip(feet, (points[:, 2] - lowest).tolist(), strict=True))
    tree = KDTree(others[:, :2])
    radius = tree.query(points[:, :2], min(NEIGHBOURS + 1, len(asked)))[0][:, -1] + 0.01
    rings = tree.query_ball_point(points[:, :2], radius)
    return {
        foot: height - float(np.quantile(others[[j for j in ring if asked[j] != foot], 2], 0.65, method="lower"))
        for foot, height, ring in zip(feet, points[:, 2].tolist(), rings, strict=True)
    }


def _on_cantilever(bars: Bars, joints: Joints, column: int, limits: Tolerances) -> bool:
    """A beam at the foot comes from a column close by that goes on down."""
    for tip in joints.at[joints.end(column, 0)]:
        for stop in joints.stops[tip.bar] if not bars.upright[tip.bar] else ():
            if abs(stop.distance - tip.distance) <= limits.longest_stub and _goes_down(bars, joints, stop.node, limits):
                return True
    return False
