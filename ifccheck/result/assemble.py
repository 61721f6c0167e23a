"""Gathering what the stages found into one result."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ifccheck.basics.notes import Basis, Notes
from ifccheck.basics.text import sentence
from ifccheck.checks.building import Building
from ifccheck.checks.check import Verdict
from ifccheck.connections.records import Connection
from ifccheck.connections.reporting import joint_findings
from ifccheck.framing.locations import Locator
from ifccheck.model import Member
from ifccheck.result.accepted import Acceptances
from ifccheck.result.closure import open_cases
from ifccheck.result.deflected_shape import deflected_shapes
from ifccheck.result.end_reactions import end_reactions
from ifccheck.result.forces import largest_forces
from ifccheck.result.gravity_actions import gravity_actions
from ifccheck.result.member_diagram import member_diagram
from ifccheck.result.result import Forces, MemberResult, Reaction, Result, StoreyResult
from ifccheck.result.schedules import column_takedown, tonnage

_WORST_FIRST = ("fail", "review", "not_checked", "pass", "ignored")


def assemble(
    building: Building, verdicts: Mapping[int, Verdict], notes: Notes, joints: Sequence[Connection] = ()
) -> Result:
    model, settings, response = building.model, building.settings, building.response
    locator, forces = Locator(model, building.structure), largest_forces(building)
    below = dict(building.structure.graph.adjacency())
    members = tuple(
        _member(building, member, verdicts[member.key], forces.get(member.key, {}), below.get(member.key, ()), locator)
        for member in model.members
    )
    acceptances = Acceptances(model, settings, notes)
    findings = acceptances.findings([*notes.findings, *open_cases(response.balance, notes.findings, settings.units)])
    members = acceptances.members(members, findings, {key for key, verdict in verdicts.items() if verdict.held})
    connections = acceptances.connections(joints)
    findings += joint_findings(connections, {each.key for each in members if each.status == "fail"})
    acceptances.report_unused()
    project = settings.project
    return Result(
        name=" + ".join(file.name for file in model.files) or "model",
        units=settings.units,
        method=settings.design.method,
        standards=(settings.rules.steel, settings.rules.loads, *settings.rules.own),
        project_file=project.path.name if project.path else None,
        inputs=project.files,
        members=members,
        findings=tuple(sorted(findings, key=lambda finding: _WORST_FIRST.index(finding.status))),
        assumptions=tuple(dict.fromkeys(replace(each, message=sentence(each.message)) for each in notes.assumptions)),
        basis=tuple(dict.fromkeys([*_standards(building), *notes.basis])),
        omissions=tuple(dict.fromkeys(notes.omissions + notes.limits)),
        limits=frozenset(notes.limits),
        warnings=tuple(dict.fromkeys(notes.warnings)),
        loads=dict(response.balance),
        storeys=tuple(StoreyResult(s.name, s.elevation, s.weight, dict(s.forces)) for s in building.actions.storeys),
        reactions=_reactions(building, locator),
        chapters=(*notes.chapters, *column_takedown(building, members), *tonnage(model, members)),
        model=model,
        structure=building.structure,
        floors=building.floors,
        lateral=building.lateral,
        slab_supports=building.floors.bears_on,
        deflected_shapes=partial(deflected_shapes, building),
        diagram=partial(member_diagram, building, verdicts),
        end_reactions=partial(end_reactions, building),
        gravity_actions=partial(gravity_actions, building),
        connections=connections,
    )


def _member(
    building: Building,
    member: Member,
    verdict: Verdict,
    forces: Mapping[str, Forces],
    below: Iterable[int],
    locator: Locator,
) -> MemberResult:
    key, elements, length = member.key, building.model.elements, member.length
    return MemberResult(
        key=key,
        guid=member.guid,
        id=member.step_id,
        name=member.name,
        storey=locator.storey(key),
        location=locator.member(key),
        role=building.structure.roles[key],
        section=(member.section.name or None) if member.section else None,
        grade=member.material.grade or member.material.name,
        length=round(length, 4),
        weight=round(length * member.weight_per_length, 1),
        status=verdict.status,
        reason=verdict.reason,
        ratio=verdict.ratio,
        grounded=key in building.structure.grounded,
        supported_by=tuple(sorted({elements[each].guid for each in below if each in elements} - {""})),
        forces=forces,
        checks=verdict.checks,
    )


def _reactions(building: Building, locator: Locator) -> tuple[Reaction, ...]:
    response = building.response
    ground = response.reactions
    by_case = (np.einsum("cp,rpd->rcd", response.factors.in_case, ground.by_pattern).round(1) + 0.0).tolist()
    return tuple(
        Reaction(key, locator.point((x, y, z)), (x, y, z), dict(zip(response.cases, map(tuple, forces), strict=True)))
        for key, (x, y, z), forces in zip(ground.elements.tolist(), ground.points.tolist(), by_case, strict=True)
    )


def _standards(building: Building) -> list[Basis]:
    design, rules = building.settings.design, building.settings.rules
    rows = (
        ("Design method", design.method, "method"),
        ("Steel", rules.steel, "steel"),
        ("Loads", rules.loads, "loads"),
        ("Risk category", design.risk_category, "risk_category"),
        ("Own rule packs", ", ".join(rules.own), "rules"),
    )
    return [
        Basis("Standards", label, value, "project" if design.states(key) else "assumed")
        for label, value, key in rows
        if value
    ]
