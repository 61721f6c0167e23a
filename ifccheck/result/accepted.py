"""Marking what the project file accepts. A status never changes: it only stops counting towards the exit status."""

from collections.abc import Container, Sequence
from dataclasses import replace

from ifccheck.basics.notes import Finding, Notes
from ifccheck.basics.text import ratio_text
from ifccheck.checks.check import Check
from ifccheck.connections.records import Connection
from ifccheck.connections.reporting import FINDING
from ifccheck.model import Model
from ifccheck.project.settings import Settings
from ifccheck.result.result import MemberResult

ROUNDING = 0.005  # a ratio is copied from a report, which shows two decimals


class Acceptances:
    def __init__(self, model: Model, settings: Settings, notes: Notes) -> None:
        self._model, self._settings, self._notes = model, settings, notes
        self._unused = set(range(len(settings.file.accepted)))

    def reason(self, kind: str, elements: Sequence[int], ratio: float | None) -> str:
        """Why this is accepted, or nothing. A block must select every element, so that a new one brings it back."""
        named = [self._model.elements[key] for key in elements if key in self._model.elements]
        for place, block in reversed(list(enumerate(self._settings.file.accepted))):
            selected = block.select is None or (named and all(self._settings.selects(block, each) for each in named))
            if block.kind.strip().lower() != kind.lower() or not selected:
                continue
            self._unused.discard(place)
            if ratio is None or (block.ratio is not None and ratio <= block.ratio + ROUNDING):
                return block.reason
            subject = f"{kind} of {named[0].name or named[0].guid}" if named else kind
            limit = "states no `ratio`" if block.ratio is None else f"accepts {block.ratio:g}"
            self._notes.warnings.append(
                f"accepted[{place + 1}] {limit}, but {subject} is at {ratio_text(ratio)}, so it counts."
            )
            return ""
        return ""

    def of_checks(self, checks: Sequence[Check], status: str, elements: Sequence[int]) -> list[str]:
        """A reason, or nothing, for each check that gives this status."""
        return [self.reason(check.id, elements, check.ratio) for check in checks if check.status == status]

    def findings(self, findings: Sequence[Finding]) -> list[Finding]:
        return [
            finding
            if finding.status == "pass"
            else replace(finding, accepted=self.reason(finding.kind, finding.elements, finding.ratio))
            for finding in findings
        ]

    def members(
        self, members: Sequence[MemberResult], findings: Sequence[Finding], held: Container[int]
    ) -> tuple[MemberResult, ...]:
        """A member is accepted when each check and finding that gives it its status is.

        One that is `held` has a cause that is not a check, so accepting its checks is not enough.
        """
        if not self._settings.file.accepted:
            return tuple(members)
        causes: dict[tuple[int, str], list[str]] = {}
        for finding in findings:
            for key in (*finding.elements, *finding.affected):
                causes.setdefault((key, finding.status), []).append(finding.accepted)
        marked = []
        for member in members:
            reasons = []
            if member.status not in ("pass", "ignored"):
                reasons = self.of_checks(member.checks, member.status, [member.key])
                reasons += causes.get((member.key, member.status), [""] * (member.key in held))
            if member.status in ("review", "not_checked") and (whole := self.reason(member.status, [member.key], None)):
                reasons = [whole]
            accepted = reasons and all(reasons)
            marked.append(replace(member, accepted=" ".join(dict.fromkeys(reasons))) if accepted else member)
        return tuple(marked)

    def connections(self, connections: Sequence[Connection]) -> tuple[Connection, ...]:
        """A joint is accepted as a whole, or when each check that gives it its status is."""
        if not self._settings.file.accepted:
            return tuple(connections)
        marked = []
        for joint in connections:
            reasons, keys, ratio = [], joint.elements[:1], joint.ratio or 0.0
            if joint.status != "pass" and not joint.design.proposed:
                broken = [check for check in joint.design.checks if check.ratio > 1]
                whole = self.reason(FINDING, keys, ratio if ratio > 1 else None)
                reasons = [whole] if whole else self.of_checks(broken, joint.status, keys)
            accepted = reasons and all(reasons)
            marked.append(joint._replace(accepted=" ".join(dict.fromkeys(reasons))) if accepted else joint)
        return tuple(marked)

    def report_unused(self) -> None:
        for place in sorted(self._unused):
            kind = self._settings.file.accepted[place].kind
            self._notes.warnings.append(f"accepted[{place + 1}] matches nothing that is flagged for `{kind}`.")
