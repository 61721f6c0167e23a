"""From an attempt at a detail to a status, and the reason for it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ifccheck.basics.errors import OutOfScopeError
from ifccheck.basics.notes import Status
from ifccheck.basics.text import sentence
from ifccheck.basics.units import INCH, Dim
from ifccheck.basics.workings import QUIET, Work
from ifccheck.checks.building import Building
from ifccheck.checks.check import Check
from ifccheck.checks.verdicts import describe
from ifccheck.codes.aisc360 import j_elements
from ifccheck.codes.aisc360.b_basis import Steel
from ifccheck.connections.details.parts import web_of
from ifccheck.connections.kit import Kit
from ifccheck.connections.records import NOUNS, Design
from ifccheck.connections.search import Attempt, best_attempt, checks_of, clause_of
from ifccheck.connections.sites import shape_words
from ifccheck.connections.trial import BaseSite, BraceSite, Load, ShearSite, Site, Trial
from ifccheck.loads.seismic.earthquake import has_seismic_values
from ifccheck.loads.wind.wind import has_wind_values
from ifccheck.project.tables.connections import ConnectionBlock, Kind

HEAVY = 0.5  # of the web's shear strength: with more than this, a beam that is too shallow for bolts is a finding
_FOLD = "Its room to fold as the brace buckles (AISC 341 F2.6c.3) is not checked."


def unchecked(why: str) -> Design:
    return Design("not_checked", sentence(why))


class Judge:
    def __init__(self, building: Building) -> None:
        settings = building.settings
        self.units = settings.units
        stated = {"wind": has_wind_values(settings), "seismic": has_seismic_values(settings)}
        self._stand_ins = {each.name for each in building.combinations if each.lateral and not stated[each.lateral]}
        self._doubt = ""
        if any(pattern.assumed for pattern in building.loading.patterns):
            self._doubt = "Its forces come from floors that are assumed."
        elif building.response.unstable.any():
            self._doubt = "Its forces come from a structure that is unstable."
        self._guessed = building.lateral.assumed

    def doubt(self, combinations: Sequence[str], kind: Kind) -> str:
        """Why forces that break a joint cannot be relied on, if so."""
        if all(name in self._stand_ins for name in combinations):
            return "That load stands in for site values that are not given."
        if self._guessed and kind in ("moment", "base_plate", "footing"):
            return "Its forces come from a lateral system that is assumed."
        return self._doubt

    def detail(self, kind: Kind, kit: Kit, site: Site, loads: tuple[Load, ...], ordinary: bool) -> Design:
        """`ordinary` says that the joint has only its own member's reaction to carry."""
        try:
            attempt = best_attempt(kit, site, loads)
        except OutOfScopeError as error:
            return unchecked(f"the stated detail is outside the rules: {error}")
        if attempt is None:
            return self._nothing_suits(kind, kit, site, loads)
        trial, holds = attempt.trial, attempt.ratio <= 1
        doubt = "" if holds else self.doubt([u.load.combination for u in attempt.used if u.ratio > 1], kind)
        if holds and not attempt.stated:
            return Design("review", "", _words(trial), checks_of(attempt, "review", "review"), True, "", trial, loads)
        if not attempt.stated:
            return self._no_fit(kind, attempt, loads, doubt, ordinary)
        checks = checks_of(attempt, "pass", "review" if doubt else "fail")
        design = self.judged(kind, _words(trial), checks, doubt, site[0].section.name)
        if holds and isinstance(site, BraceSite) and site.special:
            design = replace(design, status="review", reason=_FOLD, cause=_FOLD)
        if holds and isinstance(site, BaseSite):
            design = replace(design, reason="The breakout of its rods from the concrete is not checked.")
        return replace(design, trial=trial, loads=loads)

    def judged(self, kind: Kind, detail: str, checks: tuple[Check, ...], doubt: str, subject: str) -> Design:
        """Of something that the project file states."""
        flagged = sorted((c for c in checks if c.status != "pass"), key=lambda c: (c.status != "fail", -c.ratio))
        if not flagged:
            return Design("pass", "", detail, checks)
        reason = f"The stated {NOUNS[kind]} of {subject} does not hold. {describe(flagged[0], self.units)} {doubt}"
        return Design(flagged[0].status, reason.strip(), detail, checks, cause=f"{kind} {subject} {flagged[0].id}")

    def _no_fit(self, kind: Kind, attempt: Attempt, loads: tuple[Load, ...], doubt: str, ordinary: bool) -> Design:
        trial = attempt.trial
        name, site = trial.site[0].section.name, trial.site
        hopeless = isinstance(site, ShearSite) and ordinary and not doubt and _web_too_small(trial, loads)
        status: Status = "fail" if hopeless else "review"
        checks = checks_of(attempt, "review", status)
        worst = max(checks, key=lambda check: check.ratio)
        ending = (
            "Its web is too shallow or too thin for this reaction." if hopeless else "It needs a detail of its own."
        )
        what = f'"{trial.family.name}" detail' if trial.kit.stated.detail else NOUNS[kind]
        reason = (
            f"No standard {what} fits {name}. The nearest is the {trial.family.name}. "
            f"{describe(worst, self.units)} {doubt or ending}"
        )
        detail = f"None fits. Nearest: {_words(trial)}"
        return Design(status, reason, detail, checks, trial=trial, loads=loads, cause=f"{kind} {name}")

    def _nothing_suits(self, kind: Kind, kit: Kit, site: Site, loads: tuple[Load, ...]) -> Design:
        name = site[0].section.name
        if not kit.stated.propose and kit.stated.detail is None:
            return unchecked("the project file states no detail for it, and asks for none to be proposed")
        if kit.stated.detail:
            missing = "" if kit.stated.propose else ", or not all of its sizes are stated"
            reason = f'The stated "{kit.stated.detail}" does not suit {name} at this place{missing}.'
            return Design("review", reason, cause=reason)
        if isinstance(site, ShearSite):
            shear = max(abs(load.shear) for load in loads)
            if shear > HEAVY * j_elements.shear_yielding(web_of(site.beam), site.beam.d).available:
                reason = (
                    f"{name} is too shallow for two bolts, and its reaction is {self.units.show(shear, Dim.FORCE)}."
                )
                return Design("review", f"{reason} It needs a detail of its own.", loads=loads, cause=f"shallow {name}")
        if isinstance(site, BraceSite) and site.brace.shape not in ("angle", "double_angle"):
            return unchecked(f"there is no standard brace connection for {shape_words(site.brace.shape)}")
        return unchecked(f"its members are too small for a standard {NOUNS[kind]}")

    def rated(self, kind: Kind, kit: Kit, loads: tuple[Load, ...], subject: str) -> Design:
        """Against available strengths that the project file states, which are taken to interact in a straight line."""
        block, show = kit.stated, self.units.show
        given = [(key, value, dim) for key, dim in _RATINGS if (value := getattr(block, key))]
        detail = "Rated for " + ", ".join(f"{key} {show(value, dim)}" for key, value, dim in given)
        for key, dim in _RATINGS:
            noticed = kit.rules.noticed if dim is Dim.FORCE else kit.rules.torsion_noticed
            bears = key == "compression" and kind == "splice"
            if not getattr(block, key) and not bears and max(_demands(load)[key] for load in loads) > noticed:
                return replace(unchecked(f"it carries {key}, and `connections.{key}` states no rating"), detail=detail)
        load = max(loads, key=lambda load: _rating(block, load))
        ratio, doubt = _rating(block, load), self.doubt([load.combination], kind)
        status: Status = "pass" if ratio <= 1 else "review" if doubt else "fail"
        check = Check("rating", "", load.combination, ratio, 1.0, ratio, status, rework=partial(_rating, block, load))
        return replace(self.judged(kind, detail, (check,), doubt, subject), loads=loads)

    def splice(self, kit: Kit, upper: Steel, lower: Steel, loads: tuple[Load, ...]) -> Design:
        """J1.4: the ends bear, and the plates and bolts are left to the fabricator, with the forces to design for."""
        show = self.units.show
        butt = ", on a butt plate" if abs(upper.d - lower.d) > 1.5 * INCH or upper.shape != "I" else ""
        detail = f"{upper.section.name} on {lower.section.name}, finished to bear{butt}"
        load = max(loads, key=lambda load: 2 * _couple(upper, load) - load.axial)
        demand, capacity = _splice_bearing(upper, lower, load)
        figures = (demand, capacity, demand / capacity, "review", Dim.FORCE)
        rework = partial(_splice_bearing, upper, lower, load)
        checks = (Check("contact_bearing", clause_of("J7", kit), load.combination, *figures, rework=rework),)  # type: ignore[arg-type]
        pull = max(loads, key=lambda load: load.axial)
        if pull.axial > kit.rules.noticed:
            reason = (
                f"Net tension at a column splice: {show(pull.axial, Dim.FORCE)} under {pull.combination}. "
                "Its ends cannot just bear: its plates and their bolts or welds must carry that."
            )
            return Design("review", reason, detail, checks, loads=loads, cause="net tension")
        if demand > capacity:
            reason = f"The ends at a column splice cannot bear its load. {describe(checks[0], self.units)}"
            return Design("review", reason, detail, checks, loads=loads, cause="splice bearing")
        if not kit.stated.propose:
            return unchecked("the project file states no detail for it, and asks for none to be proposed")
        flange = max(max(_couple(upper, load) + load.axial / 2 for load in loads), 0.0)
        shear = max(_demands(load)["shear"] for load in loads)
        needs = f"shear of {show(shear, Dim.FORCE)} and flange tension of {show(flange, Dim.FORCE)}"
        return Design("review", f", with plates and bolts for {needs}", detail, checks, True, loads=loads)


_RATINGS = (("shear", Dim.FORCE), ("tension", Dim.FORCE), ("compression", Dim.FORCE), ("moment", Dim.MOMENT))


def _demands(load: Load) -> dict[str, float]:
    return {
        "shear": (load.shear**2 + load.shear_weak**2) ** 0.5,
        "tension": max(load.axial, 0.0),
        "compression": max(-load.axial, 0.0),
        "moment": abs(load.moment) + abs(load.moment_weak),
    }


def _rating(block: ConnectionBlock, load: Load, work: Work = QUIET) -> float:
    demands = _demands(load)
    first, *rest = (
        work.given(key, demands[key], dim) / work.given(f"rated {key}", rating, dim)
        for key, dim in _RATINGS
        if (rating := getattr(block, key))
    )
    return float(work.let("ratio", sum(rest, first)))


def _couple(steel: Steel, load: Load) -> float:
    return abs(load.moment) / steel.d + 2 * abs(load.moment_weak) / steel.bf


def _splice_bearing(upper: Steel, lower: Steel, load: Load, work: Work = QUIET) -> tuple[float, float]:
    weaker = min(upper, lower, key=lambda steel: steel.fy * steel.area)
    pressed = max(2 * _couple(upper, load) - load.axial, 0.0)
    work.given("P_r", pressed, Dim.FORCE, "with twice the flange force that the moments give")
    return pressed, j_elements.contact_bearing(web_of(weaker), weaker.area, work).available


def _web_too_small(trial: Trial, loads: Sequence[Load]) -> bool:
    """Whether nothing would hold even with no copes, no other force, and a support that takes anything."""
    beam = trial.site.beam
    site = ShearSite(beam, replace(beam, tf=2 * INCH, bf=16 * INCH), "flange")
    kit = replace(trial.kit, stated=ConnectionBlock(threads="excluded"))
    attempt = best_attempt(kit, site, [Load(load.combination, shear=load.shear) for load in loads])
    return attempt is not None and attempt.ratio > 1


def _words(trial: Trial) -> str:
    words, site, size = trial.family.words(trial), trial.site, trial.kit.size
    if isinstance(site, BraceSite):
        return f"{words}; for {site.brace.section.name}"
    if isinstance(site, ShearSite) and site.cope:
        cuts = (
            f"{name} {size(depth, site.cope)}" for name, depth in (("top", site.top), ("bottom", site.bottom)) if depth
        )
        return f"{words}. Cope: {', '.join(cuts)}"
    return words
