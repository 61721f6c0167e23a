"""The part of each slab that each element carries."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ifccheck.loads.surfaces import Surface
from ifccheck.loads.tributary.cells import NONE, area_of, clipped, is_substantial, joined
from ifccheck.model import Area


@dataclass(frozen=True, slots=True, eq=False)
class Tributary:
    """The part of a slab that loads one element directly."""

    slab: int
    element: int
    span: int | None
    plan: Area


def tributaries_of(surface: Surface) -> Iterator[Tributary]:
    bearer, areas = _by_bearer(surface)
    elements, spans = surface.bearers.element[bearer].tolist(), surface.bearers.span[bearer].tolist()
    for slab, shown in zip(surface.plate.slabs, surface.plate.shown, strict=True):
        for place, plan in within(surface, "tributaries", areas, shown):
            yield Tributary(slab.key, elements[place], spans[place] if spans[place] >= 0 else None, plan)


def carriers_of(surface: Surface, region: Area) -> list[int]:
    """The keys of the elements that carry more than a sliver of `region`."""
    if (key := ("carriers", region.wkb)) not in surface.memo:
        bearer, pieces = surface.layout.bearer, surface.layout.plans
        if region is not surface.plate.plan:
            near, pieces = clipped(pieces, region)
            bearer = bearer[near]
        surface.memo[key] = bearer[is_substantial(pieces) & (bearer != NONE)]
    return sorted(set(surface.bearers.element[surface.memo[key]].tolist()))


def _by_bearer(surface: Surface) -> tuple[list[int], list[Area]]:
    if "by bearer" not in surface.memo:
        groups = defaultdict(list)
        for cell in surface.layout.cells:
            if cell.bearer != NONE:
                groups[cell.bearer].append(cell.plan)
        surface.memo["by bearer"] = list(groups), [joined(plans) for plans in groups.values()]
    return surface.memo["by bearer"]


def within(surface: Surface, name: str, plans: Sequence[Area], region: Area) -> list[tuple[int, Any]]:
    """The parts of `plans` that lie in `region`, each with its index."""
    if region is surface.plate.plan:
        return [(index, plan) for index, plan in enumerate(plans) if plan.area]
    if (key := (name, region.wkb)) not in surface.memo:
        near, pieces = clipped(np.array(plans, dtype=object), region)
        parts = [area_of(piece) for piece in pieces]
        surface.memo[key] = [
            (index, part) for index, part in zip(near.tolist(), parts, strict=True) if not part.is_empty
        ]
    return surface.memo[key]
