"""The pieces that a floor is cut into, and small helpers for plane geometry."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from ifccheck.basics.arrays import Bools, Floats, Ints, PlanPoint
from ifccheck.model import Area

NONE = -1  # in place of a bearer's index
SLIVER = 1e-3  # m; anything thinner is noise
GRID = 1e-7  # m; overlays snap to it, since in floating point they can drop a piece whose edges nearly coincide


@dataclass(frozen=True, eq=False)
class Lines:
    """What a floor rests on, in plan. A column has both ends at one point."""

    ends: Floats  # (n, 2, 2)
    reach: Floats  # how far from its centre line it can still touch a slab

    @cached_property
    def run(self) -> Floats:
        return self.ends[:, 1] - self.ends[:, 0]

    @cached_property
    def length(self) -> Floats:
        return np.hypot(self.run[:, 0], self.run[:, 1])

    @cached_property
    def is_point(self) -> Bools:
        return self.length < SLIVER

    @cached_property
    def unit(self) -> Floats:
        return self.run / np.maximum(self.length, SLIVER)[:, None]

    @cached_property
    def shapes(self) -> Any:
        return self.lengthened(np.zeros(len(self.ends)))

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    def lengthened(self, by: Floats) -> Any:
        """As shapely geometries, with `by` added at each end."""
        extra = self.unit * by[:, None]
        shapes = shapely.linestrings(np.stack([self.ends[:, 0] - extra, self.ends[:, 1] + extra], axis=1))
        shapes[self.is_point] = shapely.points(self.ends[self.is_point, 0])
        return shapes

    def position(self, bearer: Ints, point: Floats, along: Floats) -> Floats:
        """How far along each bearer, from 0 to 1, a point's load lands when it travels square to `along`."""
        run = np.einsum("ij,ij->i", self.run[bearer], along)
        return np.einsum("ij,ij->i", point - self.ends[bearer, 0], along) / np.where(np.abs(run) < 1e-9, np.inf, run)


class Cell(NamedTuple):
    """A piece of floor whose load goes to one bearer."""

    plan: Area
    bearer: int
    along: PlanPoint  # a unit vector square to the way that the load travels
    opposite: int = NONE  # the bearer at the other end of a one-way span


def is_substantial(shapes: Any) -> Bools:
    """Which of these geometries are thicker than a sliver."""
    return shapely.area(shapes) > SLIVER / 2 * shapely.length(shapes)


def polygons_of(shape: Any) -> list[Polygon]:
    """The polygons in any geometry, without lines and slivers."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return list(parts[is_substantial(parts)])


def area_of(shape: Any) -> Area:
    if isinstance(shape, Polygon) and is_substantial(shape):
        return shape
    parts = polygons_of(shape)
    return parts[0] if len(parts) == 1 else MultiPolygon(parts)


def joined(shapes: Any) -> Area:
    return area_of(shapely.union_all(_mended(shapes), grid_size=GRID))


def common(shape: Any, other: Any) -> Area:
    return area_of(overlaps(shape, other))


def overlaps(shapes: Any, others: Any) -> Any:
    """Pair by pair, and not yet rid of lines and slivers."""
    return shapely.intersection(_mended(shapes), _mended(others), grid_size=GRID)


def clipped(shapes: Any, region: Area) -> tuple[Ints, Any]:
    """The indices of those that overlap `region`, and their parts inside it. Most need no cutting."""
    roomy, tight = (region.buffer(by, join_style="mitre") for by in (10 * GRID, -10 * GRID))
    shapely.prepare([roomy, tight])
    near = np.flatnonzero(shapely.intersects(tight, shapes))
    parts = shapes[near]
    cut = ~shapely.covers(roomy, parts)
    parts[cut] = overlaps(parts[cut], region)
    return near, parts


def less(shape: Any, other: Any) -> Area:
    return area_of(shapely.difference(_mended(shape), _mended(other), grid_size=GRID))


def _mended(shapes: Any) -> Any:
    return shapely.make_valid(shapes, method="structure", keep_collapsed=False)


def filled(shape: Any) -> Area:
    """Without its openings."""
    return joined([Polygon(part.exterior) for part in polygons_of(shape)])


def without_strips(shape: Area, width: float) -> Area:
    """Without the parts that are narrower than `width`."""
    core = shape.buffer(-width / 2, join_style="mitre")
    return common(core.buffer(width / 2, join_style="mitre"), shape)


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def ranges(counts: Ints) -> tuple[Ints, Ints]:
    """For groups of these sizes: each item's group, and its place in the group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - np.repeat(np.cumsum(counts) - counts, counts)
