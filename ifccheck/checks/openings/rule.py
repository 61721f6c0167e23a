"""Beams with web openings, as bare steel. The rule for composite beams may then count the slab."""

import re
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from dataclasses import replace

from ifccheck.basics.notes import Assumption, Notes, Status
from ifccheck.checks.check import Check
from ifccheck.checks.composite.loaded import Loaded
from ifccheck.checks.deflection_rule import check_deflection
from ifccheck.checks.ledger import Ledger, Listed, Rule
from ifccheck.checks.openings.placement import faults
from ifccheck.checks.openings.web_checks import DG2, DG31, web_checks
from ifccheck.checks.openings.webs import Web, effective_inertia, webs_of
from ifccheck.checks.strength_rule import check_strength
from ifccheck.codes.aisc360.i_composite import net_steel
from ifccheck.codes.dg2 import openings as dg2
from ifccheck.project.tables.composite import OpeningRules
from ifccheck.sections.section import Section

WEB_CHECKS = ("web_opening", "vierendeel", "net_shear", "horizontal_shear", "web_post")
_EXPANDED = re.compile(r"castellat|cellular|cellbeam|wabentr|(?<![a-z])[cl]b ?\d\d ?x ?\d", re.IGNORECASE)
_STRUT = 0.1  # of its strength in compression; with less, buckling of the whole beam is not in question
_ASSUMED = {
    False: "Web openings are not reinforced, and have rounded corners.",
    True: "A connection at each end of a castellated or cellular beam keeps its end post from buckling.",
}


def check_openings(ledger: Ledger) -> None:
    webs: dict[int, Web] = {}
    for key in _perforated(ledger):
        found, refusal = webs_of(ledger, key)
        webs |= found
        if refusal:
            ledger.hold(key, "openings", "not_checked", refusal)
    for key, checks in _checks(ledger, webs).items():
        for check in checks:
            ledger.add(key, check)
    for span, web in webs.items():
        _mind_buckling(ledger, span, web)
    for row, message in _ASSUMED.items():
        if keys := dict.fromkeys(ledger.owner(span) for span, web in webs.items() if (web.row if row else web.singles)):
            ledger.notes.assumptions.append(Assumption(message, "members.openings", tuple(keys)))
    _hold_undrawn(ledger)


def bare_checks(ledger: Ledger, spans: Collection[int]) -> dict[int, list[Check]]:
    """By member: the checks of those spans alone, as bare steel."""
    part = _apart(ledger, spans, {}, check_strength, check_deflection)
    webs = {span: web for key in part.keys for span, web in webs_of(ledger, key)[0].items() if span in spans}
    around = _checks(ledger, webs)
    return {key: [*part.checks.get(key, {}).values(), *around.get(key, ())] for key in part.keys}


def _perforated(ledger: Ledger) -> list[int]:
    return [key for key in ledger.keys if ledger.building.model.member[key].openings or ledger.stated(key).openings]


def _apart(
    ledger: Ledger, spans: Collection[int], sections: Mapping[int, Section], *rules: Callable[[Ledger], None]
) -> Ledger:
    """Other rules on some spans, with `sections` in place of their members' own, filed in a ledger of their own."""
    keys, trials = tuple(dict.fromkeys(map(ledger.owner, spans))), {**ledger.trial_sections, **sections}
    part = replace(ledger, notes=Notes(), keys=keys, trial_sections=trials, checks={}, holds={})
    if keys:
        part.spans = {span: part.spans[span] for span in spans}
        for rule in rules:
            rule(part)
    return part


def _checks(ledger: Ledger, webs: Mapping[int, Web]) -> dict[int, list[Check]]:
    """At the openings, and for what they take from the stiffness in bending and in twisting. Faults are held."""
    found: dict[int, list[Check]] = {}
    for span, checks, held in _at_openings(ledger, webs):
        found.setdefault(ledger.owner(span), []).extend(replace(check, span=span) for check in checks)
        for status, reason in held:
            ledger.hold(ledger.owner(span), f"openings: {reason}", status, reason)
    softer: dict[int, Section] = {}
    twisty: dict[int, Section] = {}
    for span, web in webs.items():
        key, subject = ledger.owner(span), ledger.spans[span].subject
        steel, section = subject.steel, subject.steel.section
        inertia = effective_inertia(steel, web, subject.length, None)
        softer[key] = replace(section, ix=min(inertia, softer.get(key, section).ix))
        if web.singles and subject.sideways:
            j = section.j * dg2.torsion_factor(steel, [each.opening for each in web.singles], subject.sideways)
            twisty[key] = replace(section, j=min(j, twisty.get(key, section).j))
    for sections, rule, prefix in ((softer, check_deflection, "deflection"), (twisty, check_strength, "flexure")):
        part = _apart(ledger, [span for span in webs if ledger.owner(span) in sections], sections, rule)
        for key, filed in part.checks.items():
            found[key] += [check for check in filed.values() if check.id.startswith(prefix)]
    return found


def _at_openings(
    ledger: Ledger, webs: Mapping[int, Web]
) -> Iterator[tuple[int, list[Check], list[tuple[Status, str]]]]:
    settings = ledger.building.settings
    small = settings.rules.table("web_openings", OpeningRules).small
    for batch in ledger.batches(webs) if webs else ():
        diagrams = ledger.factored(batch)
        names, seen = ledger.names(diagrams), dict[Hashable, tuple[list[Check], list[tuple[Status, str]]]]()
        for span, x, forces in zip(batch.tolist(), diagrams.x, diagrams.forces, strict=True):
            subject, web = ledger.spans[span].subject, webs[span]
            first, last = (bool((run := ledger.bracing.run(span)) and run.tip == side) for side in (0, 1))
            stiffened = bool(ledger.stated(ledger.owner(span)).bearing_stiffeners)
            identity = (subject, web, first, last, stiffened, x.round(3).tobytes(), (forces.round() + 0.0).tobytes())
            if identity not in seen:
                loaded = Loaded(x, forces, names)
                held = faults(subject, web, loaded, (first, last), small, stiffened, settings.units)
                seen[identity] = web_checks(subject, web, loaded, None), list(held)
            yield span, *seen[identity]


def _mind_buckling(ledger: Ledger, span: int, web: Web) -> None:
    """Chapter E takes the web as solid, so a strut with openings needs a margin for the area that they take."""
    key, steel = ledger.owner(span), ledger.spans[span].subject.steel
    compression, combined = (ledger.checks[key].get(name) for name in ("compression", "interaction"))
    if web.row and compression and compression.ratio > _STRUT:
        gain = steel.area / net_steel(steel, web.row[0].opening.hole(steel)).area
        if (combined or compression).ratio + compression.ratio * (gain - 1) > 1:
            reason = "it is also a strut, and the buckling of a beam with a row of openings is outside the rules"
            ledger.hold(key, "openings", "not_checked", reason)


def _hold_undrawn(ledger: Ledger) -> None:
    reason = "it is named as castellated or cellular, but has no openings; `members.openings` would state them"
    for key in ledger.keys:
        member = ledger.building.model.member[key]
        if not member.openings and _EXPANDED.search(" ".join(member.labels)) and ledger.stated(key).openings is None:
            ledger.hold(key, "openings", "review", reason)


OPENINGS = Rule(
    "web openings",
    check_openings,
    (
        Listed("web_opening", "Bending with shear at an unreinforced web opening", f"{DG2} 3.4 to 3.7"),
        Listed("vierendeel", "The tees of a castellated or cellular beam", f"{DG31} 3.2, 3.3"),
        Listed("web_post", "Buckling of its web posts", f"{DG31} 3.4"),
        Listed("horizontal_shear", "Shear across its web posts", f"{DG31} 3.5.1"),
        Listed("net_shear", "Shear at its openings", f"{DG31} 3.5.2"),
    ),
    _perforated,
)
