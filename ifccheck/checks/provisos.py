"""Members whose verdict hangs on something that the model does not show. Each is checked again the other way."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from ifccheck.basics.notes import Notes
from ifccheck.basics.text import count
from ifccheck.checks.check import Check
from ifccheck.checks.ledger import Ledger
from ifccheck.checks.neighbours import crossings, ledgers
from ifccheck.checks.unbraced import Bracing
from ifccheck.codes.aisc360.e_compression import ONE_FLANGE_BUCKLING

Runner = Callable[[Ledger], Ledger]

_KICKERS = {"midspan": (0.5,), "its third points": (0.333, 0.667), "its quarter points": (0.25, 0.5, 0.75)}
_MOST_SAG_RODS = 3
_TILTED = 0.02


def apply_provisos(ledger: Ledger, run: Runner, certain: Bracing) -> None:
    """`certain` is the bracing without the restraints that are in doubt."""
    failed = _failing(ledger, ledger.checks)  # a proviso only ever takes members off this list
    if any(pattern.assumed for pattern in ledger.building.loading.patterns):
        _excuse(ledger, run, _failing(ledger, failed), "only under floors that are assumed", without_assumed=True)
    if any(pattern.stand_in for pattern in ledger.building.loading.patterns):
        windy = {each.name for each in ledger.building.combinations if each.lateral == "wind"}
        keys = [
            key
            for key in _failing(ledger, failed)
            if any(check.combination in windy for check in _failures(ledger, key))
        ]
        why = "only under the minimum wind, which stands in for the site's"
        _excuse(ledger, run, keys, why, without_assumed=True, without_wind=True)
    _excuse_crossed(ledger, run, _failing(ledger, failed))
    for key, backing in ledgers(ledger.building, _failing(ledger, failed)):
        _doubt_failures(ledger, key, f"it runs along {backing}, and may be fixed to it")
    for where, places in _KICKERS.items():
        struts = [key for key in _failing(ledger, failed) if _twists_about_a_flange(ledger, key)]
        _excuse_with(ledger, run, struts, f"it holds if its free flange is braced at {where}", braced_at=places)
    for rows in range(1, _MOST_SAG_RODS + 1):
        purlins = [key for key in _failing(ledger, failed) if _is_tilted_under_a_deck(ledger, key)]
        _excuse_with(ledger, run, purlins, f"it holds with {count(rows, 'row')} of sag rods", sag_rods=rows)
    _doubt_restraints(ledger, run, certain)


def _failures(ledger: Ledger, key: int) -> list[Check]:
    return [check for check in ledger.checks.get(key, {}).values() if check.status == "fail"]


def _failing(ledger: Ledger, among: Iterable[int]) -> list[int]:
    return [key for key in among if _failures(ledger, key)]


def _again(ledger: Ledger, run: Runner, keys: Iterable[int], **changes: Any) -> Ledger:
    return run(replace(ledger, notes=Notes(), keys=tuple(keys), checks={}, holds={}, **changes))


def _excuse(ledger: Ledger, run: Runner, keys: list[int], why: str, **changes: Any) -> None:
    """Those that hold with these changes are for review. Their ratios stay those of the model as it is."""
    other = _again(ledger, run, keys, **changes)
    for key in keys:
        if not _failures(other, key):
            _doubt_failures(ledger, key, why)


def _doubt_failures(ledger: Ledger, key: int, why: str) -> None:
    for check in _failures(ledger, key):
        note = "; ".join(part for part in (check.note, why) if part)
        ledger.checks[key][check.id] = replace(check, status="review", note=note)


def _excuse_crossed(ledger: Ledger, run: Runner, failing: list[int]) -> None:
    longer = crossings(ledger.building, [key for key in failing if _buckles_as_a_brace(ledger, key)])
    statements = {k: ledger.stated(k).model_copy(update={"length_x": n, "length_y": n}) for k, n in longer.items()}
    why = "it holds if it is joined to the brace that it crosses, and that one pulls while it pushes"
    _excuse(ledger, run, list(longer), why, trial_statements=statements)


def _buckles_as_a_brace(ledger: Ledger, key: int) -> bool:
    stated, whole = ledger.stated(key), len(ledger.building.structure.spans_of[key]) == 1
    unstated = stated.length_x is None and stated.length_y is None
    return ledger.role(key) == "brace" and whole and unstated and "compression" in ledger.checks[key]


def _excuse_with(ledger: Ledger, run: Runner, keys: list[int], why: str, **stated: Any) -> None:
    statements = {key: ledger.stated(key).model_copy(update=stated) for key in keys}
    _excuse(ledger, run, keys, why, trial_statements=statements)


def _twists_about_a_flange(ledger: Ledger, key: int) -> bool:
    """Kickers are seldom modelled, and a slab with studs also holds the twist that E4 leaves free."""
    checks, stated = ledger.checks[key], ledger.stated(key)
    unstated = stated.braced_at is None and stated.unbraced_length is None and stated.length_y is None
    bends = "flexure" in checks and checks["flexure"].status == "fail"
    return unstated and not bends and "compression" in checks and ONE_FLANGE_BUCKLING in checks["compression"].note


def _is_tilted_under_a_deck(ledger: Ledger, key: int) -> bool:
    structure, decks = ledger.building.structure, ledger.building.floors.decks
    return ledger.stated(key).sag_rods is None and any(
        span in decks and _TILTED < abs(structure.axes[span, 2, 2]) < abs(structure.axes[span, 1, 2]) * 2
        for span in structure.spans_of[key]
    )


def _doubt_restraints(ledger: Ledger, run: Runner, certain: Bracing) -> None:
    doubted = {ledger.owner(span) for span in certain.doubted if span in ledger.spans}
    keys = sorted(key for key in doubted if not _failures(ledger, key))
    other = _again(ledger, run, keys, bracing=certain)
    for key in keys:
        if ratios := [check.ratio for check in _failures(other, key)]:
            what = (
                "the ties that meet it between floors are anchored"
                if ledger.role(key) == "column"
                else "it is braced sideways at every joint of its truss"
            )
            reason = f"it holds only if {what}, which the model does not show; without that its ratio is "
            ledger.hold(key, "restraint", "review", f"{reason}{max(ratios):.2f}")
