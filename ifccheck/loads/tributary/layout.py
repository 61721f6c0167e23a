"""Cutting a floor into panels, choosing how each spans, and sharing it among its bearers."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import atan2, hypot, pi
from typing import Any, Literal

import numpy as np
import shapely
from shapely import Polygon

from ifccheck.basics.arrays import Floats, Ints, PlanPoint
from ifccheck.basics.units import DEGREE
from ifccheck.loads.tributary.cells import (
    GRID,
    NONE,
    Cell,
    Lines,
    common,
    joined,
    less,
    polygons_of,
)
from ifccheck.loads.tributary.nearest import convex_cells, nearest_cells
from ifccheck.loads.tributary.one_way import NO_SPAN, Segment, Sweep, cells_of, sweep
from ifccheck.model import Area

CLOSING = 0.2  # m added to each end of a bearer, so that panels close
SQUARISH = 1.5  # a panel whose two spans are within this ratio can act both ways
SKEWED = 0.05  # the cosine between two spans that are not square to each other
OUT_OF_STEP = 1.3  # a panel turns from the floor's direction only to save a span this much longer than the rest
SMALLEST_LOSS = 0.5  # m²; less than this goes to the nearest bearer, however far


@dataclass(frozen=True, slots=True)
class Action:
    """What is known about how a floor spans."""

    way: Literal["one-way", "two-way"] | None = None
    direction: PlanPoint | None = None
    furthest: float = np.inf  # from a bearer that a part of it can be, between bearers
    overhang: float = np.inf  # and beyond the outermost


@dataclass(frozen=True, slots=True)
class Bay:
    plan: Polygon
    direction: PlanPoint | None  # None when two-way


@dataclass(frozen=True, eq=False)
class Layout:
    """A floor as cells that do not overlap and that cover it. A cell with no bearer is out of reach of any."""

    lines: Lines
    bays: Sequence[Bay]
    cells: Sequence[Cell]
    bay_of: Ints  # by cell
    usual_span: float  # of its one-way bays; 0 if it has none
    overhangs: Sequence[tuple[int, Area]] = ()  # by bay: the long parts of one-way bays beyond their last bearer

    @cached_property
    def plans(self) -> Any:
        return np.array([cell.plan for cell in self.cells], dtype=object)

    @cached_property
    def bearer(self) -> Ints:
        return np.array([cell.bearer for cell in self.cells], dtype=np.int64)

    @cached_property
    def along(self) -> Floats:
        return np.array([cell.along for cell in self.cells], dtype=np.float64).reshape(-1, 2)

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.plans)

    @cached_property
    def depths(self) -> Floats:
        """By cell: the distance from its bearer to its furthest corner."""
        corners, cell = shapely.get_coordinates(self.plans, return_index=True)
        corners, cell = corners[self.bearer[cell] != NONE], cell[self.bearer[cell] != NONE]
        lines, bearer = self.lines, self.bearer[cell]
        foot = np.clip(lines.position(bearer, corners, lines.unit[bearer]), 0, 1)[:, None] * lines.run[bearer]
        depths = np.zeros(len(self.cells))
        np.maximum.at(depths, cell, np.linalg.norm(corners - lines.ends[bearer, 0] - foot, axis=1))
        return depths

    @cached_property
    def out_of_reach(self) -> Area:
        return joined(self.plans[self.bearer == NONE])

    def without(self, region: Area) -> "Layout":
        """With `region` taken off the bearers."""
        cells, bays = [], []
        for cell, bay, touched in zip(self.cells, self.bay_of, shapely.intersects(region, self.plans), strict=True):
            parts = [cell]
            if touched:
                kept, taken = less(cell.plan, region), common(cell.plan, region)
                parts = [part for part in (cell._replace(plan=kept), Cell(taken, NONE, (1, 0))) if part.plan.area]
            cells += parts
            bays += [bay] * len(parts)
        return Layout(self.lines, self.bays, cells, np.array(bays, dtype=np.int64), self.usual_span, self.overhangs)


def lay_out(floor: Area, lines: Lines, action: Action) -> Layout:
    panels = _panels(floor, lines) if len(lines.ends) else []
    if not panels:
        whole = list(shapely.get_parts(floor))
        loose = [Cell(part, NONE, (1.0, 0.0)) for part in whole]
        return Layout(lines, [Bay(part, None) for part in whole], loose, np.arange(len(whole)), 0.0)

    beams, on_columns = _bearers_by_panel(panels, lines)
    sweeps, usual = _one_way_sweeps(panels, beams, on_columns, action)
    found: list[tuple[int, Cell]] = []
    left: list[tuple[int, Area]] = []
    overhangs: list[tuple[int, Area]] = []
    swept = dict(zip(sweeps, cells_of(list(sweeps.values())), strict=True))
    for index, panel in enumerate(panels):
        cells = swept.get(index)
        if cells is None and index not in on_columns:
            cells = convex_cells(panel, beams[index])
        if not cells:
            left.append((index, panel))
            continue
        found += [(index, cell) for cell in cells if cell.bearer != NONE]
        if spare := [cell.plan for cell in cells if cell.bearer == NONE]:
            overhangs += [(index, part) for part in polygons_of(joined(spare))]
    left = sorted(left + overhangs, key=lambda entry: entry[0])
    if left:
        found += [(left[place][0], cell) for place, cell in nearest_cells([part for _, part in left], lines)]

    prevailing = _prevailing(list(sweeps.values()), [panels[index].area for index in sweeps]) if sweeps else None
    bays = [
        Bay(panel, sweeps[index].direction if index in sweeps else None if index in on_columns else prevailing)
        for index, panel in enumerate(panels)
    ]
    bay_of = np.array([bay for bay, _ in found], np.int64)
    layout = Layout(lines, bays, [cell for _, cell in found], bay_of, usual, overhangs)
    return _within_reach(layout, floor, action)


def _panels(floor: Area, lines: Lines) -> list[Polygon]:
    cuts = lines.lengthened(np.full(len(lines.ends), CLOSING))[~lines.is_point]
    network = shapely.union_all([*cuts, floor.boundary], grid_size=GRID)
    faces = np.array(polygons_of(shapely.polygonize(shapely.get_parts(network))), dtype=object)
    shapely.prepare(floor)
    faces = faces[shapely.contains(floor, shapely.point_on_surface(faces))]
    return list(shapely.simplify(faces, 1e-6))


def _bearers_by_panel(panels: list[Polygon], lines: Lines) -> tuple[list[list[Segment]], set[int]]:
    """The lines that run along or into each panel, and not just up to it; and which panels have columns."""
    cores = lines.lengthened(-np.minimum(lines.reach + 0.05, 0.49 * lines.length))
    pairs = shapely.STRtree(panels).query(cores, "dwithin", lines.reach)
    rows = np.column_stack([lines.ends.reshape(-1, 4), lines.reach]).tolist()
    beams: list[list[Segment]] = [[] for _ in panels]
    for bearer, panel in pairs[:, ~lines.is_point[pairs[0]]].T.tolist():
        beams[panel].append((bearer, *rows[bearer]))
    return beams, set(pairs[1, lines.is_point[pairs[0]]].tolist())


def _one_way_sweeps(
    panels: list[Polygon], beams: list[list[Segment]], on_columns: set[int], action: Action
) -> tuple[dict[int, Sweep], float]:
    """The panels that span one way, and their usual span."""
    if action.way == "two-way":
        return {}, 0.0
    rings, options = _rings(panels), {}
    for index in range(len(panels)):
        if beams[index] and index not in on_columns:
            tried = [sweep(rings[index], beams[index], direction) for direction in _directions(beams[index])]
            options[index] = sorted(tried, key=lambda option: round(option.span, 2))
    if not options:
        return {}, 0.0
    areas = np.array([panels[index].area for index in options])
    best = [tried[0] for tried in options.values()]
    squarish = [len(tried) > 1 and _is_squarish(rings[index][0], *tried[:2]) for index, tried in options.items()]
    both_ways = areas[squarish].sum() + sum(panels[index].area for index in on_columns)
    if action.way is None and action.direction is None and both_ways > sum(panel.area for panel in panels) / 2:
        return {}, 0.0

    spans = np.array([option.span for option in best])
    order = np.argsort(spans)
    usual = float(spans[order[np.searchsorted(np.cumsum(areas[order]), areas.sum() / 2)]])
    direction = action.direction or _prevailing(best, areas.tolist())
    chosen = {}
    for index, tried in options.items():
        same = (option for option in tried if _angle(option.direction) == _angle(direction))
        in_step = next(same, None) or sweep(rings[index], beams[index], direction)
        if action.direction:
            turns = in_step.span > max(0.9 * NO_SPAN, tried[0].span)
        else:
            turns = in_step.span > OUT_OF_STEP * max(usual, tried[0].span)
        chosen[index] = tried[0] if turns else in_step
    return chosen, usual


def _is_squarish(outline: list[PlanPoint], shorter: Sweep, longer: Sweep) -> bool:
    """In a skewed bay the long way's strips are cut short by the beams beside them, so its size is asked too."""
    if longer.span >= SQUARISH * shorter.span:
        return False
    if abs(np.dot(shorter.direction, longer.direction)) < SKEWED:
        return True
    across, along = np.ptp(np.array(outline) @ np.array([shorter.direction, longer.direction]).T, axis=0)
    return bool(along < SQUARISH * across)


def _rings(panels: list[Polygon]) -> list[list[list[PlanPoint]]]:
    """By panel: the corners of its outline and of each hole."""
    rings, panel = shapely.get_rings(panels, return_index=True)
    corners, ends = shapely.get_coordinates(rings).tolist(), np.cumsum(shapely.get_num_coordinates(rings)).tolist()
    found: list[list[list[PlanPoint]]] = [[] for _ in panels]
    for owner, (start, end) in zip(panel.tolist(), pairwise([0, *ends]), strict=True):
        found[owner].append(corners[start:end])
    return found


def _angle(direction: PlanPoint) -> int:
    """Of a line, in whole degrees."""
    return round(atan2(direction[1], direction[0]) % pi / DEGREE + 0.123) % 180  # the offset keeps 22.5 off an edge


def _directions(beams: list[Segment]) -> list[PlanPoint]:
    """Square to the three longest families of parallel bearers."""
    lengths: dict[int, float] = {}
    normals: dict[int, PlanPoint] = {}
    for _, x0, y0, x1, y1, _ in beams:
        length = hypot(x1 - x0, y1 - y0)
        normal = ((y0 - y1) / length, (x1 - x0) / length)
        angle = _angle(normal)
        lengths[angle] = lengths.get(angle, 0.0) + length
        normals.setdefault(angle, normal)
    return [normals[angle] for angle in sorted(sorted(lengths, key=lambda angle: -lengths[angle])[:3])]


def _prevailing(sweeps: list[Sweep], areas: list[float]) -> PlanPoint:
    votes: Counter[int] = Counter()
    for option, area in zip(sweeps, areas, strict=True):
        votes[_angle(option.direction)] += round(area * 1e4)
    winner = max(sorted(votes), key=votes.__getitem__)
    return next(option.direction for option in sweeps if _angle(option.direction) == winner)


def _within_reach(layout: Layout, floor: Area, action: Action) -> Layout:
    if not len(layout.cells) or layout.depths.max() <= min(action.furthest, action.overhang):
        return layout
    shapes = layout.lines.shapes
    between = joined(shapely.buffer(shapes, action.furthest, quad_segs=4))
    outermost = shapely.geometrycollections(shapes).convex_hull.buffer(action.overhang, join_style="mitre")
    beyond = [part for part in polygons_of(less(floor, common(between, outermost))) if part.area > SMALLEST_LOSS]
    return layout.without(shapely.MultiPolygon(beyond)) if beyond else layout
