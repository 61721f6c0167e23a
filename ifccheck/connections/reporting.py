"""Marks for the types, findings for the causes, and the notes on what was assumed and left out."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence, Set
from dataclasses import replace

from ifccheck.basics.notes import Assumption, Basis, Finding, Hold, Notes
from ifccheck.basics.text import count, listed
from ifccheck.basics.units import Dim
from ifccheck.checks.building import Building
from ifccheck.connections.kit import Kits
from ifccheck.connections.records import Connection, ConnectionType, Design
from ifccheck.connections.trial import BaseSite
from ifccheck.project.tables.connections import Kind

FINDING = "connection"
LETTERS: dict[Kind, str] = {"shear": "S", "brace": "B", "moment": "M", "splice": "C", "base_plate": "P", "footing": "F"}
_REASONS_LISTED = 3
_NUMBERS = re.compile(r"(\d+)")


def _parts(design: Design) -> str:
    """A cope belongs to the beam, and not to the type."""
    return design.detail.partition(". Cope: ")[0]


def marked(connections: Sequence[Connection]) -> tuple[Connection, ...]:
    """Marks follow from the details alone, so that the order of a model's elements does not change them."""
    kinds = {joint.design: joint.kind for joint in connections}
    typed = {
        d: (kind, _parts(d), d.proposed) for d, kind in kinds.items() if d.detail and not d.detail.startswith("None")
    }
    typed = {d: (kind, parts, proposed and d.trial is not None) for d, (kind, parts, proposed) in typed.items()}
    marks, numbers = {}, Counter[Kind]()
    for key in sorted(set(typed.values()), key=lambda key: (key[2], _natural(key[1]))):
        numbers[key[0]] += 1
        marks[key] = f"{LETTERS[key[0]]}{numbers[key[0]]}"
    final = {}
    for design, key in typed.items():
        reason = design.reason
        if design.proposed and key[0] != "footing":
            reason = f"Holds if built as type {marks[key]}{reason}."
        final[design] = replace(design, type=marks[key], reason=reason)
    return tuple(Connection(*joint[:4], final.get(joint.design, joint.design)) for joint in connections)


def _natural(text: str) -> list[str]:
    return [part.zfill(6) if part.isdigit() else part for part in _NUMBERS.split(text)]


def held_back(connections: tuple[Connection, ...], holds: Sequence[Hold]) -> tuple[Connection, ...]:
    """A joint does not pass while the forces of a member that loads it are in doubt."""
    doubted = {key for hold in holds if hold.status in ("fail", "review", "not_checked") for key in hold.elements}
    reason = "It holds under the forces that were found, but those of its member are in doubt."
    return tuple(
        joint._replace(design=replace(joint.design, status="review", reason=reason))
        if joint.design.status == "pass" and joint.elements[joint.kind == "footing"] in doubted
        else joint
        for joint in connections
    )


def types_of(connections: Sequence[Connection]) -> tuple[ConnectionType, ...]:
    firsts: dict[Design, Connection] = {}
    for joint in connections:
        firsts.setdefault(joint.design, joint)
    counts, worst = Counter(joint.design.type for joint in connections), {}
    for design in sorted(firsts, key=lambda design: (round(design.ratio or 0.0, 6), design.pressure or 0.0)):
        worst[design.type] = firsts[design]
    order = list(LETTERS.values())
    return tuple(
        ConnectionType(mark, worst[mark].kind, _parts(worst[mark].design), counts[mark], worst[mark])
        for mark in sorted(worst.keys() - {""}, key=lambda mark: (order.index(mark[0]), int(mark[1:])))
    )


def joint_findings(connections: Sequence[Connection], failing: Set[int]) -> list[Finding]:
    """One for each cause. A joint for review whose member is `failing`, and a brace that ruptures at its own holes or
    slot, are reported as that member."""
    groups: dict[Hashable, list[Connection]] = {}
    for joint in connections:
        design = joint.design
        if design.cause and not design.proposed and design.status in ("fail", "review"):
            broken = [check.id for check in design.checks if check.status == "fail"]
            secondary = broken == ["tension_rupture"] or (design.status == "review" and (design.ratio or 0.0) > 1)
            if not (secondary and joint.elements[0] in failing):
                groups.setdefault((design.cause, design.status, joint.accepted), []).append(joint)
    findings = []
    for group in groups.values():
        group.sort(key=_severity, reverse=True)
        first = group[0]
        more = f" The same applies at {count(len(group) - 1, 'more joint')}." if len(group) > 1 else ""
        keys = tuple(dict.fromkeys(joint.elements[0] for joint in group))
        ratio = first.ratio if (first.ratio or 0.0) > 1 else None
        message = first.design.reason + more
        findings.append(Finding(FINDING, first.status, message, keys, (), first.point, ratio, first.accepted))
    return findings


def _severity(joint: Connection) -> tuple[float, float]:
    ratio = joint.ratio or 0.0
    return round(ratio, 6) * (ratio > 1), joint.forces.tension if joint.forces else 0.0


def report(building: Building, kits: Kits, connections: Sequence[Connection], notes: Notes) -> None:
    blocks, show = building.settings.file.connections, building.settings.units.show
    for place in sorted(set(range(len(blocks))) - kits.used):
        notes.warnings.append(f"connections[{place + 1}] applies to no joint.")
    tally = Counter((joint.kind, joint.design) for joint in connections)
    kinds = {kind for kind, design in tally if design.checks or design.pressure}
    trials = [design.trial for _, design in tally if design.trial]
    for kit in dict.fromkeys(trial.kit for trial in trials):
        stated = kit.stated
        parts = f"{kit.bolt_name} bolts, threads {stated.threads}; {kit.steel.grade} plates; "
        parts += f"electrodes of {show(kit.weld(0).fexx, Dim.STRESS)}"
        chosen = stated.bolt_grade or stated.plate_grade or stated.electrode
        notes.basis.append(Basis("Connections", "Materials", parts, "project" if chosen else "assumed"))
    if any(design.proposed for kind, design in tally if kind != "footing"):
        message = "Joints that the project file does not detail are given a standard detail, as a proposal."
        notes.assumptions.append(Assumption(message, "connections.detail"))
    usual = kits.rules.concrete
    if any(isinstance(t.site, BaseSite) and t.site.concrete == usual and not t.kit.stated.concrete for t in trials):
        message = f"The concrete under base plates has a strength of {show(usual, Dim.STRESS)}."
        notes.assumptions.append(Assumption(message, "connections.concrete"))
    left = [_LEFT_OUT[kind] for kind in _LEFT_OUT if kind in kinds]
    if left:
        notes.limits.append(f"At joints, these are not checked: {'; '.join(left)}.")
    if needed := [design.pressure for _, design in tally if design.pressure and design.cause == "soil"]:
        notes.omissions.append(
            f"The soil is not checked under {count(len(needed), 'footing')}, with no `connections.soil`. "
            f"It must allow up to {show(max(needed), Dim.PRESSURE)}."
        )
    reasons = Counter[str]()
    for (_, design), number in tally.items():
        reasons[design.reason] += number * (design.status == "not_checked")
    if total := reasons.total():
        named = [f"{n:,} where {why[0].lower()}{why[1:-1]}" for why, n in (+reasons).most_common(_REASONS_LISTED)]
        rest = total - sum(n for _, n in reasons.most_common(_REASONS_LISTED))
        where = f": {listed(named + [f'{rest:,} more'] * (rest > 0))}"
        if len(named) == 1 and not rest:
            where = ", " + named[0].partition(" ")[2]
        notes.omissions.append(f"Only the forces are given at {count(total, 'joint')}{where}.")


_LEFT_OUT: dict[Kind, str] = {
    "moment": "the welds of stiffeners, doublers and the web plates of moment connections",
    "splice": "the plates and bolts of column splices",
    "base_plate": "concrete breakout, the bending of anchor rods and the welds to base plates",
    "footing": "the sliding, settlement and reinforcement of footings",
}
