"""Each detail on its own. Expected values are worked by hand from the clauses, or follow from statics."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifccheck.basics.units import DEGREE, FT, INCH, KIP, KSI
from ifccheck.basics.workings import QUIET
from ifccheck.checks.catalogue import rules
from ifccheck.codes.aisc360 import j_concentrated, j_welds
from ifccheck.codes.manual import bases, copes, gussets
from ifccheck.codes.manual.bolt_groups import coefficient
from ifccheck.connections.details import base_plate, braces, gusset
from ifccheck.connections.search import FAMILIES, best_attempt, checks_of
from ifccheck.connections.trial import BaseSite, BearingSite, BraceSite, Host, Load, MomentSite, ShearSite
from ifccheck.project.tables.connections import SIZES
from tests.connections.parts import kit, steel

BEAM, GIRDER, COLUMN = steel("W18X35"), steel("W24X68"), steel("W14X90")
TUBE, ANGLES = steel("HSS6X6X3/8", 50, 62), steel("2L4X4X3/8", 36, 58)
ON_FLANGE = ShearSite(BEAM, COLUMN, "flange")
UNDER, BESIDE = Host(BEAM, "flange", BEAM.d / 2), Host(COLUMN, "flange", COLUMN.d / 2)
CORNER = BraceSite(TUBE, "corner", 50 * DEGREE, UNDER, BESIDE)
MOMENT = MomentSite(steel("W18X50"), COLUMN, "flange", height=4.0)
BASE = BaseSite(COLUMN, 4 * KSI, 2.0)
CASES = {
    "single plate": ("shear", ShearSite(BEAM, GIRDER, "girder", 1.5 * INCH, 0, 4.5 * INCH), {"shear": 40, "axial": 5}),
    "double angle": ("shear", ON_FLANGE, {"shear": 60, "axial": 15}),
    "end plate": ("shear", ON_FLANGE, {"shear": 60, "axial": 15}),
    "seat angle": ("shear", ON_FLANGE, {"shear": 30}),
    "bearing": ("shear", BearingSite(BEAM, BEAM, False), {"shear": -15, "axial": 10}),
    "slotted tube": ("brace", CORNER, {"axial": 200}),
    "bolted brace": ("brace", CORNER._replace(brace=ANGLES), {"axial": 120}),
    "bolted flange plates": ("moment", MOMENT, {"moment": 200 * FT, "shear": 30}),
    "welded flange plates": ("moment", MOMENT, {"moment": 200 * FT, "shear": 30}),
    "base plate": ("base_plate", BASE, {"axial": -200, "moment": 250 * FT, "shear": 20}),
}


def load(scale=1.0, **forces):
    return Load("test", **{name: scale * value * KIP for name, value in forces.items()})


def strengths(attempt):
    return {used.limit.id: used.usage.strength.available / KIP for used in attempt.used}


def stating(name, trial):
    values = {key: getattr(trial.sizes, key) for keys in SIZES[name] for key in keys}
    if name == "base plate":
        values["width"] = base_plate.plan(trial)[1]
    return {key: value if isinstance(value, int) else f"{value!r} m" for key, value in values.items()}


@pytest.mark.parametrize("name", CASES)
def test_a_proposal_holds_when_it_is_stated_and_breaks_under_more_load(name):
    kind, site, forces = CASES[name]
    proposal = best_attempt(kit(kind, detail=name), site, [load(**forces)])
    assert not proposal.stated and 0.3 < proposal.ratio <= 1
    stated = kit(kind, detail=name, **stating(name, proposal.trial))
    again = best_attempt(stated, site, [load(**forces)])
    assert again.stated and again.ratio == approx(proposal.ratio)
    assert best_attempt(stated, site, [load(3.5, **forces)]).ratio > 1


@pytest.mark.parametrize("name", CASES)
def test_the_workings_of_every_check_end_in_its_ratio(name):
    kind, site, forces = CASES[name]
    attempt = best_attempt(kit(kind, detail=name), site, [load(**forces), load(-0.01, **forces)])
    for check in checks_of(attempt, "pass", "fail"):
        assert check.workings()[-1].value == approx(check.ratio), check.id


def test_every_limit_state_is_listed_among_the_rules():
    listed = {rule.id for rule in rules()}
    assert {limit.id for families in FAMILIES.values() for family in families for limit in family.limits} <= listed


def test_a_single_plate_by_hand():
    stated = kit(detail="single plate", bolt="3/4 in", rows=4, thickness="1/4 in", weld="3/16 in", plate_grade="A36")
    found = strengths(best_attempt(stated, ON_FLANGE, [load(shear=40)]))
    assert found["plate_shear"] == approx(0.75 * 0.6 * 58 * 0.25 * (11.5 - 4 * 0.875))
    assert found["plate_block_shear"] == approx(0.75 * 0.25 * (0.6 * 36 * 10.25 + 58 * (1.5 - 0.4375)))
    assert found["bolt_shear"] == approx(17.89 * coefficient(4, 3, 1), rel=1e-3)


def test_double_angles_by_hand():
    stated = kit(detail="double angle", bolt="3/4 in", rows=3, thickness="5/16 in")
    site = ShearSite(BEAM, steel("W21X44"), "girder", 1.5 * INCH, 0, 4.5 * INCH, shared=True)
    found = strengths(best_attempt(stated, site, [load(shear=40)]))
    assert found["bolt_shear"] == approx(6 * 17.89, rel=1e-3)
    assert found["web_bearing"] == approx(0.75 * 65 * 0.3 * (1.2 * (1.25 - 13 / 32) + 2 * 2.4 * 0.75))
    assert found["support_bearing"] == approx(6 * 0.75 * 2.4 * 0.75 * 0.35 / 2 * 65)


def test_slip_critical_bolts_carry_less_and_excluded_threads_more():
    def bolts(**keys):
        stated = kit(detail="double angle", bolt="3/4 in", rows=3, thickness="5/16 in", **keys)
        return strengths(best_attempt(stated, ON_FLANGE, [load(shear=40)]))["bolt_shear"]

    assert bolts(slip="A") == approx(6 * 9.49, rel=0.005)
    assert bolts(threads="excluded") == approx(bolts() * 68 / 54)


@pytest.mark.parametrize(
    ("keys", "broken"),
    [
        ({"rows": 7}, "fit"),
        ({"weld": "1/8 in"}, "weld_size"),
        ({"pitch": "1.5 in"}, "spacing"),
        ({"edge": "3/4 in"}, "spacing"),
    ],
)
def test_a_stated_detail_that_is_out_of_proportion_is_flagged(keys, broken):
    sizes = {"bolt": "3/4 in", "rows": 3, "thickness": "5/16 in", "weld": "1/4 in"} | keys
    attempt = best_attempt(kit(detail="single plate", **sizes), ON_FLANGE, [load(shear=5)])
    assert [used.limit.id for used in attempt.used if used.usage.ratio > 1] == [broken]


def test_fillets_have_a_least_and_a_largest_size():
    assert [j_welds.least_size(t * INCH) <= w / 16 * INCH for t, w in ((0.25, 2), (0.5, 3), (0.75, 4), (1, 5))] == [
        True
    ] * 4
    assert [j_welds.least_size(t * INCH) > w / 16 * INCH for t, w in ((0.3, 2), (0.6, 3), (0.8, 4))] == [True] * 3
    assert j_welds.largest_size(0.5 * INCH) == approx(7 / 16 * INCH)


def test_a_longer_or_deeper_cope_is_weaker():
    def single(depth, length):
        return copes.single_cope(BEAM, depth * INCH, length * INCH).nominal

    assert single(2, 4) > single(2, 20) > single(6, 20)
    stocky = copes.double_cope(BEAM, 2 * INCH, 2 * INCH, 0.25 * INCH).nominal
    assert stocky == approx(BEAM.fy * BEAM.tw * (BEAM.d - 4 * INCH) ** 2 / 4)
    assert copes.double_cope(BEAM, 2 * INCH, 2 * INCH, 30 * INCH).nominal < stocky / 2


def test_the_column_under_a_flange_plate_by_hand():
    assert j_concentrated.flange_bending(COLUMN, 1.0).available / KIP == approx(0.9 * 6.25 * 50 * 0.71**2)
    assert j_concentrated.flange_bending(COLUMN, 0.0).nominal == approx(
        j_concentrated.flange_bending(COLUMN, 1).nominal / 2
    )
    assert j_concentrated.panel_zone(COLUMN, 0.3).available / KIP == approx(0.9 * 0.6 * 50 * 14 * 0.44)
    assert j_concentrated.panel_zone(COLUMN, 0.7).nominal == approx(
        0.7 * j_concentrated.panel_zone(COLUMN, 0.3).nominal
    )


def test_a_light_column_gets_stiffeners_and_a_doubler_and_a_heavy_one_neither():
    def sizes(column):
        return best_attempt(kit("moment"), MOMENT._replace(support=steel(column)), [load(moment=280 * FT)]).trial.sizes

    assert sizes("W12X40").stiffener and sizes("W12X40").doubler
    assert not (sizes("W14X211").stiffener or sizes("W14X211").doubler)


def test_a_chevron_on_a_thin_web_gets_a_doubler():
    light = steel("W16X26")
    site = BraceSite(TUBE, "chevron", 45 * DEGREE, Host(light, "flange", light.d / 2), mate_angle=45 * DEGREE)
    assert best_attempt(kit("brace"), site, [load(axial=330, mate=-60)]).trial.sizes.doubler
    assert not best_attempt(kit("brace"), site, [load(axial=60, mate=-60)]).trial.sizes.doubler


@given(st.floats(15, 75), st.floats(0, 0.4), st.floats(0, 0.3), st.floats(0.1, 0.6), st.floats(0.1, 0.6))
def test_the_uniform_forces_balance_the_brace(degrees, eb, ec, alpha, beta):
    angle = degrees * DEGREE
    beam, column = gussets.uniform_forces(1000.0, angle, eb, ec, alpha, beta)
    assert beam.shear + column.normal == approx(1000 * math.sin(angle))
    assert beam.normal + column.shear == approx(1000 * math.cos(angle))
    about_work_point = beam.normal * (ec + alpha) - beam.shear * eb + column.shear * ec - column.normal * (eb + beta)
    assert about_work_point + beam.moment == approx(0, abs=1e-6)


@given(st.floats(15, 75), st.sampled_from(["corner", "chevron", "single"]))
def test_a_brace_clears_the_frame_and_its_whitmore_section_stays_on_steel(degrees, setting):
    site = CORNER._replace(angle=degrees * DEGREE, setting=setting, column=BESIDE if setting == "corner" else None)
    trial = best_attempt(kit("brace"), site, [load(axial=100)]).trial
    grip = braces.tube_grip(trial)
    start, half = gusset.outline(trial, grip).start, TUBE.d / 2
    assert start * math.cos(site.angle) - half * math.sin(site.angle) > UNDER.offset
    assert TUBE.d < gusset.whitmore(trial, grip) <= gussets.whitmore_width(TUBE.d, grip.length) * (1 + 1e-9)


def test_a_long_unsupported_gusset_buckles_sooner_than_one_in_a_corner():
    stated = kit("brace", detail="slotted tube", thickness="3/8 in", weld="1/4 in", length="10 in", edge_weld="1/4 in")
    held = best_attempt(stated, CORNER, [load(axial=-50)])
    free = best_attempt(stated, CORNER._replace(setting="single", column=None), [load(axial=-50)])
    assert strengths(free)["gusset_buckling"] < strengths(held)["gusset_buckling"]


@given(st.floats(-200, 600), st.floats(0, 400))
def test_the_concrete_and_the_rods_balance_a_base_plate(push, moment):
    push, moment, side, rods = push * KIP, moment * KIP * FT, 24 * INCH, 10 * INCH
    contact = bases.contact(push, moment, side, side, rods, 3 * KSI)
    if not contact.length:  # both rows of rods are in tension
        assert (2 * contact.tension + push) * rods == approx(moment, abs=1e-3)
        return
    block = contact.pressure * side * contact.length
    assert block - contact.tension == approx(push, abs=1e-3)
    assert block * (side - contact.length) / 2 + contact.tension * rods == approx(moment, abs=1e-3)


def test_the_pressure_under_a_footing_follows_statics():
    def pressure(along, across=0.0):
        return bases.soil_pressure(600.0, (600 * along, 600 * across), (3.0, 2.0), 6.0)

    assert (pressure(0), pressure(0.5), pressure(0.25, 1 / 6)) == approx((100, 200, 200))
    assert pressure(1.0) == approx(2 * 600 / (3 * 0.5 * 2))
    assert pressure(1.0, 0.6) >= 3 * 600 / (8 * 0.5 * 0.4)  # exact, for a triangle of contact
    assert pressure(1.5) == math.inf


@pytest.mark.parametrize("name", ["bolted flange plates", "welded flange plates"])
@given(st.lists(st.tuples(*[st.floats(-1, 1)] * 5), min_size=2, max_size=5))
def test_the_load_that_is_tried_for_a_limit_is_the_worst_of_all_its_loads(name, shares):
    loads = [
        load(moment=150 * FT * m, moment_weak=9 * FT * w, shear=60 * v, axial=60 * n, mate=99 * FT * mate)
        for m, w, v, n, mate in shares
    ]
    attempt = best_attempt(kit("moment", detail=name), MOMENT._replace(opposed=True), loads)
    assert sum(used.limit.demand is not None for used in attempt.used) > 10
    for used in attempt.used:
        usages = (used.limit.usage(attempt.trial, each, QUIET) for each in loads)
        assert used.ratio == approx(max(usage.ratio for usage in usages if usage)), used.limit.id
