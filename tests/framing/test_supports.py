import pytest

from ifccheck.basics.errors import InputError
from ifccheck.project.project import open_project
from tests.framing.sketch import Sketch


@pytest.mark.parametrize("footings", [False, True])
@pytest.mark.parametrize("cut", [0.0, 0.14])
@pytest.mark.parametrize("column", ["C11-1", "C11-2", "C11-3", "C10-1", "C10-3", "C00-1", "C00-2", "C00-3"])
def test_a_missing_column_is_one_finding_and_brings_down_all_above_it(column, cut, footings):
    sketch = Sketch().bays(2, 2, 3, cut=cut, footings=footings)
    del sketch.parts[column]
    framed = sketch.frame()
    [finding] = framed.notes.findings
    storey = int(column[-1])
    assert finding.kind == "unsupported"
    assert {name for name in framed.lost if name[0] == "C"} == {f"{column[:-1]}{s}" for s in range(storey + 1, 4)}
    assert {int(name[-1]) for name in framed.lost} == set(range(storey, 4))


def test_a_diagonal_does_not_stand_in_for_a_missing_column():
    sketch = Sketch().bays(2, 2, 2)
    sketch.bar("brace", (0, 0, 0), (6, 0, 3.8))
    del sketch.parts["C10-1"]
    assert "C10-2" in sketch.frame().lost


def test_a_slab_does_not_stand_in_for_a_missing_column():
    sketch = Sketch().bays(2, 2, 2, cut=0.14)
    sketch.slab("floor", 0, 0, 12, 12, 4.15)
    del sketch.parts["C11-1"]
    assert "C11-2" in sketch.frame().lost


def test_a_concrete_frame_that_has_lost_a_column_is_unsupported():
    sketch = Sketch().bays(2, 2, 3, cut=0.2, column=(0.4, 0.4), beam=(0.3, 0.6))
    del sketch.parts["C11-2"]
    assert "C11-3" in sketch.frame().lost


def test_a_column_that_stops_above_its_footing_says_by_how_much():
    sketch = Sketch().bays(1, 1, 1, footings=True)
    sketch.column("C00-1", (0, 0), 0.6, 4)
    [finding] = sketch.frame().findings()
    assert "footing F00, 600 mm" in finding.message


def test_joists_that_run_over_a_fallen_girder_lose_only_the_spans_beside_it():
    sketch = Sketch().bays(3, 1, 1)
    sketch.beam("Y10-1", (6, 0), (6, 5.2))
    sketch.beam("joist", (0, 2), (18, 2), top=4.25, section="W10X12")
    framed = sketch.frame()
    [finding] = framed.findings()
    assert (framed.names(finding.elements), framed.names(finding.affected)) == ({"Y10-1"}, {"joist"})
    assert [span.grounded for span in framed.spans("joist")] == [False, False, True]


def test_stepped_bases_need_no_footings():
    sketch = Sketch().bays(3, 1, 1)
    for i in range(4):
        for j in range(2):
            sketch.column(f"C{i}{j}-1", (6 * i, 6 * j), -1.2 * i, 4)
    framed = sketch.frame()
    assert not framed.lost
    assert any(assumption.key == "supports" for assumption in framed.notes.assumptions)


def test_a_building_may_step_up_a_hill_by_a_whole_storey():
    sketch = Sketch().bays(3, 2, 2)
    for name in [name for name in sketch.parts if name[-1] == "1" and (name[1] == "3" or name[:2] == "C2")]:
        del sketch.parts[name]
    assert not sketch.frame().lost


def test_split_levels_keep_their_own_heights():
    sketch = Sketch().bays(2, 0, 1)
    sketch.beam("X10-1", (6, 0), (12, 0), top=2.8)
    framed = sketch.frame()
    assert framed.lengths("C10-1") == [2.8, 1.2]


def test_beams_bear_on_walls_and_walls_on_the_ground():
    sketch = Sketch()
    sketch.wall("west", (0, -2), (0, 2))
    sketch.wall("east", (6, -2), (6, 2), top=3.6)
    sketch.beam("beam", (0.113, 0), (6.05, 0))
    framed = sketch.frame()
    assert (framed.on("beam"), framed.on("west")) == ({"west", "east"}, {"ground"})
    assert framed.lengths("beam") == pytest.approx([6], abs=0.03)


def test_a_lintel_spans_the_opening_under_it():
    sketch = Sketch()
    sketch.wall("wall", (0, 0), (6, 0), opening=(2, 0, 4, 2.4))
    sketch.beam("lintel", (1.8, 0), (4.2, 0), top=2.6, section="W8X10")
    framed = sketch.frame()
    assert framed.lengths("lintel") == pytest.approx([2.2], abs=0.05)
    assert not framed.lost


def test_a_wall_puts_its_load_on_the_beam_under_the_floor():
    sketch = Sketch().bays(1, 1, 1)
    sketch.slab("floor", -0.2, -0.2, 6.2, 6.2, 4.15)
    sketch.wall("over beam", (1, 0), (5, 0), 4.15, 7)
    sketch.wall("on slab", (1, 3), (5, 3), 4.15, 7, bearing=False)
    framed = sketch.frame()
    assert (framed.on("over beam"), framed.on("on slab")) == ({"X00-1"}, {"floor"})
    assert {framed.key("over beam"), framed.key("on slab")} <= framed.structure.grounded


def test_a_bearing_wall_in_mid_air_is_unsupported_with_what_it_carries():
    sketch = Sketch().bays(1, 0, 2)
    sketch.wall("wall", (12, -2), (12, 2), 4, 8)
    sketch.beam("beam", (6, 0), (12, 0), top=8)
    framed = sketch.frame()
    [finding] = framed.findings()
    assert (framed.names(finding.elements), framed.lost) == ({"wall"}, {"beam"})


def test_a_partition_under_a_framed_beam_does_not_support_it():
    sketch = Sketch().bays(1, 0, 1)
    sketch.wall("partition", (3, -2), (3, 2), top=3.6, bearing=False)
    assert sketch.frame().lengths("X00-1") == [6]


def test_a_flat_slab_gives_a_column_a_node_and_may_carry_a_post():
    sketch = Sketch()
    for name, at in zip("ABCD", [(0, 0), (6, 0), (0, 6), (6, 6)], strict=True):
        sketch.column(name, at, 0, 3.75, section=(0.4, 0.4))
        sketch.column(f"{name}2", at, 4, 8, section=(0.4, 0.4))
    sketch.slab("floor", -0.5, -0.5, 6.5, 6.5, 4, 0.25)
    sketch.slab("roof", -0.5, -0.5, 6.5, 6.5, 8, 0.25)
    sketch.column("post", (3, 3), 4, 7.75)
    framed = sketch.frame()
    assert (framed.on("A2"), framed.on("post")) == ({"A"}, {"floor"})
    assert framed.lengths("A") == framed.lengths("A2") == [4]
    assert framed.held("review") == {"post"}
    assert [level.elevation for level in framed.structure.levels] == [0, 4, 8]


def test_analytical_members_keep_their_lines_and_their_supports():
    sketch = Sketch()
    like = {"ifc_class": "IfcStructuralCurveMember", "analytical": True, "section": "W10X30"}
    sketch.bar("left", (0, 0, 0), (0, 0, 3), **like)
    sketch.bar("right", (5, 0, 3), (5, 0, 0), **like)
    sketch.bar("beam", (0, 0, 3), (5, 0, 3), **like)
    sketch.support((0, 0, 0), fixed=True)
    sketch.support((5, 0, 0))
    framed = sketch.frame()
    assert framed.lengths("left") == framed.lengths("right") == [3]
    assert sorted(sum(support.held) for support in framed.structure.supports) == [3, 6]


def package():
    sketch = Sketch()
    for index in range(8):
        sketch.beam(f"B{index}", (0, 2 * index), (6, 2 * index))
    return sketch


def test_a_steel_package_without_its_walls_gets_one_finding():
    [finding] = package().frame().notes.findings
    assert len(finding.elements) == 8
    assert "partial model" in finding.message and "[[supports]]" in finding.message


def test_supports_can_be_stated_for_free_ends():
    sketch = package()
    sketch.state("supports", list(sketch.parts))
    framed = sketch.frame()
    assert not framed.lost
    assert len(framed.structure.supports) == 16


def test_a_support_can_be_stated_at_a_point():
    sketch = Sketch()
    sketch.beam("beam", (0, 0), (6, 0))
    sketch.state("supports", ["beam"], at="start")
    sketch.state("supports", ["beam"], point=["4 m", "0 m", "3.6 m"], type="roller")
    framed = sketch.frame(seeds=())
    assert framed.lengths("beam") == [4, 2]
    assert sorted(sum(support.held) for support in framed.structure.supports) == [1, 3]


def test_a_stated_support_that_holds_nothing_is_a_warning():
    sketch = package()
    sketch.state("supports", ["B0"], point=["40 m", "0 m", "0 m"])
    assert "supports[1]" in sketch.frame().notes.warnings[0]


def test_a_support_has_one_place():
    with pytest.raises(InputError, match="not both"):
        open_project({"supports": [{"at": "ends", "point": ["0 m"] * 3}]})


@pytest.mark.parametrize(("footings", "kind", "status"), [(True, "unsupported", "fail"), (False, "transfer", "review")])
def test_a_roof_that_only_a_diagonal_holds_up_is_reported(footings, kind, status):
    sketch = Sketch().bays(2, 1, 1, footings=footings)
    sketch.bar("brace", (0, 0, 0), (6, 0, 3.8))
    del sketch.parts["C10-1"]
    assert [(finding.kind, finding.status) for finding in sketch.frame().notes.findings] == [(kind, status)]


def test_a_missing_girder_is_one_finding_for_all_its_beams():
    sketch = Sketch().bays(2, 1, 1, cut=0.14)
    for x in (0, 6):
        for y in (2, 4):
            sketch.beam(f"B{x}{y}", (x, y), (x + 6, y), cut=(0.08, 0.08))
    del sketch.parts["Y10-1"]
    framed = sketch.frame()
    [finding] = framed.findings()
    assert framed.names(finding.elements) == {"B02", "B04", "B62", "B64"}


def test_a_continuous_joist_that_misses_its_last_girder_is_no_cantilever():
    sketch = Sketch().bays(2, 1, 1)
    sketch.beam("joist", (0, 2), (11.2, 2), top=4.25, section="W10X12")
    [finding] = sketch.frame().findings()
    assert "short of beam Y20-1" in finding.message


def test_the_one_column_without_a_footing_is_held_for_review():
    sketch = Sketch().bays(1, 1, 1, footings=True)
    del sketch.parts["F00"]
    assert sketch.frame().held("review") == {"C00-1"}


def test_a_rail_bears_on_the_beam_that_it_lies_along():
    sketch = Sketch().bays(1, 0, 1)
    sketch.beam("rail", (1, 0), (5, 0), top=4.1, section="HSS4X4X1/4")
    framed = sketch.frame()
    assert (framed.on("rail"), framed.lost) == ({"X00-1"}, set())


def tall_trusses(ifc_class, in_panels=False):
    """Three trusses on columns, whose 3 m posts far outnumber the columns."""
    sketch = Sketch()
    for y in (0, 4, 8):
        for x in (0, 18):
            sketch.column(f"C{x}-{y}", (x, y), top=9)
        for x in range(0, 18, 3) if in_panels else ():
            sketch.beam(f"bottom {x}-{y}", (x, y), (x + 3, y), top=6)
        if not in_panels:
            sketch.beam(f"bottom {y}", (0, y), (18, y), top=6)
        sketch.beam(f"top {y}", (0, y), (18, y), top=9)
        for x in range(3, 18, 3):
            sketch.bar(f"post {x}-{y}", (x, y, 5.8), (x, y, 8.8), ifc_class=ifc_class)
        for x in (0, 3, 6):
            sketch.bar(f"left {x}-{y}", (x, y, 8.8), (x + 3, y, 5.8))
            sketch.bar(f"right {x}-{y}", (18 - x, y, 8.8), (15 - x, y, 5.8))
    return sketch.frame()


@pytest.mark.parametrize(("ifc_class", "in_panels"), [("IfcMember", False), ("IfcColumn", False), ("IfcMember", True)])
def test_tall_truss_posts_do_not_stand_on_the_ground_in_mid_air(ifc_class, in_panels):
    framed = tall_trusses(ifc_class, in_panels)
    assert framed.structure.nodes[[support.node for support in framed.structure.supports], 2].tolist() == [0] * 6
    assert not framed.lost


@pytest.mark.parametrize("height", [2.6, 3.6])
def test_the_posts_of_low_underslung_trusses_hang_and_do_not_stand_on_the_ground(height):
    sketch = Sketch()
    for y in (0, 4, 8, 12):
        for x in (0, 12):
            sketch.column(f"C{x}-{y}", (x, y), top=height)
        sketch.beam(f"top {y}", (0, y), (12, y), top=height)
        sketch.beam(f"bottom {y}", (2, y), (10, y), top=height - 1.3)
        for x in (2, 4, 6, 8, 10):
            sketch.bar(f"post {x}-{y}", (x, y, height - 1.5), (x, y, height - 0.2))
        for x in (0, 2, 4):
            sketch.bar(f"left {x}-{y}", (x, y, height - 0.2), (x + 2, y, height - 1.5))
            sketch.bar(f"right {x}-{y}", (12 - x, y, height - 0.2), (10 - x, y, height - 1.5))
    framed = sketch.frame()
    assert framed.structure.nodes[[support.node for support in framed.structure.supports], 2].tolist() == [0] * 8
    assert not framed.lost


def test_columns_that_start_among_beams_a_storey_up_are_bases_only_for_review():
    framed = tall_trusses("IfcColumn", in_panels=True)
    grounded = {name for name in framed.names(framed.model.member) if "post" in name and "ground" in framed.on(name)}
    assert grounded and grounded | {"bottom 6-4"} <= framed.held("review")


@pytest.mark.parametrize(("under", "review"), [(True, {"upper"}), (False, set())])
def test_a_short_length_of_column_that_hangs_over_another_has_lost_its_splice(under, review):
    sketch = Sketch().bays(1, 0, 1)
    sketch.column("upper", (3, 0), bottom=2.2, top=3.6)
    if under:
        sketch.column("lower", (3, 0), top=1.2)
    flagged = [finding for finding in sketch.frame().findings("transfer") if finding.status == "review"]
    assert sketch.frame().names(finding.elements[0] for finding in flagged) == review
