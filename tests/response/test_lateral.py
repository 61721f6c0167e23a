"""Expected values are from statics, and from the closed forms for a cantilever."""

import numpy as np
import pytest
from pytest import approx

from ifccheck.analysis import equilibrium
from ifccheck.response.diagrams import AXIAL, MOMENT
from tests.response.sketch import FIXED, NOMINAL, STEEL, E, Sketch, closes, design, section, under


def shed(sketch, rigid=True, tension_only=False, middle=False):
    """Three 4 m bays by 6 m, 3 m high. The long sides are braced in their middle bay, and the ends across."""
    parts = {}
    for x in (0, 4, 8, 12):
        for y in (0, 6):
            parts[x, y] = sketch.column((x, y, 0), (x, y, 3), ends="pf")
            sketch.support((x, y, 0))
    bays = [((4, y), (8, y)) for y in (0, 6)] + [((x, 0), (x, 6)) for x in ((0, 4, 12) if middle else (0, 12))]
    for start, end in bays:
        parts["beam", start, end] = sketch.span((*start, 3), (*end, 3))
        parts["up", start, end] = sketch.brace((*start, 0), (*end, 3), tension_only)
        if tension_only:
            parts["down", start, end] = sketch.brace((*start, 3), (*end, 0), True)
        drags = [sketch.span((x, start[1], 3), (x + 4, start[1], 3)) for x in (0, 8) if start[1] == end[1]]
        parts["collectors", start] = drags or parts.get(("collectors", start))
        sketch.frame(
            start, end, [span for key, span in parts.items() if key[1:] == (start, end)], collectors=tuple(drags)
        )
    sketch.floor(3, rigid=rigid)
    return parts


SOUTH = ((4, 0), (8, 0))


@pytest.mark.parametrize("angle", [0, 0.6])
def test_the_beam_of_a_braced_bay_and_its_collectors_take_axial_force_under_a_rigid_floor(angle):
    sketch = Sketch(angle)
    parts = shed(sketch)
    sketch.push((0, 0, 3), (24e3, 0, 0), "W", through=(6, 3, 3))
    response = sketch.solve({"W": 1.0})
    assert under(response, parts["up", *SOUTH], "W")[0, AXIAL] == approx(12e3 * 5 / 4)
    # 12 kN is dragged evenly along 12 m, and all of it enters the brace at x = 8.
    before, after = parts["collectors", (4, 0)]
    assert under(response, before, "W")[[0, -1], AXIAL] == approx([0, -4e3], abs=1e-3)
    assert under(response, parts["beam", *SOUTH], "W")[[0, -1], AXIAL] == approx([-4e3, -8e3])
    assert under(response, after, "W")[[0, -1], AXIAL] == approx([4e3, 0], abs=1e-3)


def test_all_six_sums_close_under_a_load_off_the_centre_of_a_rigid_floor():
    sketch = Sketch()
    shed(sketch)
    at, force = np.array([11.0, 5.0, 3.0]), np.array([7e3, -9e3, 0])
    sketch.push((0, 0, 3), (*force, 0, 0, 4e3), "W", through=tuple(at))
    reactions = sketch.solve({"W": 1.0}).reactions
    forces, moments = reactions.by_pattern[:, 0, :3], reactions.by_pattern[:, 0, 3:]
    assert forces.sum(axis=0) == approx(-force, abs=1e-6)
    assert (moments + np.cross(reactions.points, forces)).sum(axis=0) == approx(-np.cross(at, force) - (0, 0, 4e3))


def test_a_flexible_floor_shares_load_by_position_and_not_by_stiffness():
    sketch = Sketch()
    parts = shed(sketch, rigid=False, middle=True)
    sketch.push((8, 0, 3), (0, 10e3, 0), "W")
    response = sketch.solve({"W": 1.0})
    shears = [under(response, parts["up", (x, 0), (x, 6)], "W")[0, AXIAL] * 6 / 45**0.5 for x in (0, 4, 12)]
    assert shears == approx([0, 5e3, 5e3], abs=1e-3)


def test_a_slack_brace_has_exactly_no_force_and_the_other_takes_the_whole_shear():
    sketch = Sketch()
    parts = shed(sketch, tension_only=True)
    sketch.push((0, 0, 3), (24e3, 0, 0), "W", through=(6, 3, 3))
    for x in (0, 4, 8, 12):
        sketch.push((x, 0, 3), (0, 0, -50e3))
        sketch.push((x, 6, 3), (0, 0, -50e3))
    taut, slack = parts["up", *SOUTH], parts["down", *SOUTH]
    sketch.line(slack, 1.0)
    response = sketch.solve({"D": 1.0, "W": 1.0}, {"D": 1.0, "W": -1.0}, {"D": 1.0})
    assert not under(response, slack, "W").any() and not design(response, slack, 0).any()
    assert not design(response, taut, 1).any() and not under(response, slack, "D").any()
    assert under(response, taut, "W")[0, AXIAL] == approx(15e3, rel=1e-5)
    assert design(response, slack, 1)[0, 0, AXIAL] == approx(15e3, rel=0.01)
    assert design(response, taut, 2)[..., AXIAL].max() == approx(0.002 * 200e3 * 5 / 4, rel=0.15)
    assert closes(response) and not response.unstable.any() and not sketch.findings()


def test_a_lone_tension_only_brace_that_would_have_to_push_is_unstable():
    sketch = Sketch()
    parts = shed(sketch)
    sketch.ties = {parts["up", *SOUTH], parts["up", (4, 6), (8, 6)]}
    sketch.push((0, 0, 3), (24e3, 0, 0), "W", through=(6, 3, 3))
    response = sketch.solve({"W": 1.0}, {"W": -1.0})
    assert response.unstable.tolist() == [False, True]
    assert sketch.findings() == [("unstable", "fail", sketch.ties)]


def test_a_shear_wall_bends_and_shears_as_a_cantilever_through_its_storeys():
    sketch = Sketch()
    for z in (3, 6):
        for y in (-5, 5):
            sketch.column((0, y, z - 3), (0, y, z), ends="pp")
        sketch.floor(z)
    sketch.support((0, -5, 0), (0, 5, 0))
    for y in (-5, 5):
        lower = sketch.wall((-1, y), (1, y), 0, 3)
        sketch.frame((-1, y), (1, y), kind="wall", walls=(lower, sketch.wall((-1, y), (1, y), 3, 6, on=lower)))
    sketch.push((0, 5, 6), (200e3, 0, 0), "W", through=(0, 0, 6))
    response = sketch.solve({"W": 1.0})
    sway = 100e3 * (6**3 / (3 * 25e9 * 0.2 * 8 / 12) + 1.2 * 6 / (0.4 * 25e9 * 0.4))
    assert response.displacements[0, sketch.node((0, 5, 6)), 0] == approx(sway)
    assert response.wall_shears.forces[:, 0, 0] == approx([100e3] * 4)
    assert response.reactions.by_pattern[-1, 0, [0, 4]] == approx([-100e3, -600e3])
    assert closes(response)


def flagpole(load, leaning=0.0, shape=None):
    """A cantilever 4 m high, whose head holds that of a pin-ended column."""
    sketch = Sketch()
    pole = sketch.column((0, 0, 0), (0, 0, 4), shape=shape or section(area=0.1, iy=3e-4))
    sketch.support((0, 0, 0), held=FIXED)
    sketch.push((0, 0, 4), (0, 0, -load))
    if leaning:
        sketch.column((5, 0, 0), (5, 0, 4), ends="pp", shape=section(1, 1, 1))
        sketch.span((0, 0, 4), (5, 0, 4), shape=section(10))
        sketch.support((5, 0, 0))
        sketch.push((5, 0, 4), (0, 0, -leaning))
    return sketch, pole


def amplified(shear, load, rigidity):
    k = (load / rigidity) ** 0.5
    return shear * np.tan(4 * k) / k


@pytest.mark.parametrize(("method", "level"), [("LRFD", 1.0), ("ASD", 1.6)])
def test_gravity_alone_has_notional_loads_in_four_directions_at_reduced_stiffness(method, level):
    sketch, pole = flagpole(2e6)
    bases = design(sketch.solve(method=method), pole)[:, 0]
    moment = amplified(0.002 * 2e6, level * 2e6, 0.8 * E * 3e-4)
    assert bases[:, MOMENT:] == approx(moment * np.array([(1, 0), (-1, 0), (0, 1), (0, -1)]), rel=1e-5, abs=1e-3)
    assert bases[:, AXIAL] == approx(-2e6)


def test_tau_b_softens_a_column_loaded_past_half_its_squash_load():
    load = 0.65 * STEEL.fy * 5e-3
    sketch, pole = flagpole(load, shape=section(area=5e-3, iy=3e-4))
    sketch.push((0, 0, 4), (1e4, 0, 0), "W")
    moment = design(sketch.solve({"D": 1.0, "W": 1.0}), pole)[0, 0, MOMENT]
    assert moment == approx(amplified(1e4, load, 0.8 * 4 * 0.65 * 0.35 * E * 3e-4), rel=1e-3)


def test_wind_gets_the_notional_load_too_when_drift_grows_by_more_than_1_7():
    sketch, pole = flagpole(4e6)
    sketch.push((0, 0, 4), (1e4, 0, 0), "W")
    response = sketch.solve({"D": 1.0, "W": 1.0}, {"D": 0.5, "W": 1.0})
    assert design(response, pole, 0)[0, 0, MOMENT] == approx(amplified(1e4 + 8e3, 4e6, 0.8 * E * 3e-4), rel=1e-5)
    assert design(response, pole, 1)[0, 0, MOMENT] == approx(amplified(1e4, 2e6, 0.8 * E * 3e-4), rel=1e-5)


def test_the_1989_rules_get_first_order_forces():
    sketch, pole = flagpole(2e6)
    sketch.push((0, 0, 4), (1e4, 0, 0), "W")
    assert design(sketch.solve({"D": 1.0, "W": 1.0}, steel="AISC ASD 1989"), pole)[0, 0, MOMENT] == approx(4e4)


def test_a_leaning_column_lengthens_the_one_that_holds_it():
    sketch, pole = flagpole(1e5, leaning=3e5)
    # The exact root of tan(u) / u = 1 + P / Q, with u = π / K. The storey formula is a close fit to it.
    assert sketch.solve(**NOMINAL).k_factors[pole, 0] == approx(np.pi / 0.8447, rel=0.01)
    assert sketch.solve(**NOMINAL).k_factors[pole + 1].tolist() == [1, 1]
    assert (sketch.solve().k_factors == 1).all()


def test_the_effective_length_method_is_refused_for_a_frame_that_is_too_flexible():
    sketch, pole = flagpole(4e6)
    sketch.frame((0, 0), (1, 0), [pole], "moment")
    sketch.solve(**NOMINAL)
    assert [(hold.elements, hold.status) for hold in sketch.notes.holds] == [((pole,), "review")]


@pytest.mark.parametrize("splice", [0.5, 3.0])
def test_a_splice_does_not_change_the_effective_length_of_a_column(splice):
    sketch = Sketch()
    pieces = [sketch.column((0, 0, low), (0, 0, high)) for low, high in ((0, splice), (splice, 4))]
    sketch.support((0, 0, 0), held=FIXED)
    sketch.push((0, 0, 4), (0, 0, -1e5))
    # A flagpole's K is 2, and the storey formula gives the root of π² / (3 × 0.85).
    assert sketch.solve(**NOMINAL).k_factors[pieces] == approx(np.pi / np.sqrt(3 * 0.85), rel=1e-3)


def test_slack_braces_that_have_not_quite_settled_leave_nothing_out_of_balance(monkeypatch):
    monkeypatch.setattr(equilibrium, "_SETTLED", equilibrium._TOLERATED)  # as where something is nearly free
    sketch = Sketch()
    shed(sketch, tension_only=True)
    sketch.push((0, 0, 3), (24e3, 0, 0), "W", through=(6, 1, 3))
    assert closes(sketch.solve({"W": 1.0}))
