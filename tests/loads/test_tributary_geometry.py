"""The plane geometry alone. Expected values are areas of rectangles, triangles and trapezoids."""

from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import example, given
from hypothesis import strategies as st
from shapely import affinity

from ifccheck.loads.tributary.cells import NONE, Lines
from ifccheck.loads.tributary.footprint import area_footprint, line_footprint, piece_footprint
from ifccheck.loads.tributary.layout import Action, lay_out


def lines(*ends):
    return Lines(np.array(ends, dtype=float).reshape(-1, 2, 2), np.full(len(ends), 0.15))


def around(polygon):
    corners = shapely.get_coordinates(polygon)
    return [(*a, *b) for a, b in pairwise(corners)]


def shares(layout):
    return np.bincount(layout.bearer, shapely.area(layout.plans), len(layout.lines.ends))


def totals(footprint, count):
    spread = footprint.density.mean(axis=1) * np.ptp(footprint.stretch, axis=1)
    return np.bincount(footprint.bearer, spread, count) + np.bincount(
        footprint.point_bearer, footprint.point_load, count
    )


BAY = shapely.box(0, 0, 6, 4)
SIDES = lines((0, 0, 6, 0), (0, 4, 6, 4), (0, 0, 0, 4), (6, 0, 6, 4))


def test_a_two_way_rectangle_gives_trapezoids_and_triangles():
    layout = lay_out(BAY, SIDES, Action("two-way"))
    assert shares(layout) == pytest.approx([8, 8, 4, 4])
    footprint = area_footprint(layout, [BAY], BAY.area)
    short = footprint.bearer == 2
    assert footprint.stretch[short] == pytest.approx(np.array([[0, 0.5], [0.5, 1]]))
    assert footprint.density[short] / 4 == pytest.approx(np.array([[0, 2], [2, 0]]), abs=1e-4)


def test_a_one_way_rectangle_spans_the_short_way_unless_told_otherwise():
    assert shares(lay_out(BAY, SIDES, Action("one-way"))) == pytest.approx([12, 12, 0, 0])
    assert shares(lay_out(BAY, SIDES, Action("one-way", (1.0, 0.0)))) == pytest.approx([0, 0, 12, 12])


def test_an_opening_takes_load_only_from_the_beam_whose_area_it_is_in():
    floor = BAY - shapely.box(2.5, 0.5, 3.5, 1.5)
    assert shares(lay_out(floor, SIDES, Action("two-way"))) == pytest.approx([7, 8, 4, 4])


def test_the_sides_of_a_triangle_share_it_as_their_lengths():
    triangle = shapely.Polygon([(0, 0), (4, 0), (4, 3)])  # its inscribed circle has a radius of 1
    assert shares(lay_out(triangle, lines(*around(triangle)), Action("two-way"))) == pytest.approx([2, 1.5, 2.5])


def test_columns_take_the_area_half_way_to_their_neighbours():
    columns = lines(*[(x, y, x, y) for x in (0, 6, 14) for y in (0, 5, 10)])
    found = shares(lay_out(shapely.box(0, 0, 14, 10), columns, Action()))
    assert found == pytest.approx(np.outer([3, 7, 4], [2.5, 5, 2.5]).ravel(), rel=1e-4)


def test_an_l_shaped_panel_agrees_with_counting_the_nearest_side_of_many_points():
    floor = shapely.Polygon([(0, 0), (9, 0), (9, 4), (4, 4), (4, 8), (0, 8)])
    sides = lines(*around(floor))
    points = shapely.points(np.mgrid[0.02:9:0.05, 0.03:8:0.05].reshape(2, -1).T)
    points = points[shapely.contains(floor, points)]
    distances = shapely.distance(points[:, None], sides.shapes)
    nearest = distances < distances.min(axis=1, keepdims=True) + 1e-9
    counted = (nearest / nearest.sum(axis=1, keepdims=True)).sum(axis=0) * 0.05**2
    assert shares(lay_out(floor, sides, Action("two-way"))) == pytest.approx(counted, rel=0.03)


def test_a_short_bay_keeps_the_direction_of_the_deck_around_it():
    beams = [(x, y0, x, y1) for x in (0, 3, 6) for y0, y1 in ((0, 8), (8, 10))]
    layout = lay_out(shapely.box(0, 0, 6, 10), lines(*beams, *[(0, y, 6, y) for y in (0, 8, 10)]), Action())
    assert shares(layout) == pytest.approx([12, 3, 24, 6, 12, 3, 0, 0, 0])


def test_a_bay_whose_beams_are_turned_turns_the_deck_too():
    along_y = [(x, 0, x, 9) for x in (0, 3, 6, 9, 12, 21)]
    along_x = [(0, 0, 12, 0), (0, 9, 12, 9), *[(12, y, 21, y) for y in (0, 3, 6, 9)]]
    found = shares(lay_out(shapely.box(0, 0, 21, 9), lines(*along_y, *along_x), Action()))
    assert found == pytest.approx([13.5, 27, 27, 27, 13.5, 0, 0, 0, 13.5, 27, 27, 13.5])


def test_what_is_beyond_reach_has_no_bearer():
    layout = lay_out(shapely.box(0, 0, 12, 4), SIDES, Action("two-way", furthest=5, overhang=2))
    assert layout.out_of_reach.area == pytest.approx(16, rel=1e-3)
    assert shapely.area(layout.plans[layout.bearer != NONE]).sum() == pytest.approx(32, rel=1e-3)


def test_a_point_or_a_line_on_a_one_way_span_is_shared_by_the_lever_rule():
    layout = lay_out(BAY, SIDES, Action("one-way"))
    point = piece_footprint(layout, np.array([[[2.0, 1.0]] * 2]), np.array([100.0]))
    assert totals(point, 4) == pytest.approx([75, 25, 0, 0])
    assert point.point_position == pytest.approx([1 / 3, 1 / 3], abs=1e-4)
    line = line_footprint(layout, np.array([[[1.0, 1.0], [5.0, 1.0]]]), np.array([10.0]))
    assert totals(line, 4) == pytest.approx([30, 10, 0, 0], rel=1e-3)


@example(15, "one-way")  # strips whose edges nearly coincide
@given(st.integers(0, 10**6), st.sampled_from(["one-way", "two-way", None]))
def test_cells_cover_any_floor_once_and_their_loads_add_up(seed, way):
    random = np.random.default_rng(seed)
    angles = np.linspace(0, 2 * np.pi, 9)[:-1] + random.uniform(0, 0.6, 8)
    floor = shapely.Polygon(random.uniform(5, 12, (8, 1)) * np.column_stack([np.cos(angles), np.sin(angles)]))
    floor -= shapely.Point(random.uniform(-2, 2, 2)).buffer(1.2, quad_segs=2)
    column = np.tile(random.uniform(-4, 4, 2), 2)
    bearers = lines(*around(floor.exterior)[:6], *random.uniform(-8, 8, (4, 4)), *[column] * (seed % 2))
    layout = lay_out(floor, bearers, Action(way))
    assert shares(layout).sum() == pytest.approx(floor.area, rel=2e-3)
    assert shapely.union_all(shapely.make_valid(layout.plans), grid_size=1e-6).area == pytest.approx(
        floor.area, rel=2e-3
    )
    footprint = area_footprint(layout, [floor], floor.area)
    assert footprint.total == pytest.approx(floor.area, rel=1e-9)
    assert totals(footprint, len(bearers.ends)) == pytest.approx(shares(layout), abs=2e-3 * floor.area)
    assert footprint.density.min() > -1e-2 * footprint.density.max()


@given(st.floats(0, 360), st.floats(-500, 500), st.sampled_from(["one-way", "two-way"]))
def test_turning_and_moving_a_floor_changes_nothing(turn, shift, way):
    def moved(shape):
        return affinity.translate(affinity.rotate(shape, turn, origin=(0, 0)), shift, -shift)

    floor = shapely.box(-0.3, 0, 6.3, 4)
    before = shares(lay_out(floor, SIDES, Action(way)))
    bearers = lines(*[shapely.get_coordinates(moved(line)).ravel() for line in SIDES.shapes])
    assert shares(lay_out(moved(floor), bearers, Action(way))) == pytest.approx(before, abs=0.01)


@pytest.mark.parametrize("skew", [10, 25, 35])
def test_long_skewed_bays_span_one_way_so_an_inner_beam_carries_a_whole_bay(skew):
    lean = 8 * np.tan(np.radians(skew))
    floor = shapely.Polygon([(0, 0), (9, 0), (9 + lean, 8), (lean, 8)])
    layout = lay_out(floor, lines(*[(x, 0, x + lean, 8) for x in (3, 6)], *around(floor)), Action())
    assert all(bay.direction is not None for bay in layout.bays)
    # A bay is 24 m². Strips square to the beams leave a triangle at each end to the girders.
    assert shares(layout)[:2] == pytest.approx([24, 24], rel=0.12)
