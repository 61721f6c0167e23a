"""Closed bays of beams, level or in one sloping plane."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ifccheck.basics.arrays import Bools, Point
from ifccheck.framing.structure import Structure
from ifccheck.loads.bearers import BEAM, WALL, WIDEST_GAP, Bearers
from ifccheck.loads.plates import CRAWL_SPACE
from ifccheck.loads.tributary.cells import GRID, area_of, polygons_of
from ifccheck.loads.tributary.layout import CLOSING
from ifccheck.model import Area

LEVEL = 0.03  # the steepest slope of a beam in a level bay
PITCHES = (0.008, 1.75)  # the flattest and steepest slope of a rafter
SMALLEST_FLOOR = 3.0  # m²
SMALLEST_SLOPE = 15.0  # m²; less than this is a stair or a canopy


class Bays(NamedTuple):
    """Closed bays side by side in one plane."""

    plan: Area
    plane: Point  # of the highest top of steel
    members: tuple[int, ...]

    @property
    def heights(self) -> tuple[float, float]:
        tops = shapely.get_coordinates(self.plan) @ self.plane[:2] + self.plane[2]
        return float(tops.min()), float(tops.max())


def level_bays(bearers: Bearers, structure: Structure, widest: float) -> Iterator[Bays]:
    """Above the ground, from the lowest up. Walls may close a bay, but beams must line part of it."""
    flat = np.abs(bearers.top[:, 1] - bearers.top[:, 0]) <= LEVEL * bearers.lines.length
    base = structure.nodes[:, 2].min(initial=np.inf) if (bearers.kind != BEAM).any() else -np.inf
    tops = bearers.top.mean(axis=1)
    left = (bearers.kind == BEAM) & flat & (tops > base + CRAWL_SPACE / 2)
    found: list[Bays] = []
    while left.any():
        top = float(tops[left].max())
        chosen = left & (tops > top - WIDEST_GAP)
        walls = (bearers.kind == WALL) & (tops > top - WIDEST_GAP) & (bearers.bottom[:, 0] < top - WIDEST_GAP)
        closed = _closed(bearers, chosen, walls, (0.0, 0.0), widest, SMALLEST_FLOOR)
        found += closed
        left &= ~chosen if closed else tops < top - 0.01  # a stray high beam must not split the level below it
    return reversed(found)


def sloping_bays(bearers: Bearers, widest: float) -> Iterator[Bays]:
    """Each plane falls along a rafter, and holds the beams that lie in it or just on top of it."""
    beams = bearers[bearers.kind == BEAM]
    lines = beams.lines
    slopes = (beams.top[:, 1] - beams.top[:, 0]) / lines.length
    left = (np.abs(slopes) > PITCHES[0]) & (np.abs(slopes) < PITCHES[1])
    while left.any():
        rafter = int(np.argmax(np.where(left, lines.length, 0.0)))
        a, b = (lines.unit[rafter] * slopes[rafter]).tolist()
        offsets = beams.top - lines.ends @ [a, b]
        offsets -= offsets[rafter, 0]
        parallel = np.abs(offsets[:, 1] - offsets[:, 0]) < np.maximum(0.02, PITCHES[0] / 2 * lines.length)
        chosen = parallel & (np.abs(offsets).max(axis=1) < WIDEST_GAP)
        if (chosen & left).sum() > 1:
            yield from _closed(beams, chosen, np.zeros_like(chosen), (a, b), widest, SMALLEST_SLOPE)
        left &= ~chosen


def _closed(
    bearers: Bearers, chosen: Bools, walls: Bools, slope: tuple[float, float], widest: float, smallest: float
) -> list[Bays]:
    beams, lines = bearers[chosen], bearers[chosen | walls].lines
    network = shapely.union_all(lines.lengthened(np.full(len(lines.ends), CLOSING)), grid_size=GRID)
    faces = np.array(polygons_of(shapely.polygonize(shapely.get_parts(network))), dtype=object)
    if not len(faces):
        return []
    face, beam = beams.lines.tree.query(faces, "dwithin", 0.01)
    lined = np.bincount(face, beams.lines.length[beam], len(faces)) > shapely.length(faces) / 4
    faces, radius = faces[lined], min(widest, 1e4) / 2
    wide = shapely.area(faces) > 3 * radius**2  # a smaller one cannot hold that circle
    wide[wide] = ~shapely.is_empty(shapely.buffer(faces[wide], -radius))
    found = []
    for part in polygons_of(shapely.coverage_union_all(faces[~wide])):
        if part.area > smallest:
            inside = beams[beams.lines.tree.query(part, "dwithin", 0.01)]
            level = float((inside.top - inside.lines.ends @ slope).max())
            found.append(Bays(area_of(part.simplify(1e-4)), (*slope, level), tuple(np.unique(inside.element).tolist())))
    return found
