"""One immutable result. Every output reads it and computes no engineering."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, get_args

import networkx as nx

from ifccheck.basics.arrays import Floats, Point
from ifccheck.basics.errors import InputError
from ifccheck.basics.notes import Assumption, Basis, Chapter, Finding, Status
from ifccheck.basics.records import record
from ifccheck.basics.text import count, listed
from ifccheck.basics.units import Units
from ifccheck.checks.check import Check
from ifccheck.connections.records import NOUNS, Connection, ConnectionType
from ifccheck.connections.reporting import FINDING, types_of
from ifccheck.framing.structure import GROUND, Role, Structure
from ifccheck.lateral.paths import lateral_edges
from ifccheck.lateral.system import LateralSystem
from ifccheck.loads.floors import Floors
from ifccheck.loads.loading import Loading
from ifccheck.model import Model
from ifccheck.response.records import Balance
from ifccheck.result.end_reactions import EndReaction
from ifccheck.result.fix import Fix
from ifccheck.result.notebook import summary_html

_STANDING = ("splice", "base_plate")


@record()
class Forces:
    """The largest along a member, as magnitudes: first-order, unfactored, live load unreduced."""

    compression: float
    tension: float
    shear: float
    moment: float
    moment_weak: float


@record()
class MemberResult:
    key: int  # into `Result.model.member`, and the graph
    guid: str
    id: int
    name: str
    storey: str
    location: str  # by grid line, such as "B/2-3"; by coordinates when the model has no grids
    role: Role
    section: str | None
    grade: str
    length: float
    weight: float
    status: Status
    reason: str
    ratio: float | None
    grounded: bool
    supported_by: tuple[str, ...]
    forces: Mapping[str, Forces]
    checks: tuple[Check, ...]
    accepted: str = ""  # the project file's reason for accepting its status
    fix: Fix | None = None  # of a member that fails

    @property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda c: (c.status == "fail", not c.advisory, c.ratio), default=None)


@dataclass(frozen=True, slots=True)
class StoreyResult:
    name: str
    elevation: float
    weight: float
    forces: Mapping[str, float]  # the lateral force applied at this level, by case


@dataclass(frozen=True, slots=True)
class Reaction:
    """What the ground gives back at one place, by case: Fx, Fy, Fz, Mx, My, Mz."""

    element: int  # key of the member or wall that stands there
    location: str
    point: Point
    forces: Mapping[str, tuple[float, ...]]


@dataclass(frozen=True, slots=True, eq=False)
class MemberDiagram:
    """Along a whole member, its spans end to end, under its governing combination."""

    combination: str
    x: Floats
    supports: tuple[float, ...]
    load: Floats  # distributed, towards local -y
    point_loads: tuple[tuple[float, float], ...]  # (x, force towards local -y)
    axial: Floats
    shear: Floats
    moment: Floats
    moment_weak: Floats
    deflection: Floats  # along local y, under unfactored gravity load


class Outcome(NamedTuple):
    group: str  # a plural noun, a dot, and a subdivision: "members.Level 2"
    name: str
    status: Status
    message: str
    accepted: str
    member: MemberResult | None = None
    proposed: bool = False  # a type of joint that holds if it is built so: it counts for nothing, even when strict


@dataclass(frozen=True, eq=False)
class Result:
    name: str
    units: Units  # for display only
    method: str
    standards: tuple[str, ...]
    project_file: str | None
    inputs: tuple[Path, ...]  # the files that were read, which no output may replace
    members: tuple[MemberResult, ...]
    findings: tuple[Finding, ...]
    assumptions: tuple[Assumption, ...]
    basis: tuple[Basis, ...]
    omissions: tuple[str, ...]
    warnings: tuple[str, ...]
    loads: Mapping[str, Balance]
    storeys: tuple[StoreyResult, ...]
    reactions: tuple[Reaction, ...]
    chapters: tuple[Chapter, ...]
    model: Model = field(repr=False)
    structure: Structure = field(repr=False)
    floors: Floors = field(repr=False)
    lateral: LateralSystem = field(repr=False)
    slab_supports: Mapping[int, tuple[int, ...]] = field(repr=False)  # by slab: the keys that carry it, or GROUND
    deflected_shapes: Callable[[], Mapping[str, Floats]] = field(repr=False)  # (spans, stations, 3) by case
    diagram: Callable[[int], MemberDiagram | None] = field(repr=False)  # by member key, worked out on demand
    end_reactions: Callable[[], Mapping[int, tuple[EndReaction, EndReaction]]] = field(default=dict, repr=False)
    gravity_actions: Callable[[], Loading] | None = field(default=None, repr=False)
    connections: tuple[Connection, ...] = ()
    limits: frozenset[str] = frozenset()  # the omissions that are true of any such building

    @cached_property
    def member(self) -> Mapping[int, MemberResult]:
        return {member.key: member for member in self.members}

    @cached_property
    def graph(self) -> nx.DiGraph:
        """What bears on what, by key, with slabs and GROUND."""
        graph = nx.DiGraph()
        graph.add_nodes_from(self.structure.graph)
        graph.add_edges_from(self.structure.graph.edges)
        graph.add_edges_from((slab, key) for slab, keys in self.slab_supports.items() for key in keys)
        return nx.freeze(graph)

    def supports_of(self, key: int) -> set[int]:
        """An element's successors in `graph`, without making it."""
        return {*self.structure.graph.succ.get(key, ()), *self.slab_supports.get(key, ())}

    @cached_property
    def lateral_paths(self) -> tuple[tuple[int, int, str], ...]:
        """What hands sideways load on: from, to, and the name of the frame."""
        return tuple(lateral_edges(self.model, self.structure, self.lateral))

    @cached_property
    def connection_types(self) -> tuple[ConnectionType, ...]:
        return types_of(self.connections)

    @cached_property
    def joints_of(self) -> Mapping[int, list[Connection]]:
        """By key: the joints that carry a member, and the footing that it stands on."""
        found: dict[int, list[Connection]] = {}
        for joint in self.connections:
            for key in joint.elements if joint.kind == "footing" else joint.elements[:1]:
                found.setdefault(key, []).append(joint)
        return found

    def joint_label(self, joint: Connection) -> str:
        """Such as "Shear connection of B1 to G2"."""
        first, *rest = map(self.label, joint.elements[:2])
        if joint.kind == "footing":
            return f"{first} under {rest[0]}" if rest else first
        return f"{NOUNS[joint.kind].capitalize()} of {first} {'on' if joint.kind in _STANDING else 'to'} " + (
            rest[0] if rest else self.label(GROUND)
        )

    @cached_property
    def summary(self) -> dict[Status, int]:
        counts = Counter(member.status for member in self.members)
        return {status: counts[status] for status in get_args(Status)}

    def outcomes(self, passes: bool = True) -> Iterator[Outcome]:
        """Everything that has a status, in one form. Without `passes`, members that pass are left out."""
        for member in (each for each in self.members if passes or each.status != "pass"):
            name = f"{self.label(member.key)} ({member.guid})"
            yield Outcome(f"members.{member.storey}", name, member.status, member.reason, member.accepted, member)
        proposed: Counter[tuple[str, str]] = Counter()
        for joint in self.connections:
            if joint.design.proposed:
                proposed[joint.kind, joint.design.type] += 1
            else:
                name = f"{self.joint_label(joint)} ({self.model.elements[joint.elements[0]].guid})"
                yield Outcome(f"joints.{joint.kind}", name, joint.status, joint.design.reason, joint.accepted)
        for (kind, mark), number in proposed.items():
            message = f"{count(number, NOUNS[kind])}, " + ("with no soil stated" if kind == "footing" else "proposed")  # type: ignore[index]
            yield Outcome(f"joints.{kind}", f"type {mark}", "review", message, "", proposed=True)
        for finding in (each for each in self.findings if each.kind != FINDING):  # their joints stand for those
            subject = self.model.elements.get(finding.elements[0]) if finding.elements else None
            name = f"{self.label(subject.key)} ({subject.guid})" if subject else "the building"
            yield Outcome(f"findings.{finding.kind}", name, finding.status, finding.message, finding.accepted)

    @cached_property
    def _open(self) -> dict[str, Counter[str]]:
        """By status, or "accepted": how many there are of each noun."""
        tally: dict[str, Counter[str]] = defaultdict(Counter)
        for outcome in (each for each in self.outcomes(passes=False) if not each.proposed):
            tally["accepted" if outcome.accepted else outcome.status][outcome.group.partition(".")[0][:-1]] += 1
        return tally

    def _counted(self, status: str) -> str:
        return listed(count(number, noun) for noun, number in self._open[status].items())

    @property
    def exit_status(self) -> int:
        if self._open["fail"]:
            return 1
        return 0 if any(member.ratio is not None for member in self.members) else 3

    @property
    def strict_exit_status(self) -> int:
        """As `exit_status`, but `review` and `not_checked` fail too."""
        return 1 if self._open["review"] or self._open["not_checked"] else self.exit_status

    @property
    def verdict(self) -> str:
        """The outcome in one sentence."""
        if self.exit_status == 3:
            return "No verdict: nothing fails, but no member could be checked."
        if self.exit_status == 1:
            return f"Fails: {self._counted('fail')}."
        proposed = sum(joint.design.proposed and joint.kind != "footing" for joint in self.connections)
        ending = f"; details are only proposed for {count(proposed, 'joint')}." if proposed else "."
        words = {"accepted": "accepted", "review": "to review", "not_checked": "not checked"}
        if points := [f"{self._counted(status)} {word}" for status, word in words.items() if self._open[status]]:
            return f"Nothing {'else ' if self._open['accepted'] else ''}fails, with {'; '.join(points)}{ending}"
        return f"Passes: {count(self.summary['pass'], 'member')} checked, under the listed assumptions{ending}"

    def label(self, key: int) -> str:
        """What to call an element of the graph."""
        if key == GROUND:
            return "the ground"
        element = self.model.elements[key]
        return element.name or f"{element.ifc_class or 'element'} #{element.step_id}"

    def find(self, wanted: str) -> MemberResult:
        """The one member with this GlobalId, name or STEP id (`#120`); failing those, with this text in its name."""
        text = wanted.strip().casefold()
        found = (
            [m for m in self.members if wanted in (m.guid, m.name, f"#{m.id}")]
            or [m for m in self.members if text in (m.name.strip().casefold(), str(m.id))]
            or [m for m in self.members if text in m.name.casefold()]
        )
        if len(found) == 1:
            return found[0]
        if found:
            listed = "; ".join(f"#{m.id} {m.guid} ({m.storey}, {m.location})" for m in found[:5])
            raise InputError(f"{len(found)} members match {wanted!r}: give a GlobalId or STEP id, such as {listed}")
        near = get_close_matches(wanted, {member.name for member in self.members}, 1)
        raise InputError(f"no member is called {wanted!r}" + (f"; did you mean {near[0]!r}?" if near else ""))

    def __repr__(self) -> str:
        return f"<Result of {self.name!r}: {self.verdict}>"

    def _repr_html_(self) -> str:
        return summary_html(self.name, self.verdict, self.summary, self.members, self.findings)
