import math

import pytest

from tests.framing.sketch import Sketch


def ends_of(framed, name):
    return framed.structure.nodes[list(framed.spans(name)[0].nodes)].round(2).tolist()


@pytest.mark.parametrize("short", [0.0, 0.5, 0.9])
def test_a_diagonal_reaches_its_work_points(short):
    sketch = Sketch().bays(1, 0, 1, cut=0.14)
    sketch.bar("brace", (0, 0, 0), (6, 0, 3.8), cut=(short, short))
    framed = sketch.frame()
    assert ends_of(framed, "brace") == [[0, 0, 0], [6, 0, 4]]
    assert framed.role("brace") == "brace"


def test_a_brace_that_stops_in_mid_air_is_unsupported():
    sketch = Sketch().bays(1, 0, 1)
    sketch.bar("brace", (0, 0, 0), (6, 0, 3.8), cut=(0, 2.5))
    assert sketch.frame().lost == {"brace"}


@pytest.mark.parametrize("aim", [3.8, 4.0])
def test_chevron_legs_share_a_work_point_and_do_not_support_the_beam(aim):
    sketch = Sketch().bays(1, 0, 1)
    sketch.bar("left", (0, 0, 0), (3, 0, aim), cut=(0.5, 0.5))
    sketch.bar("right", (6, 0, 0), (3, 0, aim), cut=(0.5, 0.5))
    framed = sketch.frame()
    assert ends_of(framed, "left")[1] == ends_of(framed, "right")[1] == [3, 0, 4]
    assert framed.on("X00-1") == {"C00-1", "C10-1"}
    assert framed.lengths("X00-1") == [6]


def test_whole_braces_cross_without_a_joint():
    sketch = Sketch().bays(1, 0, 1)
    sketch.bar("up", (0, 0, 0), (6, 0, 4), cut=(0.5, 0.5))
    sketch.bar("down", (6, 0, 0), (0, 0, 4), cut=(0.5, 0.5))
    framed = sketch.frame()
    assert ends_of(framed, "down") == [[6, 0, 0], [0, 0, 4]]


@pytest.mark.parametrize("whole", [True, False])
def test_the_halves_of_an_x_meet_at_its_centre(whole):
    sketch = Sketch().bays(1, 0, 1)
    halves = {"a": (6, 0, 0), "b": (0, 0, 4)} | ({} if whole else {"c": (0, 0, 0), "d": (6, 0, 4)})
    for name, corner in halves.items():
        sketch.bar(name, corner, (3, 0, 2), cut=(0.5, 0.2))
    if whole:
        sketch.bar("whole", (0, 0, 0), (6, 0, 4), cut=(0.5, 0.5))
    framed = sketch.frame()
    assert all(ends_of(framed, name)[1] == [3, 0, 2] and framed.role(name) == "brace" for name in halves)
    assert not framed.lost


def test_a_knee_brace_joins_a_column_to_a_beam():
    sketch = Sketch().bays(1, 0, 1)
    sketch.bar("knee", (0, 0, 2.8), (1, 0, 3.8), cut=(0.25, 0.35))
    framed = sketch.frame()
    assert framed.on("knee") == {"C00-1", "X00-1"}
    assert framed.lengths("C00-1") == [2.8, 1.2]


@pytest.mark.parametrize("height", [1.5, 7.0])
def test_a_strut_or_a_tie_holds_up_the_end_of_a_canopy(height):
    sketch = Sketch().bays(1, 0, 2)
    sketch.beam("canopy", (6, 0), (10.5, 0))
    sketch.bar("prop", (6, 0, height), (10.4, 0, 3.8), cut=(0.3, 0.3))
    framed = sketch.frame()
    assert not framed.lost and not framed.held("review")


def test_plan_bracing_is_not_a_beam():
    sketch = Sketch().bays(1, 1, 1)
    sketch.bar("a", (0, 0, 3.9), (6, 6, 3.9), section="L3X3X1/4", ifc_class="IfcBeam", cut=(0.4, 0.4))
    sketch.bar("b", (6, 0, 3.9), (0, 6, 3.9), section="L3X3X1/4", ifc_class="IfcBeam", cut=(0.4, 0.4))
    framed = sketch.frame()
    assert framed.role("a") == "brace"
    assert ends_of(framed, "b") == [[6, 0, 4], [0, 6, 4]]


def truss(kind, whole_chords, ifc_class="IfcMember"):
    """Four panels of 3 m, 1.5 m deep, with the top chord on the columns."""
    sketch = Sketch()
    sketch.column("A", (0, 0), top=6)
    sketch.column("B", (12, 0), top=6)
    top, bottom = [0, 3, 6, 9, 12], [1.5, 4.5, 7.5, 10.5] if kind == "warren" else [3, 6, 9]
    for name, joints, z in (("top", top, 6), ("bottom", bottom, 4.5)):
        joints = [joints[0], joints[-1]] if whole_chords else joints
        for index in range(len(joints) - 1):
            sketch.bar(f"{name}{index}", (joints[index], 0, z), (joints[index + 1], 0, z), ifc_class=ifc_class)
    webs = [(x + side, x) for x in bottom for side in (-1.5, 1.5)]
    if kind == "pratt":
        webs = [(0, 3), (3, 6), (9, 6), (12, 9), (3, 3), (6, 6), (9, 9)]
    for index, (upper, lower) in enumerate(webs):
        sketch.bar(f"web{index}", (upper, 0, 6), (lower, 0, 4.5), section="HSS2X2X1/4", ifc_class=ifc_class)
    return sketch


@pytest.mark.parametrize("ifc_class", ["IfcMember", "IfcBeam"])
@pytest.mark.parametrize("whole_chords", [True, False])
@pytest.mark.parametrize("kind", ["warren", "pratt"])
def test_a_pinned_truss_stands(kind, whole_chords, ifc_class):
    framed = truss(kind, whole_chords, ifc_class).frame()
    assert {framed.role(name) for name in framed.names(framed.model.member) if name.startswith("web")} == {"brace"}
    assert not framed.notes.findings and not framed.held("review")
    assert len(framed.structure.supports) == 2


def test_a_truss_keeps_the_depth_between_the_axes_of_unequal_chords():
    sketch = truss("warren", whole_chords=True)
    sketch.bar("top0", (0, 0, 6), (12, 0, 6), section="W14X90")
    framed = sketch.frame()
    assert ends_of(framed, "top0")[0][2] - ends_of(framed, "bottom0")[0][2] == pytest.approx(1.5, abs=0.011)


def test_a_pinned_truss_without_one_diagonal_is_a_mechanism():
    sketch = truss("pratt", whole_chords=False)
    del sketch.parts["web1"]
    sketch.state("members", list(sketch.parts)[2:], ends="pinned")
    framed = sketch.frame()
    assert framed.lost == set(sketch.parts) - {"A", "B"}
    assert len(framed.notes.findings) == 1


def gable(pitch, frames=(0,)):
    sketch, rise = Sketch(), 6 * math.tan(math.radians(pitch))
    for y in frames:
        for name, x in (("L", 0), ("R", 12)):
            sketch.column(f"{name}{y}", (x, y))
            sketch.bar(f"rafter{name}{y}", (x, y, 4), (6, y, 4 + rise), section="W16X26", ifc_class="IfcBeam")
    return sketch, rise


@pytest.mark.parametrize("pitch", [3, 15, 45])
def test_untied_rafters_make_a_portal_frame(pitch):
    framed = gable(pitch)[0].frame()
    assert framed.role("rafterL0") == "beam"
    assert framed.fixities("rafterL0") == ["fixed", "fixed"]
    assert framed.held("review") == {"rafterL0", "rafterR0"}


def test_tied_rafters_need_no_moment_connection():
    sketch, _ = gable(30)
    sketch.bar("tie", (0, 0, 4), (12, 0, 4))
    framed = sketch.frame()
    assert framed.fixities("rafterL0") == ["pinned", "pinned"]
    assert not framed.lost and not framed.held("review")


def test_purlins_bear_on_the_rafters_and_stay_level():
    sketch, rise = gable(20, frames=(0, 5, 10))
    for x in (0.1, 2, 4, 5.8, 6.2):
        z = 4 + rise * (1 - abs(x - 6) / 6) + 0.32
        sketch.bar(f"purlin{x}", (x, -0.6, z), (x, 10, z), section="C8X11.5", ifc_class="IfcBeam")
    framed = sketch.frame()
    assert framed.on("purlin2") == {"rafterL0", "rafterL5", "rafterL10"}
    assert framed.lengths("purlin2") == [0.6, 5, 5]
    assert framed.fixities("rafterL5") == ["fixed", "fixed"]
    assert not framed.lost


def test_a_stair_stringer_is_a_beam():
    sketch = Sketch().bays(1, 1, 2)
    sketch.bar("stringer", (0, 2, 3.85), (6, 2, 7.85), section="C12X20.7", ifc_class="IfcBeam", cut=(0.1, 0.1))
    framed = sketch.frame()
    assert (framed.role("stringer"), framed.on("stringer")) == ("beam", {"Y00-1", "Y10-2"})


def test_hangers_carry_a_mezzanine_beam():
    sketch = Sketch().bays(1, 0, 1)
    sketch.beam("deck", (1, 0), (5, 0), top=1.2)
    for x in (1, 5):
        sketch.bar(f"rod{x}", (x, 0, 1.0), (x, 0, 3.7), section="HSS2X2X1/4")
    framed = sketch.frame()
    assert framed.on("deck") == {"rod1", "rod5"}
    assert framed.on("rod1") == {"X00-1"}
    assert framed.lengths("X00-1") == [6]
    assert len(framed.structure.supports) == 2


@pytest.mark.parametrize("brushed", [False, True])
def test_a_two_storey_chevron_is_joined_to_the_floor_beam_that_it_runs_through(brushed):
    sketch = Sketch().bays(1, 1, 2)
    sketch.slab("floor", 0, 0, 6, 6, 4.15)
    sketch.bar("left", (0, 0, 0), (3, 0, 8), cut=(0.5, 0.6), section="HSS8X8X1/2")
    sketch.bar("right", (6, 0, 0), (3, 0, 8), cut=(0.5, 0.6), section="HSS8X8X1/2")
    if brushed:
        sketch.beam("infill", (1.3, 0), (1.3, 6))
    framed = sketch.frame()
    assert framed.role("left") == framed.role("right") == "brace"
    assert ends_of(framed, "left") == [[0, 0, 0], [1.5, 0, 4]]
    assert framed.on("X00-1") == {"C00-1", "C10-1"}


@pytest.mark.parametrize(("short", "review"), [(1.2, set()), (2.0, {"left"})])
def test_a_flat_brace_that_stops_far_from_its_work_point_is_for_review(short, review):
    sketch = Sketch()
    for x in (0, 20):
        sketch.column(f"C{x}", (x, 0), top=3.6)
    sketch.beam("beam", (0, 0), (20, 0), top=3.6, section="W24X76")
    sketch.bar("left", (0, 0, 0), (10, 0, 3.3), cut=(0.5, short))
    sketch.bar("right", (20, 0, 0), (10, 0, 3.3), cut=(0.5, 1.2))
    framed = sketch.frame()
    assert not framed.lost and framed.held("review") == review
