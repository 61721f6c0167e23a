"""What a rule is, what it can see, and where it files what it finds."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ifccheck.basics.arrays import Floats, Ints
from ifccheck.basics.errors import OutOfScopeError
from ifccheck.basics.notes import Notes, Status
from ifccheck.checks.building import Building
from ifccheck.checks.check import Check
from ifccheck.checks.seismic.collectors import with_diaphragm_force
from ifccheck.checks.subjects import Braced, Describer
from ifccheck.checks.unbraced import Bracing
from ifccheck.identify.grades import rolled_as
from ifccheck.model import Member
from ifccheck.project.tables.limits import Limits, Specification
from ifccheck.project.tables.members import MemberBlock
from ifccheck.response.diagrams import MOMENT_WEAK, SHEAR_WEAK, Diagrams
from ifccheck.sections.section import Section


class Listed(NamedTuple):
    """A line of `ifccheck rules`."""

    id: str
    title: str
    clause: str


@dataclass(frozen=True)
class Rule:
    """Rules run in order, so a later one may replace the checks and lift the holds of an earlier one."""

    name: str
    run: Callable[["Ledger"], None]
    lists: tuple[Listed, ...] = ()
    # The keys that are left `not_checked` if `run` raises. None means every member under check.
    members: Callable[["Ledger"], Iterable[int]] | None = None


@dataclass(eq=False)
class Ledger:
    """One pass over `keys`, which are steel members with a section and a path to the ground."""

    building: Building
    notes: Notes
    bracing: Bracing
    keys: tuple[int, ...]
    without_assumed: bool = False  # leave out the load of floors that are not in the model
    trial_sections: Mapping[int, Section] = field(default_factory=dict)
    trial_statements: Mapping[int, MemberBlock] = field(default_factory=dict)
    checks: dict[int, dict[str, Check]] = field(default_factory=dict)  # by member key, then by id
    holds: dict[int, dict[str, tuple[Status, str]]] = field(default_factory=dict)  # by member key, then by cause
    without_wind: bool = False

    def member(self, key: int) -> Member:
        return self._tried.get(key) or self.building.model.member[key]

    @cached_property
    def _tried(self) -> dict[int, Member]:
        members, rules = self.building.model.member, self.building.settings.rules
        return {
            key: replace(members[key], section=section, material=rolled_as(members[key].material, section, rules))
            for key, section in self.trial_sections.items()
        }

    def section(self, key: int) -> Section:
        section = self.member(key).section
        assert section is not None
        return section

    def stated(self, key: int) -> MemberBlock:
        return self.trial_statements.get(key) or self.building.settings.member(self.building.model.member[key])

    def role(self, key: int) -> str:
        return self.building.structure.roles[key]

    def owner(self, span: int) -> int:
        return self.building.structure.spans[span].member

    @cached_property
    def limits(self) -> Limits:
        return self.building.settings.rules.table("limits", Limits)

    @cached_property
    def specification(self) -> Specification:
        return self.building.settings.rules.table("specification", Specification)

    @cached_property
    def describer(self) -> Describer:
        return Describer(self.building)

    @cached_property
    def spans(self) -> dict[int, Braced]:
        """The spans that the Specification covers, each with its steel and its unbraced lengths."""
        found = {}
        for key in self.keys:
            member, stated = self.member(key), self.stated(key)
            try:
                for span in self.building.structure.spans_of[key]:
                    unbraced = self.bracing.of(span, stated.braced_at or ())
                    found[span] = self.describer.span(span, member, stated, unbraced)
            except OutOfScopeError as error:
                self.hold(key, "shape", "not_checked", str(error))
        return found

    def batches(self, spans: Collection[int]) -> Iterator[Ints]:
        """`spans`, in groups that the response can work on at once."""
        wanted = np.zeros(len(self.building.structure.spans), dtype=bool)
        wanted[list(spans)] = True
        for batch in self.building.response.batches():
            if wanted[batch].any():
                yield batch[wanted[batch]]

    def factored(self, spans: Ints, kind: str = "strength") -> Diagrams:
        """Forces under the combinations of one kind. A column of -1 is no combination: nothing loads these spans."""
        diagrams = self.building.response.factored(spans, without_assumed=self.without_assumed)
        shown = [self.building.combinations[c] for c in diagrams.columns.tolist()]
        keep = np.array([c.kind == kind and not (self.without_wind and c.lateral == "wind") for c in shown], dtype=bool)
        if not keep.any():
            return replace(diagrams, columns=np.array([-1]), forces=np.zeros((len(spans), 1, diagrams.x.shape[1], 6)))
        if not keep.all():
            diagrams = replace(diagrams, columns=diagrams.columns[keep], forces=diagrams.forces[:, keep])
        if (bays := self.sideways_bays(spans)) is not None:
            scale = np.ones((len(spans), 6))
            scale[:, SHEAR_WEAK], scale[:, MOMENT_WEAK] = 1 / bays, 1 / bays**2
            diagrams = replace(diagrams, forces=diagrams.forces * scale[:, None, None])
        return with_diaphragm_force(self.building, diagrams) if kind == "overstrength" else diagrams

    def sideways_bays(self, spans: Ints) -> Floats | None:
        """How many lengths sag rods divide each span into. None when no member has any."""
        return np.array([self._sag_rods.get(span, 0) + 1.0 for span in spans.tolist()]) if self._sag_rods else None

    @cached_property
    def _sag_rods(self) -> dict[int, int]:
        spans_of = self.building.structure.spans_of
        rows = {key: count for key in self.keys if (count := self.stated(key).sag_rods)}
        return {span: count for key, count in rows.items() for span in spans_of[key] if not self.bracing.run(span)}

    def names(self, diagrams: Diagrams) -> list[str]:
        return [self.building.combinations[c].name if c >= 0 else "no load" for c in diagrams.columns.tolist()]

    def add(self, key: int, check: Check) -> None:
        """Of two checks with one id, such as from two spans, the worse is kept."""
        filed = self.checks.setdefault(key, {})
        rival = filed.get(check.id)
        if rival is None or (check.status == "fail", check.ratio) > (rival.status == "fail", rival.ratio):
            filed[check.id] = check

    def drop(self, key: int, *ids: str) -> None:
        """Withdraw checks, to put others in their place."""
        for name in ids:
            self.checks.get(key, {}).pop(name, None)

    def hold(self, key: int, cause: str, status: Status, reason: str) -> None:
        """The member's status can be no better than `status`, until a later rule lifts that `cause`."""
        self.holds.setdefault(key, {})[cause] = (status, reason)

    def lift(self, key: int, cause: str) -> None:
        self.holds.get(key, {}).pop(cause, None)
