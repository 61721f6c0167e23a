"""Mechanisms and buckling."""

import numpy as np
import pytest
from pytest import approx

from ifccheck.loads.loading import Pattern
from ifccheck.response.diagrams import AXIAL, MOMENT
from tests.response.sketch import FIXED, E, Sketch, closes, design, section, under


def portal(sketch, y=0, knees="pp", **more):
    columns = {sketch.column((x, y, 0), (x, y, 4), ends="pf") for x in (0, 6)}
    beam = sketch.span((0, y, 4), (6, y, 4), ends=knees, **more)
    sketch.support((0, y, 0), (6, y, 0))
    sketch.line(beam, 1e3)
    return columns, beam


def test_a_hinge_at_midspan_is_named_and_the_rest_is_still_solved():
    sketch = Sketch()
    halves = {sketch.span((0, 0, 0), (3, 0, 0)), sketch.span((3, 0, 0), (4, 0, 0), (6, 0, 0))}
    carried, sound = sketch.span((4, 0, 0), (4, 5, 0)), sketch.span((0, 9, 0), (6, 9, 0))
    sketch.support((0, 0, 0), (6, 0, 0), (4, 5, 0), (0, 9, 0), (6, 9, 0))
    for span in range(4):
        sketch.line(span, 1e3)
    response = sketch.solve()
    ((kind, status, named),) = sketch.findings()
    assert (kind, status) == ("unstable", "fail") and halves <= named
    assert sketch.analyser().structure.grounded == {sound}
    assert {key for hold in sketch.notes.holds if hold.status == "fail" for key in hold.elements} == halves | {carried}
    assert response.balance["D"].not_carried[2] == approx(-11e3)
    assert under(response, sound)[:, MOMENT].max() == approx(4.5e3) and closes(response)


def test_a_cantilever_on_a_pin_is_a_mechanism():
    sketch = Sketch()
    arm = sketch.span((0, 0, 0), (2, 0, 0), ends="ft")
    sketch.support((0, 0, 0))
    sketch.line(arm, 1e3)
    assert sketch.solve().balance["D"].not_carried[2] == approx(-2e3)
    assert sketch.findings() == [("unstable", "fail", {arm})]


@pytest.mark.parametrize("angle", [0, 0.7])
@pytest.mark.parametrize(("stated", "status"), [(True, "fail"), (False, "review")])
def test_a_fully_pinned_portal_is_named_though_gravity_does_not_move_it(angle, stated, status):
    sketch = Sketch(angle)
    columns, beam = portal(sketch, stated=stated)
    response = sketch.solve()
    assert sketch.findings() == [("unstable", status, columns)]
    assert under(response, beam)[:, MOMENT].max() == approx(4.5e3)


@pytest.mark.parametrize("angle", [0, 0.7])
def test_a_rigid_plane_portal_needs_nothing_to_hold_it_out_of_its_plane(angle):
    sketch = Sketch(angle)
    _, beam = portal(sketch, knees="ff")
    sketch.push((0, 0, 4), (2e3, 0, 0), "W")
    response = sketch.solve()
    assert under(response, beam, "W")[0, MOMENT] == approx(4e3, rel=2e-3)
    assert not sketch.findings() and response.balance["W"].not_carried == approx((0, 0, 0), abs=1e-6)


def test_lateral_load_that_only_a_restraint_takes_is_not_carried_and_is_reported():
    sketch = Sketch()
    portal(sketch, knees="ff")
    sketch.push((0, 0, 4), (0, 2e3, 0), "W")
    response = sketch.solve()
    assert response.balance["W"].not_carried == approx((0, 2e3, 0)) and closes(response)
    assert [kind for kind, _, _ in sketch.findings()] == ["no_lateral_system"]


def test_a_slender_rod_is_not_taken_for_a_mechanism():
    sketch = Sketch()
    portal(sketch)
    rod = sketch.brace((0, 0, 0), (6, 0, 4), shape=section(1e-5, 1e-11, 1e-11, 1e-11))
    sketch.push((0, 0, 4), (600, 0, 0), "W")
    assert under(sketch.solve(), rod, "W")[0, AXIAL] == approx(100 * 52**0.5)
    assert not sketch.findings()


@pytest.mark.parametrize(("assumed", "status"), [(False, "fail"), (True, "review")])
def test_load_past_buckling_is_unstable_and_gives_no_lateral_numbers(assumed, status):
    sketch = Sketch()
    pole = sketch.column((0, 0, 0), (0, 0, 4), shape=section(area=0.1, iy=3e-4))
    sketch.support((0, 0, 0), held=FIXED)
    sketch.push((0, 0, 4), (0, 0, -0.8 * np.pi**2 * E * 3e-4 / 8**2), Pattern("D", "D", assumed=assumed))
    sketch.push((0, 0, 4), (1e3, 0, 0), "W")
    response = sketch.solve({"D": 0.99, "W": 1.0}, {"D": 1.01, "W": 1.0}, {"D": 9.0, "W": 1.0}, {"D": 1.01})
    assert response.unstable.tolist() == [False, True, True, True]
    assert set(response.factored(np.array([pole])).columns) == {0, 3}
    assert not response.reactions.by_combination[:, 1:].any() and not response.displacements_under(1).any()
    assert sketch.findings() == [("unstable", status, {pole})] and sketch.notes.omissions


@pytest.mark.parametrize(("share", "found"), [(0.7, 0), (1.05, 1)])
def test_a_pinned_column_past_its_euler_load_is_named(share, found):
    sketch = Sketch()
    sketch.column((0, 0, 0), (0, 0, 9), ends="pp", shape=section(area=0.1))
    sketch.support((0, 0, 0))
    sketch.support((0, 0, 9), held=(True, True, False, False, False, False))
    sketch.push((0, 0, 9), (0, 0, -share * np.pi**2 * E * 1e-4 / 81))
    sketch.solve()
    assert sketch.findings() == [("unstable", "fail", {0})] * found


def test_one_post_that_buckles_does_not_take_the_second_order_analysis_from_the_rest():
    sketch = Sketch()
    pole = sketch.column((0, 0, 0), (0, 0, 4), shape=section(area=0.1, iy=3e-4))
    post = sketch.column((9, 0, 0), (9, 0, 4), shape=section(ix=1e-7, iy=1e-7))
    sketch.support((0, 0, 0), (9, 0, 0), held=FIXED)
    sketch.push((0, 0, 4), (0, 0, -2e6))
    sketch.push((9, 0, 4), (0, 0, -5e3))
    sketch.push((0, 0, 4), (1e3, 0, 0), "W")
    response = sketch.solve({"D": 1.0, "W": 1.0})
    k = (2e6 / (0.8 * E * 3e-4)) ** 0.5
    assert design(response, pole)[0, 0, MOMENT] == approx(1e3 * np.tan(4 * k) / k, rel=1e-4)
    assert sketch.findings() == [("unstable", "fail", {post})]


def test_a_cantilever_that_only_the_twist_of_an_open_section_holds_is_as_good_as_a_mechanism():
    sketch = Sketch()
    sketch.span((0, -4, 0), (0, 0, 0), (0, 4, 0), shape=section(j=2e-7))
    arm = sketch.span((0, 0, 0), (2, 0, 0), ends="ft")
    sketch.support((0, -4, 0), (0, 4, 0), held=FIXED)
    sketch.push((2, 0, 0), (0, 0, -2e3))
    response = sketch.solve()
    twist = 4e3 / 2 * 4 / (E * 11_200 / 29_000 * 2e-7)
    assert response.displacements[0, sketch.node((2, 0, 0)), 2] == approx(-2 * twist, rel=1e-3)
    assert sketch.findings() == [("unstable", "fail", {arm})]


def test_each_combination_that_sways_is_found_and_each_pole_that_causes_it_is_named():
    """A cantilever buckles at π² 0.8 EI / (2L)². Each case loads a pole of its own."""
    sketch, shares = Sketch(), (0.3, 0.9, 0.98, 1.02, 1.1, 1.6)
    poles = [sketch.column((x, 0, 0), (x, 0, 4), shape=section(area=0.1, iy=3e-4)) for x in (0, 9, 18)]
    sketch.support((0, 0, 0), (9, 0, 0), (18, 0, 0), held=FIXED)
    for x, case in ((0, "D"), (9, "L"), (18, "S")):
        sketch.push((x, 0, 4), (0, 0, -0.8 * np.pi**2 * E * 3e-4 / 8**2), case)
    sketch.push((0, 0, 4), (1e3, 0, 0), "W")
    response = sketch.solve(*({case: share, "S": 0.2, "W": 1.0} for case in ("D", "L") for share in shares))
    assert response.unstable.tolist() == [share > 1 for share in shares] * 2
    assert sketch.findings() == [("unstable", "fail", set(poles[:2]))]
