"""From a member's checks and holds to its status and the reason for it."""

from collections.abc import Sequence

from ifccheck.basics.notes import Status
from ifccheck.basics.text import ratio_text, sentence
from ifccheck.basics.units import Dim, Units
from ifccheck.checks.check import Check, Verdict
from ifccheck.checks.names import check_name

_WORST_FIRST: tuple[Status, ...] = ("fail", "not_checked", "review", "pass")
_MOST_REASONS = 3


def status_of(ratio: float, otherwise: Status = "fail") -> Status:
    return "pass" if ratio <= 1 else otherwise


def describe(check: Check, units: Units) -> str:
    """Such as "Bending: 260 kip·ft against 249 kip·ft, ratio 1.04 (yielding; 1.2D + 1.6L)."."""
    if check.id == "studs":
        return sentence(check.note)
    amounts = f"{units.show(check.demand, check.dim)} against {units.show(check.capacity, check.dim)}, "
    if check.dim is Dim.NONE and check.capacity == 1:
        amounts = ""
    detail = "; ".join(part for part in (check.note, check.combination) if part)
    return sentence(
        f"{check_name(check.id)}: {amounts}ratio {ratio_text(check.ratio)}" + (f" ({detail})" if detail else "")
    )


def _repeats(check: Check, flagged: Sequence[Check]) -> bool:
    """Whether it is an interaction that says no more than one of its terms does."""
    terms = (
        each for each in flagged if each.id in ("compression", "tension", "flexure") and each.status == check.status
    )
    return check.id == "interaction" and any(check.ratio <= 1.05 * term.ratio for term in terms)


def judge(checks: Sequence[Check], holds: Sequence[tuple[Status, str]], units: Units) -> Verdict:
    """The worst status wins, and the reason gives its causes."""
    ratio = max([check.ratio for check in checks if not check.advisory], default=None)
    flagged = sorted((check for check in checks if check.status != "pass"), key=lambda check: -check.ratio)
    others = [(status, sentence(reason)) for status, reason in holds if status in _WORST_FIRST[:-1]]
    if not flagged and not others:
        if ratio is None:
            return Verdict("not_checked", "No strength check applies to it.", None, tuple(checks))
        return Verdict("pass", "", ratio, tuple(checks))
    first = next((check for check in flagged if check.id != "studs"), None)
    flagged.sort(key=lambda check: (check is not first, check.id != "studs"))  # the cause, then the studs that it needs
    telling = [check for check in flagged if not _repeats(check, flagged)]
    causes = [(check.status, describe(check, units)) for check in telling] + others
    worst = min((status for status, _ in causes), key=_WORST_FIRST.index)
    reasons = list(dict.fromkeys(reason for status, reason in causes if status == worst))[:_MOST_REASONS]
    if first and first.status == worst and _repeats(first, flagged):
        shown = ratio_text(first.ratio)
        if not any(f"ratio {shown}" in reason for reason in reasons):  # or the member's ratio would be unexplained
            reasons.append(f"With its forces combined, the ratio is {shown}.")
    if worst == "fail" and first and first.status == "review" and first.ratio == ratio:
        reasons.append(f"To review: {describe(first, units)}")  # the member's ratio comes from it
    return Verdict(worst, " ".join(reasons), ratio, tuple(checks), any(status == worst for status, _ in others))
