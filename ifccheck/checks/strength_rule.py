"""The strength of bare steel members, and what is assumed to find it."""

import math
from dataclasses import replace
from functools import partial

from ifccheck.basics.notes import Assumption, Finding
from ifccheck.basics.text import count
from ifccheck.basics.units import Dim
from ifccheck.checks import strengths
from ifccheck.checks.check import Check
from ifccheck.checks.ledger import Ledger, Listed, Rule
from ifccheck.checks.screening import Screen
from ifccheck.checks.verdicts import status_of
from ifccheck.codes.aisc360 import d_tension, e_compression, h_combined

_WORTH_ADVICE = 0.05  # the share of its strength that a member must use for its slenderness to matter


def check_strength(ledger: Ledger) -> None:
    for batch in ledger.batches(ledger.spans):
        diagrams, spans = ledger.factored(batch), batch.tolist()
        always = [_main_actions(ledger, span) for span in spans]
        screen = Screen(diagrams, ledger.names(diagrams), [ledger.spans[span] for span in spans], always)
        for span, check in screen.checks:
            ledger.add(ledger.owner(span), check)
        for span, reason in screen.refusals:
            ledger.hold(ledger.owner(span), "shape", "not_checked", reason)
    for key, checks in ledger.checks.items():
        if "tension" in checks and ledger.stated(key).effective_area is None:
            ledger.add(key, _assumed_rupture(ledger, checks["tension"]))
        if "torsion" in checks:
            _mind_warping(ledger, key, checks["torsion"])
    _list_assumptions(ledger)
    _advise_on_slenderness(ledger)


def _main_actions(ledger: Ledger, span: int) -> tuple[str, ...]:
    if span in ledger.building.lateral.tension_only:
        return ("tension",)
    return ("compression",) if ledger.spans[span].subject.compressed else ("flexure", "shear")


def _assumed_rupture(ledger: Ledger, tension: Check) -> Check:
    """The connection is unknown, so a member that needs more than the usual net area is for review."""
    assert tension.span is not None
    share = ledger.limits.effective_area
    subject = ledger.spans[tension.span].subject._replace(effective_area=share)
    found = strengths.rating("tension_rupture", subject)
    ratio, note = tension.demand / found.capacity, f"with Ae = {share:g} Ag assumed"
    if 1 < ratio <= 1 / share:
        note = f"its connections must give Ae = {math.ceil(100 * ratio * share) / 100:.2f} Ag or more"
    rework = partial(strengths.usage, "tension_rupture", subject, strengths.BRACED, tension.demand)
    figures = (tension.demand, found.capacity, ratio, status_of(ratio, "review"), Dim.FORCE)
    place = (tension.span, tension.station)
    return Check("tension_rupture", found.clause, tension.combination, *figures, *place, note, rework, advisory=True)


def _mind_warping(ledger: Ledger, key: int, torsion: Check) -> None:
    assert torsion.span is not None
    steel = ledger.spans[torsion.span].subject.steel
    if torsion.ratio <= ledger.limits.open_section_torsion or not h_combined.warps(steel):
        return
    amount = ledger.building.settings.units.show(torsion.demand, Dim.MOMENT)
    reason = f"it is twisted by {amount}, and its warping stresses are outside the rules (H3.3)"
    ledger.hold(key, "torsion", "not_checked", reason)
    if torsion.status == "fail":  # warping may carry what uniform torsion cannot
        ledger.checks[key]["torsion"] = replace(torsion, status="not_checked", advisory=True)


def _list_assumptions(ledger: Ledger) -> None:
    stated = {member: ledger.stated(member) for member in ledger.checks}

    def assume(message: str, key: str, action: str, shape: str = "") -> None:
        elements = tuple(
            member
            for member, checks in ledger.checks.items()
            if action in checks
            and getattr(stated[member], key) is None
            and (not shape or ledger.section(member).shape == shape)
        )
        if elements:
            ledger.notes.assumptions.append(Assumption(message, f"members.{key}", elements))

    flanges = (
        "Supports stop a beam from twisting. A deck that spans onto a beam braces its top flange. A beam that "
        "frames in braces both flanges, or only the nearer if it is shallow or sits on top. Braces that are not "
        "modelled do not count."
    )
    assume(flanges, "unbraced_length", "flexure")
    struts = "Columns are braced by floors, and elsewhere only in the direction of the members that meet them."
    assume(struts, "length_y", "compression")
    net = f"Where a connection has no detail, tension rupture takes Ae = {ledger.limits.effective_area:g} Ag."
    assume(net, "effective_area", "tension")
    leg = "A single-angle brace is connected by its long leg, with welds or at least two bolts (E5)."
    assume(leg, "connected_leg", "compression", "angle")
    joined = "Double angles are joined by welded or pretensioned connectors at third points, or closer where E6.2 asks."
    assume(joined, "connector_spacing", "compression", "double_angle")
    if not ledger.specification.allowable_stress_1989:
        return
    if others := [ledger.owner(span) for span, braced in ledger.spans.items() if not braced.subject.rules_of_1989]:
        message = "The 1989 rules are applied to doubly symmetric I-shapes. Other shapes follow AISC 360-16, by ASD."
        ledger.notes.assumptions.append(Assumption(message, "design.steel", tuple(dict.fromkeys(others))))


def _advise_on_slenderness(ledger: Ledger) -> None:
    advice = (
        ("compression", e_compression.ADVISED_SLENDERNESS, "E2"),
        ("tension", d_tension.ADVISED_SLENDERNESS, "D1"),
    )
    for action, advised, clause in advice:
        slender = {}
        for key, checks in ledger.checks.items():
            check = checks.get(action)
            if check and check.span is not None and check.ratio >= _WORTH_ADVICE:
                subject = ledger.spans[check.span].subject
                ratio = e_compression.slenderness(subject.steel, subject.strut)
                if ratio > advised and (action == "compression" or subject.steel.shape != "round_bar"):
                    slender[key] = ratio
        if slender:
            message = (
                f"L/r is over {advised}, up to {max(slender.values()):.0f}, in {count(len(slender), 'member')} in "
                f"{action}. The user note to AISC 360 {clause} advises against that; it is not a limit on strength."
            )
            worst_first = tuple(sorted(slender, key=lambda key: -slender[key]))
            ledger.notes.findings.append(Finding("slenderness", "pass", message, worst_first))


STRENGTH = Rule(
    "member strength",
    check_strength,
    (
        Listed("tension", "Yielding, and rupture on the stated net area", "AISC 360 D2; 1989 D1"),
        Listed(
            "tension_rupture",
            "Rupture on the net area that its connections leave, or an assumed one",
            "AISC 360 D2, D3; 1989 D1",
        ),
        Listed("compression", "Flexural, torsional and local buckling", "AISC 360 E3 to E7; 1989 E2"),
        Listed("flexure", "Bending about x, for each flange", "AISC 360 F2 to F5, F7 to F11; 1989 F1"),
        Listed("flexure_weak", "Bending about y", "AISC 360 F6 to F11; 1989 F2"),
        Listed("shear", "Shear along the web", "AISC 360 G2 to G5; 1989 F4"),
        Listed("shear_weak", "Shear across the web", "AISC 360 G3 to G6; 1989 F4"),
        Listed("torsion", "Torsion", "AISC 360 H3.1, H3.3"),
        Listed("interaction", "Axial force with bending", "AISC 360 H1, H2; 1989 H1, H2"),
        Listed("interaction_torsion", "Torsion with other forces, in closed shapes", "AISC 360 H3.2"),
        Listed("slenderness", "Advice on L/r, as a finding", "AISC 360 D1, E2"),
    ),
)
