"""Where the building is: its origin, its storeys and its grid."""

import math
import statistics
from collections.abc import Sequence

from ifccheck.basics.arrays import Point
from ifccheck.ifc.entities import Entity, instances, optional, text
from ifccheck.ifc.gathered import Reading
from ifccheck.ifc.geometry.frames import IDENTITY, ZERO, Frame, Z, as_point, frame_along
from ifccheck.ifc.physical import FAULTS
from ifccheck.ifc.solids.curves import curve_points
from ifccheck.ifc.solids.placements import grid_axes
from ifccheck.ifc.units import factor
from ifccheck.model import GridLine, Storey

NEAR = 1000.0  # within this distance of the origin, coordinates are left as they are
SAMPLES = 7


def find_origin(readings: Sequence[Reading]) -> Point:
    """A round point near a building that lies far from the origin."""
    for reading in readings:
        for ifc_class in ("IfcColumn", "IfcBeam", "IfcMember", "IfcSlab", "IfcWall", "IfcVertexPoint"):
            entities = instances(reading.file, ifc_class)
            points = [point for entity in entities[:SAMPLES] if (point := _somewhere_on(reading, entity))]
            if points:
                x, y = (statistics.median_low(point[axis] for point in points) for axis in (0, 1))
                return (round(x, -2), round(y, -2), 0.0) if NEAR < math.hypot(x, y) < 1e8 else ZERO
    return ZERO


def _somewhere_on(reading: Reading, entity: Entity) -> Point | None:
    try:
        if entity.is_a("IfcVertexPoint"):
            return reading.world.point(reading.space.point(entity[0]))
        solids, frame = reading.bodies.read(entity)
        return (reading.world @ frame).point(as_point(solids[0].triangles().points[0]))
    except FAULTS:
        return None


def on_the_map(reading: Reading) -> Frame | None:
    """From the file's coordinates to the map's, in metres, if it says."""
    for conversion in instances(reading.file, "IfcMapConversion"):
        try:
            unit = optional(conversion[1], "MapUnit")
            scale = factor(unit) if unit else reading.units.length / (conversion[7] or 1.0)
            origin = (conversion[2] * scale, conversion[3] * scale, conversion[4] * scale)
            east = (1.0 if conversion[5] is None else conversion[5], conversion[6] or 0.0, 0.0)
            frame = frame_along(Z, east, origin)
        except FAULTS:
            continue
        return None if frame == IDENTITY else frame
    return None


def read_storeys(reading: Reading) -> list[Storey]:
    """At the height of their placements, which the geometry shares, unless those do not tell them apart."""
    names, placed, written = [], [], []
    for storey in instances(reading.file, "IfcBuildingStorey"):
        elevation = (storey.Elevation or 0.0) * reading.units.length
        try:
            frame = reading.bodies.placements.frame(storey[5]) if storey[5] else Frame(origin=(0.0, 0.0, elevation))
        except FAULTS:
            frame = Frame(origin=(0.0, 0.0, elevation))
        names.append(text(storey[2]))
        placed.append(reading.world.point(frame.origin)[2])
        written.append(elevation)
    if len({round(z, 3) for z in placed}) == 1 and len(set(written)) > 1:
        placed = [z + elevation for z, elevation in zip(placed, written, strict=True)]
    return [Storey(name, z) for name, z in zip(names, placed, strict=True) if math.isfinite(z)]


def read_grids(reading: Reading) -> list[GridLine]:
    """The straight lines."""
    lines = []
    for grid in instances(reading.file, "IfcGrid"):
        for axis in grid_axes(grid):
            try:
                frame = reading.world @ reading.bodies.placements.frame(grid[5])
                points = frame.points(curve_points(axis[1], reading.space))[:, :2].tolist()
            except FAULTS:
                continue
            (x0, y0), (x1, y1) = points[0], points[-1]
            if math.dist(points[0], points[-1]) > 0.9999 * sum(map(math.dist, points, points[1:])):
                lines.append(GridLine(text(axis[0]), (x0, y0), (x1, y1)))
    return lines


def merged_storeys(storeys: list[Storey]) -> tuple[Storey, ...]:
    """From the bottom up, once each, although several files have them."""
    once = {(storey.name, round(storey.elevation, 2)): storey for storey in reversed(storeys)}
    return tuple(sorted(once.values(), key=lambda storey: (storey.elevation, storey.name)))


def merged_grids(lines: list[GridLine]) -> tuple[GridLine, ...]:
    """Once each, although exporters repeat the grid on every storey."""
    once: dict[object, GridLine] = {}
    for line in lines:
        once.setdefault((line.name, *(round(value, 2) for value in (*line.start, *line.end))), line)
    return tuple(once.values())
