"""A frame of a seismic system, and the forces that its rules share."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifccheck.basics.arrays import Floats
from ifccheck.checks.check import Check
from ifccheck.checks.ledger import Ledger
from ifccheck.checks.screening import Screen
from ifccheck.checks.strengths import Subject
from ifccheck.lateral.system import Frame
from ifccheck.project.tables.limits import Ductility
from ifccheck.response.diagrams import AXIAL, Diagrams

_GRAVITY = ("D", "L", "Lr", "S")


@dataclass(frozen=True)
class SeismicFrame:
    ledger: Ledger
    frame: Frame
    system: str  # "OCBF", "SCBF", "OMF" or "SMF"

    @cached_property
    def direction(self) -> Floats:
        along = np.array([*np.subtract(self.frame.end, self.frame.start), 0.0])
        return along / max(float(np.linalg.norm(along)), 1e-9)

    @cached_property
    def braces(self) -> list[int]:
        return self._with_role("brace")

    @cached_property
    def columns(self) -> list[int]:
        return self._with_role("column")

    @cached_property
    def beams(self) -> list[int]:
        return self._with_role("beam", "girder", "other")

    @cached_property
    def chevrons(self) -> dict[int, list[int]]:
        """The beams that braces meet between their ends, each with those braces."""
        structure, braces = self.ledger.building.structure, set(self.braces)
        met = {
            beam: [
                span
                for node in structure.spans[beam].nodes[1:-1]
                for span in structure.spans_at[node]
                if span in braces
            ]
            for beam in self.beams
        }
        return {beam: spans for beam, spans in met.items() if spans}

    def _with_role(self, *roles: str) -> list[int]:
        return [span for span in self.frame.spans if self.ledger.role(self.ledger.owner(span)) in roles]

    def under_check(self, spans: Collection[int]) -> list[int]:
        return [span for span in spans if span in self.ledger.spans]

    def subject(self, span: int) -> Subject:
        """Also of a span that is not itself under check. Raises OutOfScopeError if it is not a steel shape."""
        ledger, key = self.ledger, self.ledger.owner(span)
        if span in ledger.spans:
            return ledger.spans[span].subject
        return ledger.describer.span(span, ledger.member(key), ledger.stated(key), ledger.bracing.of(span)).subject

    def yield_ratio(self, span: int) -> float:
        table = self.ledger.building.settings.rules.table("ductility", Ductility)
        return table.yield_ratio.get(
            self.ledger.member(self.ledger.owner(span)).material.grade, table.other_yield_ratio
        )

    def clause(self, section: str) -> str:
        return f"AISC 341-{self.ledger.specification.edition % 100} {section}"


def amplified_axial(ledger: Ledger, spans: Collection[int]) -> dict[int, tuple[float, float]]:
    """The largest compression and tension of each span, with overstrength."""
    found = {}
    for batch in ledger.batches(spans):
        axial = ledger.factored(batch, "overstrength").forces[..., AXIAL]
        pairs = np.maximum(np.stack([-axial.min(axis=(1, 2)), axial.max(axis=(1, 2))], axis=1), 0.0)
        found.update({span: (push, pull) for span, (push, pull) in zip(batch.tolist(), pairs.tolist(), strict=True)})
    return found


def gravity_with_earthquake(ledger: Ledger, spans: Collection[int]) -> Iterator[tuple[Diagrams, list[str]]]:
    """The gravity part of each seismic combination, by batch, with the combinations' names."""
    building = ledger.building
    counted = [p.case in _GRAVITY and not (ledger.without_assumed and p.assumed) for p in building.response.patterns]
    parts: dict[tuple[float, ...], str] = {}
    for combination in building.combinations:
        if combination.kind == "overstrength":
            row = (
                combination.factors.get(p.name, 0.0) * c
                for p, c in zip(building.response.patterns, counted, strict=True)
            )
            parts.setdefault(tuple(row), combination.name.partition(" (")[0].replace("Emh", "Ecl"))
    factors = np.array(list(parts))
    for batch in ledger.batches(spans) if parts else ():
        found = building.response.first_order(batch)
        reduced = found.forces * building.response.reduction(batch)[:, found.columns, None, None]
        forces = np.einsum("sc,nckf->nskf", factors[:, found.columns], reduced)
        yield Diagrams(batch, np.arange(len(parts)), found.x, forces), list(parts.values())


def file_worst(ledger: Ledger, diagrams: Diagrams, names: Sequence[str], check_id: str, clause: str) -> None:
    """Chapters D to H under these forces, filed as one check for each member."""
    spans = diagrams.spans.tolist()
    screen = Screen(diagrams, names, [ledger.spans[span] for span in spans], [()] * len(spans))
    worst: dict[int, Check] = {}
    for span, check in screen.checks:
        if check.id != "torsion" and (span not in worst or check.ratio > worst[span].ratio):
            worst[span] = check
    for span, check in worst.items():
        note = f"{check.id.replace('_', ' ')}, {check.clause}"
        ledger.add(ledger.owner(span), replace(check, id=check_id, clause=clause, note=note))
    for span, reason in screen.refusals:
        ledger.hold(ledger.owner(span), "shape", "not_checked", reason)


def axial_only(diagrams: Diagrams, extra: Mapping[int, Floats] | None = None) -> Diagrams:
    """Without the moments, as D1.4a allows. With `extra`, each column is repeated for each of a span's added forces."""
    axial = diagrams.forces[..., AXIAL]
    if extra is not None:
        added = np.array([extra[span] for span in diagrams.spans.tolist()])
        axial = (axial[:, :, None] + added[:, None, :, None]).reshape(len(axial), -1, axial.shape[2])
    forces = np.zeros((*axial.shape, 6))
    forces[..., AXIAL] = axial
    return Diagrams(diagrams.spans, np.arange(axial.shape[1]), diagrams.x, forces)
