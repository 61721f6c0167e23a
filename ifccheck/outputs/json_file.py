"""result.json: always SI, strict JSON, and the same file for the same input."""

from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from msgspec.json import Encoder

from ifccheck.basics.arrays import Point
from ifccheck.basics.notes import Chapter, Finding
from ifccheck.basics.version import RESULT_SCHEMA, VERSION
from ifccheck.checks.check import Check
from ifccheck.connections.records import ConnectionType, Design, JointForces
from ifccheck.model import Footing, Slab, Wall
from ifccheck.outputs.fixes import fix_record
from ifccheck.outputs.naming import guids_of
from ifccheck.result.result import MemberResult, Result

Record = dict[str, Any]
_LINES = 100  # written at a time


def _plain(value: Any) -> Any:
    """Numbers and arrays of NumPy, and the floats of a calculation sheet."""
    return float(value) if isinstance(value, float) else str(value) if isinstance(value, str) else value.tolist()


encode = Encoder(enc_hook=_plain).encode  # what is not finite becomes null


def write_json(result: Result, path: Path) -> None:
    """One line for each record of a list, so that the file can be searched and compared line by line."""
    with path.open("wb") as file:
        for place, (key, value) in enumerate(_parts(result).items()):
            file.write(b'%b\n"%b": ' % (b"," if place else b"{", key.encode()))
            if isinstance(value, list | Iterator):
                _write_lines(file, map(encode, value))
            else:
                file.write(encode(value))
        file.write(b"\n}\n")


def _write_lines(file: BinaryIO, lines: Iterator[bytes]) -> None:
    begun = False
    while some := b",\n".join(islice(lines, _LINES)):
        file.write((b",\n" if begun else b"[\n") + some)
        begun = True
    file.write(b"\n]" if begun else b"[]")


def to_document(result: Result) -> Record:
    return {key: list(value) if isinstance(value, Iterator) else value for key, value in _parts(result).items()}


def _parts(result: Result) -> Record:
    """The long lists are iterators, so that they can be written without being held in memory."""
    solids: list[Slab | Wall | Footing] = [*result.model.slabs, *result.model.walls, *result.model.footings]
    return {
        "schema": RESULT_SCHEMA,
        "program": f"ifccheck {VERSION}",
        "name": result.name,
        "files": [
            {"name": file.name, "sha256": file.sha256, "schema": file.schema, "exporter": file.exporter}
            for file in result.model.files
        ],
        "project_file": result.project_file,
        "units": result.units.value,
        "method": result.method,
        "standards": list(result.standards),
        "verdict": result.verdict,
        "exit_status": result.exit_status,
        "summary": result.summary,
        "omissions": list(result.omissions),
        "warnings": list(result.warnings),
        "assumptions": [
            {"message": item.message, "key": item.key, "guids": guids_of(result, item.elements)}
            for item in result.assumptions
        ],
        "basis": [{"group": b.group, "label": b.label, "value": b.value, "source": b.source} for b in result.basis],
        "findings": [_finding(result, finding) for finding in result.findings],
        "loads": {
            case: {"applied": load.applied, "reactions": load.reactions, "not_carried": load.not_carried}
            for case, load in result.loads.items()
        },
        "storeys": [
            {"name": storey.name, "elevation": storey.elevation, "weight": storey.weight, "forces": dict(storey.forces)}
            for storey in result.storeys
        ],
        "reactions": [
            {
                "guid": next(iter(guids_of(result, [reaction.element])), None),
                "location": reaction.location,
                "point": _world(result, reaction.point),
                "forces": dict(reaction.forces),
            }
            for reaction in result.reactions
        ],
        "chapters": {chapter.key: _chapter(chapter) for chapter in result.chapters},
        "elements": [_element(result, part) for part in solids if part.guid],
        "connection_types": [_connection_type(each) for each in result.connection_types],
        "connections": _connections(result),
        "members": (_member(result, member) for member in result.members),
    }


def _world(result: Result, point: Point) -> list[float]:
    """To a tenth of a millimetre. Floor division is quicker than `round`."""
    (x, y, z), (east, north, up) = point, result.model.origin
    return [(place * 1e4 + 0.5) // 1 / 1e4 for place in (x + east, y + north, z + up)]


def _finding(result: Result, finding: Finding) -> Record:
    return {
        "kind": finding.kind,
        "status": finding.status,
        "guids": guids_of(result, finding.elements),
        "message": finding.message,
        "affected": guids_of(result, finding.affected),
        "point": finding.point and _world(result, finding.point),
        "ratio": finding.ratio,
        "accepted": finding.accepted or None,
    }


def _chapter(chapter: Chapter) -> Record:
    return {
        "title": chapter.title,
        "paragraphs": chapter.paragraphs,
        "steps": [
            {"symbol": s.symbol, "formula": s.formula, "value": s.value, "clause": s.clause, "note": s.note}
            for s in chapter.steps
        ],
        "tables": {
            table.key: [
                {column.key: cell for column, cell in zip(table.columns, row, strict=True)} for row in table.rows
            ]
            for table in chapter.tables
        },
    }


def _element(result: Result, part: Slab | Wall | Footing) -> Record:
    if isinstance(part, Wall):
        x0, x1, y0, y1 = (*sorted((part.start[0], part.end[0])), *sorted((part.start[1], part.end[1])))
    else:
        x0, y0, x1, y1 = part.plan.bounds
    heights = sorted((part.top_at(x0, y0), part.top_at(x1, y1))) if isinstance(part, Slab) else (part.bottom, part.top)
    return {
        "guid": part.guid,
        "id": part.step_id,
        "name": part.name,
        "storey": part.storey,
        "role": type(part).__name__.lower(),
        "section": None if isinstance(part, Footing) else f"{part.thickness * 1000:.0f} mm",
        "start": _world(result, (x0, y0, heights[0])),
        "end": _world(result, (x1, y1, heights[1])),
        "ignored": part.ignored or None,
        "supported_by": sorted(guids_of(result, result.supports_of(part.key))),
    }


def _member(result: Result, member: MemberResult) -> Record:
    pieces = result.model.member[member.key].pieces
    return {
        "guid": member.guid,
        "id": member.id,
        "name": member.name,
        "storey": member.storey,
        "location": member.location,
        "role": member.role,
        "section": member.section,
        "grade": member.grade,
        "start": _world(result, pieces[0].start) if pieces else None,
        "end": _world(result, pieces[-1].end) if pieces else None,
        "length": member.length,
        "weight": member.weight,
        "status": member.status,
        "reason": member.reason or None,
        "accepted": member.accepted or None,
        "ratio": member.ratio,
        "fix": fix_record(member, result.units),
        "grounded": member.grounded,
        "supported_by": member.supported_by,
        "forces": dict(member.forces.items()),
        "checks": [_check(check) for check in member.checks],
    }


def _connection_type(each: ConnectionType) -> Record:
    """Its sizes, with the concurrent forces and all the checks of its hardest-worked joint."""
    design = each.example.design
    sizes = design.trial.sizes._asdict() if design.trial else {}
    return {
        "type": each.mark,
        "kind": each.kind,
        "detail": each.detail,
        "family": design.trial.family.name if design.trial else None,
        "sizes": {key: value for key, value in sizes.items() if value and (key, value) != ("lines", 1)},
        "count": each.count,
        "loads": [load._asdict() for load in design.loads],
        "checks": [_check(check) for check in design.checks],
    }


def _connections(result: Result) -> Iterator[Record]:
    guid_of = {key: element.guid for key, element in result.model.elements.items()}
    shared = {design: _design(design) for design in {joint.design for joint in result.connections}}
    points = {point: _world(result, point) for point in {joint.point for joint in result.connections}}
    named = cache(JointForces._asdict)
    return (
        {
            "kind": joint.kind,
            "guids": [guid for key in joint.elements if (guid := guid_of.get(key))],
            "point": points[joint.point],
            "forces": joint.forces and named(joint.forces),
            "accepted": joint.accepted or None,
            **shared[joint.design],
        }
        for joint in result.connections
    )


def _design(design: Design) -> Record:
    """A proposal lists only the check that governs it; its type has the rest."""
    checks = [design.governing] if design.proposed and design.governing else design.checks
    return {
        "type": design.type or None,
        "detail": design.detail or None,
        "proposed": design.proposed,
        "status": design.status,
        "reason": design.reason or None,
        "ratio": design.ratio,
        "checks": [_check(check) for check in checks],
    } | ({} if design.pressure is None else {"pressure": design.pressure})


def _check(check: Check) -> Record:
    record = {
        "id": check.id,
        "clause": check.clause,
        "combination": check.combination,
        "demand": check.demand,
        "capacity": check.capacity,
        "ratio": check.ratio,
        "status": check.status,
    }
    if check.note:
        record["note"] = check.note
    return record
