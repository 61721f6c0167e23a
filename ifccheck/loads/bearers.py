"""Which beams, walls and columns a slab rests on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.framing.structure import Structure
from ifccheck.loads.tributary.cells import SLIVER, Lines, cross
from ifccheck.model import Member, Model, Slab

BEAM, WALL, COLUMN = range(3)
TOUCHING = 0.13  # m below the highest beams: room for a deck or joist seats that are not modelled
WIDEST_GAP = 0.45  # m between a slab and what may still carry it
SIDE_GAP = 0.08  # m between a slab's edge and the side of a bearer
UPRIGHT = 0.2  # a member with less than this of its length in plan carries no floor or roof


@dataclass(frozen=True, eq=False)
class Bearers:
    kind: Ints
    element: Ints
    span: Ints  # -1 for a wall
    ends: Floats  # (n, 2, 3) of its line
    top: Floats  # (n, 2) of its solid, at those ends
    bottom: Floats
    half_width: Floats
    gap: Floats  # below the slab that it was found for

    def __getitem__(self, chosen: Ints | Bools) -> "Bearers":
        return Bearers(*(getattr(self, name)[chosen] for name in self.__dataclass_fields__))

    def __len__(self) -> int:
        return len(self.kind)

    @cached_property
    def lines(self) -> Lines:
        return Lines(self.ends[:, :, :2], self.half_width + SIDE_GAP)

    @cached_property
    def length(self) -> Floats:
        return np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)


def all_bearers(model: Model, structure: Structure) -> Bearers:
    """Everything that could carry a slab. In plan a column is the point at its head."""
    walls = [wall for wall in model.walls if wall.bearing and not wall.ignored and wall.key in structure.seats]
    keys = np.array([span.member for span in structure.spans], dtype=np.int64)
    roles = np.array([structure.roles[key] for key in keys.tolist()], dtype=str)
    ends = structure.nodes[structure.end_nodes].reshape(-1, 2, 3)
    in_plan = np.linalg.norm(structure.axes[:, 0, :2], axis=1)
    column = roles == "column"
    chosen = np.flatnonzero(column | ((roles != "brace") & (in_plan > UPRIGHT)))
    keys, ends, column = keys[chosen], ends[chosen], column[chosen]
    top, bottom, half_width = _solids([model.member[key] for key in keys.tolist()], ends, column)
    top[column], bottom[column] = ends[column, 1:, 2], ends[column, :1, 2]
    ends[column, 0] = ends[column, 1]

    wall_ends = np.array([[(*w.start, w.top), (*w.end, w.top)] for w in walls]).reshape(-1, 2, 3)
    return Bearers(
        np.concatenate([np.where(column, COLUMN, BEAM), np.full(len(walls), WALL)]),
        np.concatenate([keys, np.array([wall.key for wall in walls], dtype=np.int64)]),
        np.concatenate([chosen, np.full(len(walls), -1)]),
        np.concatenate([ends, wall_ends]),
        np.concatenate([top, wall_ends[:, :, 2]]),
        np.concatenate([bottom, np.array([(wall.bottom, wall.bottom) for wall in walls]).reshape(-1, 2)]),
        np.concatenate([half_width, [wall.thickness / 2 for wall in walls]]),
        np.zeros(len(keys) + len(walls)),
    )


def _solids(members: Sequence[Member], ends: Floats, column: Bools) -> tuple[Floats, Floats, Floats]:
    """Top and bottom at each end of each span, and half its width, from the solid and not from the work points."""
    boxes: dict[int, tuple[float, ...]] = {}
    rows = []
    for member, middle in zip(members, ends.mean(axis=1).tolist(), strict=True):
        piece = member.pieces[0]
        if len(member.pieces) > 1:
            piece = min(member.pieces, key=lambda p: float(np.abs(np.add(p.start, p.end) / 2 - middle).sum()))
        if (shape := id(member.drawn or member.outline)) not in boxes:
            boxes[shape] = _box(member)
        rows.append((*piece.start, *piece.end, *piece.up, *boxes[shape]))
    table = np.array(rows).reshape(-1, 12)
    start, run, up = table[:, :3], table[:, 3:6] - table[:, :3], table[:, 6:9]
    width, above, below = table[:, 9:].T
    in_plan = np.maximum(np.einsum("ij,ij->i", run[:, :2], run[:, :2]), SLIVER**2)
    axis = (
        start[:, 2:]
        + run[:, 2:] * np.einsum("nej,nj->ne", ends[..., :2] - start[:, None, :2], run[:, :2]) / in_plan[:, None]
    )
    cosine = np.sqrt(in_plan / np.maximum(np.einsum("ij,ij->i", run, run), SLIVER**2))
    upright = np.clip(np.abs(up[:, 2]) / cosine, 0, 1)
    sideways = np.sqrt(1 - upright**2)
    above, below = np.where(up[:, 2] >= 0, above, below), np.where(up[:, 2] >= 0, below, above)
    rise, drop = ((part * upright + width / 2 * sideways) / cosine for part in (above, below))
    breadth = np.where(column, np.maximum(width, above + below), width * upright + (above + below) * sideways)
    # The line of a beam in a derived analysis model is not its axis.
    stated = np.array([member.rise for member in members], dtype=np.float64)
    axis = axis + np.nan_to_num(stated - rise)[:, None]
    return axis + rise[:, None], axis - drop[:, None], breadth / 2


def _box(member: Member) -> tuple[float, float, float]:
    """Its width, and how far it reaches above and below its centroid."""
    if section := member.drawn:
        above = section.y_bar or section.d / 2
        return section.bf or section.d, above, section.d - above
    left, low, right, high = member.outline.bounds if member.outline is not None else (0.0, 0.0, 0.0, 0.0)
    return right - left, high, -low


class BearerIndex:
    def __init__(self, model: Model, structure: Structure) -> None:
        self.all = all_bearers(model, structure)
        self._high, self._low = self.all.top.max(axis=1), self.all.bottom.min(axis=1)

    def under(self, slabs: Sequence[Slab], tolerance: float) -> Bearers:
        """What carries `slabs`, with beams down to `tolerance` below the highest, in order of place."""
        gaps = np.full(len(self.all), np.inf)
        for slab in slabs:
            near, gap = self._gaps(slab)
            gaps[near] = np.minimum(gaps[near], gap)
        found = np.flatnonzero(gaps <= WIDEST_GAP)
        bearers, gap = self.all[found], gaps[found]
        beam = bearers.kind == BEAM
        lines = bearers.kind != COLUMN
        closest = max(0.0, gap[beam if beam.any() else lines].min(initial=WIDEST_GAP))
        keep = ~lines | (gap <= closest + tolerance + np.where(beam, 0.0, TOUCHING))
        keep &= ~_shielded(bearers, keep, gap - closest)
        bearers = replace(bearers, gap=gap)[keep]
        return bearers[np.lexsort(np.round(bearers.lines.ends.reshape(-1, 4), 3).T)]

    def _gaps(self, slab: Slab) -> tuple[Ints, Floats]:
        """The bearers that reach up towards a slab, and how far below its underside they stop."""
        slope, level = np.array(slab.plane[:2]), slab.plane[2]
        depth = slab.thickness * float(np.sqrt(1 + slope @ slope))
        heights = np.reshape(slab.plan.bounds, (2, 2)) * slope
        lowest, highest = level + heights.min(axis=0).sum() - depth, level + heights.max(axis=0).sum()
        near = np.flatnonzero((self._high > lowest - WIDEST_GAP) & (self._low < highest + SIDE_GAP))
        shapely.prepare(slab.plan)
        near = near[shapely.dwithin(slab.plan, self.all.lines.shapes[near], self.all.lines.reach[near])]
        bearers = self.all[near]

        at = np.tile([0.0, 1.0], (len(near), 1))
        tilted = np.abs(np.diff(bearers.top - bearers.ends[..., :2] @ slope, axis=1)[:, 0]) > SIDE_GAP
        if tilted.any():  # only the part under the slab counts
            shapes = bearers.lines.shapes[tilted]
            inside = shapely.intersection(shapes, slab.plan.buffer(float(bearers.lines.reach.max())))
            corners, line = shapely.get_coordinates(inside, return_index=True)
            places = shapely.line_locate_point(shapes[line], shapely.points(corners), normalized=True)
            first, last = np.ones(len(shapes)), np.zeros(len(shapes))
            np.minimum.at(first, line, places)
            np.maximum.at(last, line, places)
            at[tilted] = np.stack([first, last], axis=1)

        def along(values: Floats) -> Floats:
            return values[:, :1] + at * np.diff(values, axis=1)

        face = along(bearers.ends[..., :2] @ slope + level)
        gap, below = face - depth - along(bearers.top), face - along(bearers.bottom)
        beam = bearers.kind == BEAM
        # A beam may stand up from within a slab, but a wall or column that starts there is carried by it.
        rises = np.where(
            beam,
            below.min(axis=1) > (-SIDE_GAP if slab.analytical else 0.4 * depth),
            below.max(axis=1) > depth + WIDEST_GAP,
        )
        return near[rises], np.where(beam, gap.max(axis=1), gap.min(axis=1))[rises]


def _shielded(bearers: Bearers, kept: Bools, gap: Floats) -> Bools:
    """Those that get the slab's load by way of a beam: girders under joists, and walls and columns under beams."""
    lines, kind = bearers.lines, bearers.kind
    lower = np.flatnonzero((kind != BEAM) | (gap > SIDE_GAP / 2))
    which, over = lines.tree.query(lines.shapes[lower], "dwithin", lines.reach[lower])
    which = lower[which]
    which, over = which[which != over], over[which != over]
    shielded = np.zeros(len(bearers), dtype=bool)

    seated = (kind[which] == BEAM) & (kind[over] == BEAM) & kept[over]
    seated &= gap[which] - gap[over] > (bearers.top - bearers.bottom)[over, 0] - SIDE_GAP / 2
    twin = (kind[over] == COLUMN) & (bearers.bottom[over, 0] < bearers.bottom[which, 0])
    headed = (kind[which] == COLUMN) & ((kind[over] == BEAM) | ((kind[over] == WALL) & kept[over]) | twin)
    shielded[which[seated | headed]] = True

    lined = (kind[which] == WALL) & (kind[over] == BEAM) & kept[over]
    lined &= np.abs(cross(lines.unit[which], lines.unit[over])) < 0.05
    wall, beam = which[lined], over[lined]
    extent = np.clip(
        np.einsum("nej,nj->ne", lines.ends[beam] - lines.ends[wall, :1], lines.unit[wall]), 0, lines.length[wall, None]
    )
    return shielded | ((kind == WALL) & (np.bincount(wall, np.ptp(extent, axis=1), len(bearers)) > 0.8 * lines.length))
