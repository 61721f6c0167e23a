"""The outcome of one rule on one member."""

from collections.abc import Callable
from dataclasses import field

from ifccheck.basics.notes import Status
from ifccheck.basics.records import record
from ifccheck.basics.units import Dim
from ifccheck.basics.workings import Sheet, Step, Work


@record()
class Check:
    """Demand against capacity at the governing combination and place, in SI."""

    id: str
    clause: str
    combination: str
    demand: float
    capacity: float
    ratio: float
    status: Status
    dim: Dim = Dim.NONE
    span: int | None = None
    station: float | None = None  # from the start of that span
    note: str = ""
    # Runs the clause again on a sheet. A `functools.partial` of a module-level function, so that it can be stored.
    rework: Callable[[Work], object] | None = field(default=None, repr=False, compare=False)
    advisory: bool = False  # its ratio does not count towards the member's

    def workings(self) -> tuple[Step, ...]:
        sheet = Sheet()
        if self.rework:
            self.rework(sheet)
        return tuple(sheet.steps)


@record()
class Verdict:
    """All the rules on one member. Every status but `pass` has a reason."""

    status: Status
    reason: str
    ratio: float | None  # the governing one; None when no strength check ran
    checks: tuple[Check, ...] = ()
    held: bool = False  # something other than a check gives it its status too
