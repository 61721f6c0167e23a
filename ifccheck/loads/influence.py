"""What live load reduction needs to know of each span: table 4.7-1, the floors above it, and the roof's slope."""

from collections.abc import Sequence

import numpy as np

from ifccheck.analysis.ragged import members_of
from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.basics.links import pairs
from ifccheck.framing.structure import Structure
from ifccheck.loads.loading import Influence
from ifccheck.loads.zones import Zone

STOREY = 2.0  # m; floors closer than this are one floor


def find_influence(structure: Structure, zones: Sequence[Zone], cantilevered: set[int]) -> Influence:
    least = np.full((len(structure.spans), 3), np.inf)  # of: a floor's height, minus that, and a roof's slope
    for zone in zones:
        plate, bearers = zone.surface.plate, zone.surface.bearers
        spans = bearers.span[bearers.span >= 0]
        floor = zone.use.live and zone.use.reduction != "none"
        values = [plate.elevation, -plate.elevation] if floor else [np.inf, np.inf]
        least[spans] = np.minimum(least[spans], [*values, plate.slope if zone.use.roof_live else np.inf])
    least = _passed_down(least, *_bearings(structure))
    several = -least[:, 1] > least[:, 0] + STOREY
    return Influence(_element_factors(structure, cantilevered), several, np.nan_to_num(least[:, 2], posinf=0.0))


def _bearings(structure: Structure) -> tuple[Ints, Ints]:
    """Pairs of a span and a span that it bears on."""
    spans, roles = structure.spans, structure.roles
    at = [(node, index) for index, span in enumerate(spans) for node in span.nodes]
    node, lower = pairs(sorted(at)).T
    borne = [
        (2 * index + side, end.on)
        for index, span in enumerate(spans)
        for side, end in enumerate(span.ends)
        if end.on is not None
    ]
    end, on = pairs(borne).T
    on_column = np.array([roles.get(key or -1, "column") == "column" for key in on.tolist()], dtype=bool)
    row, meeting = members_of(node, structure.end_nodes.ravel()[end])
    upper, lower, node = end[row] // 2, lower[meeting], node[meeting]
    member = np.array([span.member for span in spans], dtype=np.int64)
    column = np.array([roles[span.member] == "column" for span in spans], dtype=bool)
    under = np.where(column[lower], (structure.end_nodes[lower, 0] != node) & on_column[row], member[lower] == on[row])
    return upper[under & (upper != lower)], lower[under & (upper != lower)]


def _passed_down(least: Floats, upper: Ints, lower: Ints) -> Floats:
    lowered: Bools = np.ones(len(least), dtype=bool)
    while (live := lowered[upper]).any():
        before = least.copy()
        np.minimum.at(least, lower[live], before[upper[live]])
        lowered = np.asarray((least < before).any(axis=1))
    return least


def _element_factors(structure: Structure, cantilevered: set[int]) -> Floats:
    factors = np.ones(len(structure.spans))
    roles = [structure.roles[span.member] for span in structure.spans]
    projecting = set(cantilevered)
    for index, (span, role) in enumerate(zip(structure.spans, roles, strict=True)):
        if role in ("beam", "girder", "joist"):
            if any(end.on is None for end in span.ends):
                projecting.add(index)
            elif index not in cantilevered:
                factors[index] = 2.0
    for index, (span, role) in enumerate(zip(structure.spans, roles, strict=True)):
        if role == "column":
            meeting = [other for other in structure.spans_at[span.nodes[-1]] if other in projecting]
            axes = structure.axes[meeting, 0] if meeting else None
            corner = index in cantilevered or (axes is not None and np.abs(axes @ axes.T).min() < 0.7)
            factors[index] = 2.0 if corner else 3.0 if meeting else 4.0
    return factors
