"""Two-way action: each part of a floor goes to the nearest bearer, which between beams gives the 45 degree lines."""

from collections.abc import Sequence
from math import hypot

import numpy as np
import shapely
from shapely import Polygon

from ifccheck.basics.arrays import PlanPoint
from ifccheck.loads.tributary.cells import (
    SLIVER,
    Cell,
    Lines,
    area_of,
    common,
    is_substantial,
    joined,
    overlaps,
    ranges,
)
from ifccheck.loads.tributary.one_way import Segment
from ifccheck.model import Area

SAME_LINE = 0.02  # m
SHORTFALL = 0.35  # m; beams that stop this short of a corner still line that side
SPACING = 0.4  # m between the points that stand for a line
MOST_POINTS = 20_000

HalfPlane = tuple[float, float, float]  # a x + b y + c >= 0


def convex_cells(panel: Polygon, bearers: Sequence[Segment]) -> list[Cell] | None:
    """The exact answer, if the panel lies to one side of every bearer and they run the length of their sides."""
    hull = panel.convex_hull
    corners = [(x, y) for x, y in shapely.get_coordinates(hull)[:-1].tolist()]
    sides = _sides(corners, bearers)
    if not sides:
        return None
    cells = []
    for (a, b, c), stretches in sides.items():
        part = corners
        for other in sides.keys() - {(a, b, c)}:
            part = _clip(part, (other[0] - a, other[1] - b, other[2] - c))
        if len(part) < 3:
            continue
        stretches.sort()
        along = [x * b - y * a for x, y in part]
        starts = [start for start, _, _ in stretches] + [max(along)]
        ends = [min(along)] + [end for _, end, _ in stretches]
        if any(start - end > SHORTFALL for start, end in zip(starts, ends, strict=True)):
            return None
        for place, (_, _, bearer) in enumerate(stretches):
            piece = _clip(part, (b, -a, -(starts[place] + ends[place]) / 2)) if place else part
            if place + 1 < len(stretches):
                piece = _clip(piece, (-b, a, (starts[place + 1] + ends[place + 1]) / 2))
            if len(piece) > 2:
                cells.append(Cell(Polygon(piece), bearer, (b, -a)))
    if hull.area - panel.area > SLIVER**2:
        cells = [cell._replace(plan=common(cell.plan, panel)) for cell in cells]
    return [cell for cell in cells if cell.plan.area > SLIVER**2]


def _sides(corners: list[PlanPoint], bearers: Sequence[Segment]) -> dict[HalfPlane, list[tuple[float, float, int]]]:
    """The bearers by line, each line as the distance from it into the panel. Empty if one runs through the panel."""
    sides: dict[HalfPlane, list[tuple[float, float, int]]] = {}
    for index, x0, y0, x1, y1, _ in bearers:
        for line in sides:
            if all(abs(line[0] * x + line[1] * y + line[2]) < SAME_LINE for x, y in ((x0, y0), (x1, y1))):
                break
        else:
            length = hypot(x1 - x0, y1 - y0)
            a, b = (y0 - y1) / length, (x1 - x0) / length
            distances = [a * (x - x0) + b * (y - y0) for x, y in corners]
            if min(max(distances), -min(distances)) > SAME_LINE:
                return {}
            a, b = (a, b) if sum(distances) > 0 else (-a, -b)
            line = (a, b, -a * x0 - b * y0)
        start, end = sorted((x0 * line[1] - y0 * line[0], x1 * line[1] - y1 * line[0]))
        sides.setdefault(line, []).append((start, end, index))
    return sides


def _clip(corners: list[PlanPoint], half: HalfPlane) -> list[PlanPoint]:
    kept = []
    levels = [half[0] * x + half[1] * y + half[2] for x, y in corners]
    for place, (x, y) in enumerate(corners):
        (px, py), before, here = corners[place - 1], levels[place - 1], levels[place]
        if min(before, here) < -1e-9 and max(before, here) > 1e-9:
            share = before / (before - here)
            kept.append((px + share * (x - px), py + share * (y - py)))
        if here >= -1e-9:
            kept.append((x, y))
    return kept


def nearest_cells(regions: Sequence[Area], lines: Lines) -> list[tuple[int, Cell]]:
    """For any regions and bearers, each cell with its region's index: a Voronoi diagram of points along the bearers."""
    shapes = np.array(regions, dtype=object)
    spacing = max(SPACING, float(lines.length.sum()) / MOST_POINTS)
    counts = np.maximum(np.ceil(lines.length / spacing - 1e-6), 1).astype(np.int64)
    bearer, place = ranges(counts)
    points = lines.ends[bearer, 0] + lines.run[bearer] * ((place + 0.5) / counts[bearer])[:, None]
    kept = np.sort(np.unique(np.round(points / (10 * SLIVER)), axis=0, return_index=True)[1])
    kept = kept[_within_range(shapes, points[kept])]
    bearer, points = bearer[kept], points[kept]

    frame = shapely.box(*shapely.total_bounds(shapes)).buffer(1.0, join_style="mitre")
    if len(points) == 1:
        owners, territories = bearer, np.array([frame])
    else:
        shaken = points + np.random.default_rng(0).uniform(-1e-6, 1e-6, points.shape)  # grids are degenerate
        tiles = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(shaken), extend_to=frame, ordered=True))
        used = np.unique(shapely.STRtree(tiles).query(shapes, "intersects")[1])
        owners, starts = np.unique(bearer[used], return_index=True)
        territories = np.array([joined(group) for group in np.split(tiles[used], starts[1:])])
        smooth = shapely.coverage_simplify(territories, spacing / 2, simplify_boundary=False)
        territories = smooth if shapely.is_valid(smooth).all() else territories
    region, territory = shapely.STRtree(territories).query(shapes, "intersects")
    pieces = overlaps(shapes[region], territories[territory])
    cells = []
    for index in np.flatnonzero(is_substantial(pieces)):
        owner, piece = int(owners[territory[index]]), pieces[index]
        plan = piece if isinstance(piece, Polygon) else area_of(piece)
        cells.append((int(region[index]), Cell(plan, owner, tuple(lines.unit[owner].tolist()))))
    return cells


def _within_range(shapes: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Indices of the points that can be the nearest to some part of `shapes`, so that thin edges cost little."""
    tree = shapely.STRtree(shapely.points(points))
    outlines = shapely.segmentize(shapes, SPACING)
    probes, shape = shapely.get_coordinates(outlines, return_index=True)
    (probe, _), gap = tree.query_nearest(shapely.points(probes), return_distance=True, all_matches=False)
    furthest = np.zeros(len(shapes))
    np.maximum.at(furthest, shape[probe], gap)
    return np.unique(tree.query(shapes, "dwithin", furthest + SPACING)[1])
