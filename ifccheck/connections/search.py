"""Checking a stated detail, or growing a standard one until it holds."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ifccheck.basics.errors import OutOfScopeError
from ifccheck.basics.notes import Status
from ifccheck.basics.units import Dim
from ifccheck.basics.workings import QUIET, Work
from ifccheck.checks.check import Check
from ifccheck.codes.aisc360.j_bolts import IN_2016
from ifccheck.connections.details.base_plate import BASE_PLATE
from ifccheck.connections.details.braces import BOLTED_BRACE, SLOTTED_TUBE
from ifccheck.connections.details.flange_plates import BOLTED_PLATES, WELDED_PLATES
from ifccheck.connections.details.framed import DOUBLE_ANGLE, END_PLATE
from ifccheck.connections.details.seats import BEARING, SEAT_ANGLE
from ifccheck.connections.details.single_plate import SINGLE_PLATE
from ifccheck.connections.kit import Kit
from ifccheck.connections.trial import (
    BaseSite,
    BearingSite,
    BraceSite,
    Family,
    Limit,
    Load,
    MomentSite,
    Options,
    ShearSite,
    Site,
    Sizes,
    Trial,
    Usage,
)
from ifccheck.project.tables.connections import SIZES

FAMILIES: dict[type, tuple[Family, ...]] = {
    ShearSite: (SINGLE_PLATE, DOUBLE_ANGLE, END_PLATE, SEAT_ANGLE),
    BearingSite: (BEARING,),
    BraceSite: (SLOTTED_TUBE, BOLTED_BRACE),
    MomentSite: (BOLTED_PLATES, WELDED_PLATES),
    BaseSite: (BASE_PLATE,),
}
_BETWEEN_FLANGES = (DOUBLE_ANGLE, END_PLATE, SINGLE_PLATE, SEAT_ANGLE)  # a plate there is hard to bolt up
_RENUMBERED = IN_2016 | {"J3.4": "J3.3", "J3.5": "J3.4"}


class Used(NamedTuple):
    limit: Limit
    load: Load
    usage: Usage
    ratio: float


class Attempt(NamedTuple):
    trial: Trial
    used: tuple[Used, ...]
    stated: bool

    @property
    def ratio(self) -> float:
        return max((each.ratio for each in self.used), default=0.0)

    @property
    def in_proportion(self) -> bool:
        return not any(each.limit.proportion for each in self.used)


def best_attempt(kit: Kit, site: Site, loads: Sequence[Load]) -> Attempt | None:
    """The first that holds; failing that, the nearest. None if no detail suits the place at all."""
    stuck = []
    for trial, options, stated in _starts(kit, site):
        growth = _Growth(trial, options, loads, stated)
        if (attempt := growth.grown(persist=stated)) and (stated or attempt.ratio <= 1):
            return attempt
        stuck.append(growth)
    attempts = (growth.grown(persist=True) for growth in stuck)
    return min((each for each in attempts if each and each.in_proportion), key=lambda each: each.ratio, default=None)


def _starts(kit: Kit, site: Site) -> Iterator[tuple[Trial, Options, bool]]:
    block = kit.stated
    families = _BETWEEN_FLANGES if isinstance(site, ShearSite) and site.face == "web" else FAMILIES[type(site)]
    for family in (each for each in families if block.detail in (None, each.name)):
        needed, optional = SIZES[family.name]
        given = {key: (value,) for key in needed + optional if (value := getattr(block, key)) is not None}
        stated = all(key in given for key in needed)
        if not stated and not block.propose:
            continue
        for bolt in given.get("bolt", kit.stock.bolts) if family.bolted else (0.0,):
            if (options := family.options(kit, site, bolt)) is None:
                continue
            options = given if stated else {**options, "bolt": (bolt,), **given}
            if all(options.values()):
                yield Trial(family, kit, site, Sizes(**{key: v[0] for key, v in options.items()})), options, stated


class _Growth:
    """Raises one size at a time, for the limit state that needs it."""

    def __init__(self, trial: Trial, options: Options, loads: Sequence[Load], stated: bool) -> None:
        self._trial, self._loads, self._stated = trial, loads, stated
        self._larger = {key: list(reversed(sizes[1:])) for key, sizes in options.items()}  # the next is last
        self._found: dict[str, Used | None] = {}
        self._place = self._settled = 0
        self._greatest: dict[Callable[[Site, Load], float], Sequence[Load]] = {}

    def grown(self, persist: bool) -> Attempt | None:
        """Without `persist`, gives up when no size helps. Asked again, it goes on from there."""
        limits, larger = self._trial.family.limits, self._larger
        while self._settled < len(limits):  # until every limit has been seen since the last change
            trial, limit = self._trial, limits[self._place % len(limits)]
            cure = next(filter(larger.get, limit.cures), None)
            try:
                used = self._found[limit.id] = _worst(
                    limit, trial, self._telling(limit), enough=1 if cure else math.inf
                )
            except OutOfScopeError:
                if self._stated:
                    raise
                return None
            if used and used.ratio > 1:
                if cure:
                    sizes = trial.sizes._replace(**{cure: larger[cure].pop()})  # type: ignore[arg-type]
                    self._trial, self._settled = Trial(trial.family, trial.kit, trial.site, sizes), 0
                    continue
                if not persist:
                    return None
            self._place, self._settled = self._place + 1, self._settled + 1
        kept = (used for used in self._found.values() if used and (used.ratio > 1 or not used.limit.proportion))
        return Attempt(self._trial, tuple(kept), self._stated)

    def _telling(self, limit: Limit) -> Sequence[Load]:
        if limit.proportion:
            return self._loads[:1]
        if limit.demand is None:
            return self._loads
        if limit.demand not in self._greatest:
            self._greatest[limit.demand] = [max(self._loads, key=partial(limit.demand, self._trial.site))]
        return self._greatest[limit.demand]


def _worst(limit: Limit, trial: Trial, loads: Sequence[Load], enough: float) -> Used | None:
    """Looks no further than a ratio above `enough`."""
    worst, highest = None, -1.0
    for load in loads:
        if (usage := limit.usage(trial, load, QUIET)) and (ratio := usage.ratio) > highest:
            worst, highest = Used(limit, load, usage, ratio), ratio
            if ratio > enough:
                break
    return worst


def checks_of(attempt: Attempt, holding: Status, broken: Status) -> tuple[Check, ...]:
    """A check that holds gets the status `holding`, and one that does not no worse than `broken`."""
    checks = []
    for limit, load, usage, ratio in attempt.used:
        status = holding if ratio <= 1 else broken if limit.breach == "fail" else "review"
        strength, rework = usage.strength, partial(_rework, limit, attempt.trial, load)
        figures = (float(usage.demand), float(strength.available), float(ratio), status, usage.dim)
        clause, combination = (
            clause_of(strength.clause, attempt.trial.kit),
            "" if limit.proportion else load.combination,
        )
        note = "" if strength.limit_state == limit.id.replace("_", " ") else strength.limit_state
        checks.append(Check(limit.id, clause, combination, *figures, note=note, rework=rework))
    return tuple(checks)


def clause_of(clause: str, kit: Kit) -> str:
    if clause.startswith("Manual"):
        return f"AISC {clause}"
    if not clause or clause.startswith("AISC"):
        return clause
    return f"AISC 360-{kit.edition % 100} {_RENUMBERED.get(clause, clause) if kit.edition == 2016 else clause}"


def _rework(limit: Limit, trial: Trial, load: Load, work: Work) -> None:
    usage = limit.usage(trial, load, work)
    if usage and usage.dim is not Dim.NONE:
        demand = work.given("required", float(usage.demand), usage.dim)
        work.let("ratio", demand / work.given("available", max(usage.strength.available, 1e-9), usage.dim))
