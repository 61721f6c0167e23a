"""The net area and shear lag that a brace's connections leave it, put back into its own rupture check."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

from ifccheck.basics.units import Dim
from ifccheck.basics.workings import Work
from ifccheck.checks import strengths
from ifccheck.checks.check import Check
from ifccheck.checks.ledger import Ledger, Rule
from ifccheck.checks.verdicts import status_of
from ifccheck.connections.details.braces import effective_share
from ifccheck.connections.records import Connection, Design
from ifccheck.connections.trial import Trial

CHECK = "tension_rupture"
Ends = tuple[dict[int, list[Design]], dict[Design, float]]  # by brace; and the share of Ag that each leaves


def net_area_rule(connections: Callable[[], Sequence[Connection]]) -> Rule:
    """The connections are asked for only when a brace needs them: they may still be being worked out."""
    return Rule(
        "the net area of braces", partial(_replace_rupture, cache(lambda: _ends(connections()))), members=_braces
    )


def _braces(ledger: Ledger) -> list[int]:
    return [key for key in ledger.keys if ledger.role(key) == "brace"]


def _ends(connections: Sequence[Connection]) -> Ends:
    ends: dict[int, list[Design]] = {}
    for joint in connections:
        if joint.kind == "brace":
            ends.setdefault(joint.elements[0], []).append(joint.design)
    known = {design for own in ends.values() for design in own if design.trial and design.type}
    return ends, {design: min(max(effective_share(design.trial), 1e-3), 1.0) for design in known if design.trial}


def _replace_rupture(find_ends: Callable[[], Ends], ledger: Ledger) -> None:
    settled = set()
    for key in _braces(ledger):
        assumed = ledger.checks.get(key, {}).get(CHECK)
        if assumed is None or assumed.span is None or key in ledger.trial_sections:
            continue
        ends, shares = find_ends()
        if not (own := [each for each in ends.get(key, ()) if each in shares]):
            continue
        design = min(own, key=shares.__getitem__)
        whole = len(own) == len(ends[key]) >= 2
        if not whole and shares[design] >= ledger.limits.effective_area:
            continue  # the end that has no detail may be the weaker
        subject = ledger.spans[assumed.span].subject._replace(effective_area=shares[design])
        found = strengths.rating(CHECK, subject)
        ratio = assumed.demand / found.capacity
        note = f"with Ae = {shares[design]:.2f} Ag, from connection type {design.type}" + ", proposed" * design.proposed
        status = status_of(ratio, "review" if design.proposed else "fail")
        rework = partial(_rework, design.trial, subject, assumed.demand)
        figures = (assumed.demand, found.capacity, ratio, status, Dim.FORCE, assumed.span, assumed.station)
        ledger.checks[key][CHECK] = Check(
            CHECK, found.clause, assumed.combination, *figures, note, rework, design.proposed
        )
        settled.add(key)
    assumptions = ledger.notes.assumptions
    for place, each in reversed(list(enumerate(assumptions))) if settled else ():
        if each.key == "members.effective_area":
            left = tuple(key for key in each.elements if key not in settled)
            assumptions[place : place + 1] = [replace(each, elements=left)] if left else []


def _rework(trial: Trial | None, subject: strengths.Subject, demand: float, work: Work) -> None:
    assert trial is not None
    effective_share(trial, work)
    strengths.usage(CHECK, subject, strengths.BRACED, demand, work)
