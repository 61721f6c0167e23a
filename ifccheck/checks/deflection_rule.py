"""Deflection of beams under service loads."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from ifccheck.basics.arrays import Floats, Ints
from ifccheck.basics.notes import Assumption
from ifccheck.basics.units import Dim
from ifccheck.basics.workings import QUIET, Work
from ifccheck.checks.check import Check
from ifccheck.checks.ledger import Ledger, Listed, Rule
from ifccheck.checks.verdicts import status_of
from ifccheck.response.diagrams import Deflections

CLAUSE = "AISC 360 L2, IBC Table 1604.3"
_UNNOTICED = 1e-5  # of the span
_STRENGTH_LEVEL_SNOW = {"ASCE 7-22": 0.7}  # the factor that brings it to service level


class Service(NamedTuple):
    """Service loads as factors on the patterns."""

    dead: Floats  # (patterns,)
    floor: Floats  # (patterns,): 1 for floor live load
    names: list[str]
    live: Floats  # (names, patterns): each way that floor and roof loads act together


class Allowance(NamedTuple):
    length: float
    cantilever: bool
    divisor: float
    least: float


def service_loads(ledger: Ledger) -> Service:
    patterns = ledger.building.response.patterns
    counted = np.array([not (ledger.without_assumed and pattern.assumed) for pattern in patterns], dtype=np.float64)

    def row(factors: Mapping[str, float]) -> Floats:
        return np.array([factors.get(pattern.name, 0.0) for pattern in patterns]) * counted

    def ways(symbol: str, scale: float = 1.0) -> list[tuple[str, Floats]]:
        name = symbol if scale == 1 else f"{scale:g}{symbol}"
        variants = ledger.building.loading.variants.get(symbol, ())
        return [(f"{name} ({way.label})" if way.label else name, scale * row(way.factors)) for way in variants]

    nothing = [("", np.zeros(len(patterns)))]
    snow = _STRENGTH_LEVEL_SNOW.get(ledger.building.settings.rules.loads, 1.0)
    pairs = list(product(nothing + ways("Lr") + ways("S", snow), nothing + ways("L")))[1:] or [(nothing[0], nothing[0])]
    pairs.sort(key=lambda pair: bool(pair[0][0] and pair[1][0]))  # of equal deflections, the plainer name is kept
    names = [" + ".join(name for name in (floor[0], roof[0]) if name) for roof, floor in pairs]
    dead, floor = (np.array([pattern.case == case for pattern in patterns]) * counted for case in ("D", "L"))
    return Service(dead, floor, names, np.array([roof[1] + floor[1] for roof, floor in pairs]))


def check_deflection(ledger: Ledger) -> None:
    spans = [span for span, braced in ledger.spans.items() if not braced.subject.compressed]
    service = service_loads(ledger)
    for batch in ledger.batches(spans):
        _check_batch(ledger, batch, service)
    structure = ledger.building.structure
    jointed = [
        span
        for span in spans
        if any(end.on is None or structure.roles.get(end.on) == "brace" for end in structure.spans[span].ends)
    ]
    for batch in ledger.batches([span for span in jointed if ledger.bracing.truss_run(span)]):
        _check_batch(ledger, batch, service, truss=True)
    assumed = tuple(key for key in dict.fromkeys(map(ledger.owner, spans)) if not ledger.stated(key).live_deflection)
    if assumed:
        limits = ledger.limits
        message = (
            f"Deflection limits are L/{limits.floor_live:g} live and L/{limits.floor_total:g} total for floors, and "
            f"L/{limits.roof_live:g} and L/{limits.roof_total:g} for roofs, with L doubled for a cantilever."
        )
        ledger.notes.assumptions.append(Assumption(message, "members.live_deflection", assumed))


def _offsets(ledger: Ledger, batch: Ints, truss: bool) -> tuple[Deflections, list[tuple[float, bool]]]:
    """With live load reduced, and measured over each whole beam; then its length, and whether it is a cantilever."""
    structure, response = ledger.building.structure, ledger.building.response
    found = response.deflections(batch)
    offsets, beams = found.offsets.copy(), []
    for row, (span, length) in enumerate(zip(batch.tolist(), structure.lengths[batch].tolist(), strict=True)):
        run = ledger.bracing.truss_run(span) if truss else ledger.bracing.run(span)
        beams.append((run.length, run.tip is not None) if run else (length, False))
        if run:
            nodes = [*structure.end_nodes[span], *run.nodes]
            moved = response.displacements[:, nodes, :3][found.columns] @ structure.axes[span, 1:].T
            own = (found.x[row] / length)[:, None]
            whole = (run.before + found.x[row])[:, None] / run.length if run.tip is None else 0 * own + 1 - run.tip
            ends = moved[:, :2] - offsets[row][:, [0, -1]]
            offsets[row] += (
                ends[:, :1] * (1 - own) + ends[:, 1:] * own - moved[:, 2:3] * (1 - whole) - moved[:, 3:] * whole
            )
    offsets *= response.reduction(batch)[:, found.columns, None, None]
    if (bays := ledger.sideways_bays(batch)) is not None:
        offsets[..., 1] /= bays[:, None, None] ** 4
    if ledger.trial_sections and not truss:
        offsets *= np.array([_flexibility(ledger, ledger.owner(span)) for span in batch.tolist()])[:, None, None, :]
    return replace(found, offsets=offsets), beams


def _check_batch(ledger: Ledger, batch: Ints, service: Service, truss: bool = False) -> None:
    """With `truss`, the spans are panels of chords, and the sag of each whole truss is checked."""
    (found, beams), spans, limits = _offsets(ledger, batch, truss), batch.tolist(), ledger.limits
    factors = np.vstack([service.dead, service.floor, service.live])[:, found.columns]
    count, patterns, stations, _ = found.offsets.shape
    combined = (factors @ found.offsets.reshape(count, patterns, 2 * stations)).reshape(
        count, len(factors), stations, 2
    )
    dead, floor, live = combined[:, 0], combined[:, 1], combined[:, 2:]
    stated = [ledger.stated(ledger.owner(span)) for span in spans]
    sag = np.abs(dead[..., 0]).max(axis=1)
    left = np.maximum(sag - [each.camber or 0.0 for each in stated], 0.0)  # camber offsets dead load only
    dead[..., 0] *= (left / np.maximum(sag, 1e-12))[:, None]
    carries_floor = np.abs(floor).max(axis=(1, 2)) > 0.05 * np.abs(live).max(axis=(1, 2, 3))
    for total, offset in ((False, live), (True, live + dead[:, None])):
        size = np.hypot(offset[..., 0], offset[..., 1]).round(9).reshape(count, -1)
        way, station = np.divmod(size.argmax(axis=1), stations)
        names = [" + ".join(part for part in ("D" * total, name) if part) for name in service.names]
        listed = (
            column.tolist()
            for column in (size.max(axis=1), way, found.x[np.arange(count), station], carries_floor, sag)
        )
        for span, block, (length, cantilever), demand, w, x, on_floor, own in zip(
            spans, stated, beams, *listed, strict=True
        ):
            if demand < _UNNOTICED * length:
                continue
            usual = (limits.roof_live, limits.floor_live, limits.roof_total, limits.floor_total)[2 * total + on_floor]
            divisor = block.total_deflection if total else block.live_deflection
            least = 0.0 if divisor else limits.least_deflection
            limit, allowed, note = _allowance(length, cantilever, divisor or usual, least)
            note += ", of the whole truss" * truss
            status = status_of(demand / allowed)
            if total and block.camber:
                note += ", after camber"
            elif (
                total
                and status == "fail"
                and block.camber is None
                and _camber_cures(ledger, span, limit, demand, own, truss)
            ):
                needed = ledger.building.settings.units.show(demand - allowed, Dim.SIZE, 2)
                status, note = "review", f"{note}; it holds with a camber of {needed} or more"
            figures = (
                demand,
                allowed,
                demand / allowed,
                status,
                Dim.SIZE,
                span,
                x,
                note,
                partial(_usage, demand, limit),
            )
            ledger.add(
                ledger.owner(span),
                Check("deflection_total" if total else "deflection_live", CLAUSE, names[w], *figures),
            )


@lru_cache(maxsize=4096)
def _allowance(length: float, cantilever: bool, divisor: float, least: float) -> tuple[Allowance, float, str]:
    allowed = allowable_deflection(limit := Allowance(length, cantilever, divisor, least))
    return limit, allowed, f"limit {'2L' if cantilever else 'L'}/{divisor:g}" if allowed > least else "short span"


def _camber_cures(ledger: Ledger, span: int, limit: Allowance, deflection: float, dead: float, truss: bool) -> bool:
    """Models seldom show camber, and a fabricator can give it to a long, simply supported I-shape or truss."""
    simple = all(end.fixity == "pinned" for end in ledger.building.structure.spans[span].ends)
    rolled = simple and ledger.spans[span].subject.steel.shape == "I"
    buildable = (rolled or truss) and limit.length >= ledger.limits.shortest_cambered
    return buildable and deflection - allowable_deflection(limit) <= ledger.limits.camber_share * dead


def _flexibility(ledger: Ledger, key: int) -> tuple[float, float]:
    """How much more a trial section deflects, along y and z, than the one that was analysed."""
    trial, analysed = ledger.trial_sections.get(key), ledger.building.model.member[key].section
    return (analysed.ix / trial.ix, analysed.iy / trial.iy) if trial and analysed else (1.0, 1.0)


def allowable_deflection(limit: Allowance, work: Work = QUIET) -> float:
    length = work.given("L", limit.length, Dim.LENGTH)
    allowed = (2 * length if limit.cantilever else length) / limit.divisor
    if allowed < limit.least:
        return work.let("Δ_max", limit.least, Dim.SIZE, note="the least limit that is applied")
    return work.let("Δ_max", allowed, Dim.SIZE, "IBC Table 1604.3")


def _usage(deflection: float, limit: Allowance, work: Work) -> float:
    origin = "from its root" if limit.cantilever else "from the line between its supports"
    deflection = work.given("Δ", deflection, Dim.SIZE, f"from the analysis, {origin}")
    return work.let("Δ/Δ_max", deflection / allowable_deflection(limit, work))


DEFLECTION = Rule(
    "deflection",
    check_deflection,
    (
        Listed("deflection_live", "Deflection under live, roof live or snow load", CLAUSE),
        Listed("deflection_total", "Deflection under all gravity load, less camber", CLAUSE),
    ),
)
