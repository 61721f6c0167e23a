"""Parts of slabs that nothing carries, and spans too long to believe."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from ifccheck.basics.notes import Finding, Notes
from ifccheck.basics.text import count
from ifccheck.basics.units import Dim
from ifccheck.loads.rules import SlabSpans
from ifccheck.loads.surfaces import Surface, Surfaces
from ifccheck.loads.tributary.cells import NONE, polygons_of
from ifccheck.model import Area
from ifccheck.project.settings import Settings

MOST_APART = 5  # more slabs than this with no support at all are one finding: part of the structure is not in the file


def note_slab_faults(surfaces: Surfaces, settings: Settings, notes: Notes) -> None:
    real = [
        surface
        for surface in surfaces.all
        if surface.suspended and not surface.leans and not surface.plate.main.assumed
    ]
    adrift = [surface for surface in real if not len(surface.bearers) and not surface.unsupported.is_empty]
    for group in [adrift] if len(adrift) > MOST_APART else [[surface] for surface in adrift]:
        notes.findings.append(_adrift(group, settings))
    doubtful: list[tuple[Surface, Area, float]] = []
    for surface in real:
        if not len(surface.bearers):
            continue
        notes.findings += _out_of_reach(surface, settings)
        for plan, span, missing in _long_spans(surface, settings.rules.table("slab_spans", SlabSpans)):
            if missing:
                notes.findings.append(_missing_beam(surface, plan, span, settings))
            else:
                doubtful.append((surface, plan, span))
    if doubtful:
        surface, plan, span = max(doubtful, key=lambda found: found[2] / found[0].credible_span)
        show = settings.units.show
        message = (
            f"{count(len(doubtful), 'slab panel has', 'slab panels have')} a long span or overhang. The worst, in "
            f"{_name(surface)}, is {show(span / 2, Dim.LENGTH)} from its nearest support and "
            f"{show(surface.plate.main.thickness, Dim.SIZE)} thick. Its load is passed on as if it holds: "
            "check the slab, and whether a beam or wall is missing from the model."
        )
        keys = dict.fromkeys(key for found in [(surface, plan, span), *doubtful] for key in _slabs(found[0], found[1]))
        notes.findings.append(Finding("slab_span", "review", message, tuple(keys), point=_point(surface, plan)))


def _adrift(group: Sequence[Surface], settings: Settings) -> Finding:
    area = settings.units.show(sum(surface.plate.plan.area for surface in group), Dim.PLAN_AREA)
    keys = tuple(slab.key for surface in group for slab in surface.plate.slabs)
    if len(group) > 1:
        message = (
            f"{count(len(keys), 'slab')} ({area}) have no beam, bearing wall or column under them, so their load "
            "is not carried. If what holds them is in another file, check the files together."
        )
    else:
        message = f"No beam, bearing wall or column is under {_name(group[0])} ({area}), so its load is not carried."
    return Finding("unsupported", "fail", message, keys, point=_point(group[0], group[0].plate.plan))


def _out_of_reach(surface: Surface, settings: Settings) -> Iterator[Finding]:
    if surface.unsupported.is_empty:
        return
    show, region = settings.units.show, surface.unsupported
    message = (
        f"{show(region.area, Dim.PLAN_AREA)} of {_name(surface)} has no support within reach, so its load is not "
        f"carried: it is {show(_furthest(surface, region)[0], Dim.LENGTH)} or more, at the worst, from the "
        "nearest beam, bearing wall or column."
    )
    largest = max(polygons_of(region), key=lambda part: part.area)
    yield Finding("unsupported", "fail", message, _slabs(surface, region), point=_point(surface, largest))


def _long_spans(surface: Surface, limits: SlabSpans) -> Iterator[tuple[Area, float, bool]]:
    """Each such panel with its span, and whether it also breaks the pattern of the floor's beams."""
    layout, credible = surface.layout, surface.credible_span
    odd = max(limits.out_of_pattern * layout.usual_span, limits.always_credible) if layout.usual_span else np.inf
    limit = min(credible, odd) * 1.001
    long = np.flatnonzero((2 * layout.depths > limit) & (layout.bearer != NONE))
    judged = np.unique(layout.bay_of[long]).tolist()
    for bay in judged if np.isfinite(credible) else ():
        plan = layout.bays[bay].plan
        cells = long[layout.bay_of[long] == bay]
        if (key := ("furthest", cells.tobytes())) not in surface.memo:
            surface.memo[key] = _furthest(surface, layout.plans[cells])
        distance, bearer = surface.memo[key]
        span = 2 * distance / (np.sqrt(2) if layout.lines.is_point[bearer] else 1.0)  # from a column, on the diagonal
        if span > limit and not (plan & surface.unsupported).area and not _has_loose_beam(surface, plan):
            yield plan, float(span), span > max(odd, credible)
    if np.isfinite(credible) and "overhangs" not in surface.memo:
        surface.memo["overhangs"] = [(bay, _furthest(surface, part)[0]) for bay, part in layout.overhangs]
    for bay, reach in surface.memo["overhangs"] if np.isfinite(credible) else ():
        plan = layout.bays[bay].plan
        if bay not in judged and reach > limits.overhang_share * credible and not _has_loose_beam(surface, plan):
            judged.append(bay)
            yield plan, 2 * reach, False


def _has_loose_beam(surface: Surface, plan: Area) -> bool:
    """Whether a member with no support of its own lies across the panel. Its finding tells of this one too."""
    spans = surface.bearers.span[surface.layout.lines.tree.query(plan.buffer(-0.3), "intersects")]
    return any(not surface.structure.spans[span].grounded for span in spans[spans >= 0])


def _furthest(surface: Surface, regions: Any) -> tuple[float, int]:
    """How far the edges of `regions` get from every bearer, and the nearest one there."""
    points = shapely.points(shapely.get_coordinates(shapely.segmentize(regions, 0.1)))
    (_, bearer), distance = surface.layout.lines.tree.query_nearest(points, return_distance=True, all_matches=False)
    return float(distance.max()), int(bearer[distance.argmax()])


def _missing_beam(surface: Surface, plan: Area, span: float, settings: Settings) -> Finding:
    show = settings.units.show
    message = (
        f"A beam seems to be missing under {_name(surface)}: one panel spans {show(span, Dim.LENGTH)}, where the floor "
        f"usually spans {show(surface.layout.usual_span, Dim.LENGTH)} and a slab this thick about "
        f"{show(surface.credible_span, Dim.LENGTH)} at most. The members around it are checked for its load."
    )
    return Finding("unsupported", "fail", message, _slabs(surface, plan), point=_point(surface, plan))


def _name(surface: Surface) -> str:
    return f"the slab {surface.plate.main.name}".strip()


def _slabs(surface: Surface, region: Area) -> tuple[int, ...]:
    return tuple(slab.key for slab in surface.plate.slabs if (slab.plan & region).area) or (surface.plate.main.key,)


def _point(surface: Surface, region: Area) -> tuple[float, float, float]:
    x, y = region.point_on_surface().coords[0]
    return x, y, surface.plate.main.top_at(x, y)
