"""Which slabs are floors, which are footings and which are finishes, and what each floor weighs."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ifccheck.basics.arrays import point_array
from ifccheck.basics.notes import Notes
from ifccheck.basics.units import MM
from ifccheck.identify.finishes import REASON, levels, merge_layers
from ifccheck.identify.layers import Makeup, Weigher
from ifccheck.identify.materials import MaterialNames
from ifccheck.identify.not_structure import without_numbers
from ifccheck.identify.remarks import Remarks, assumed
from ifccheck.identify.twins import without_twin_slabs
from ifccheck.identify.vocabulary import Assemblies, any_of
from ifccheck.model import Footing, Member, Slab
from ifccheck.project.settings import Settings

_HEADROOM = 1.8  # framing that reaches this far below a slab makes it a floor
_SMALLEST = 0.02  # m²; some exporters call every plate with a drawn contour a slab
_THICKEST_FINISH = 50 * MM
_THINNEST_PAD, _LARGEST_PAD, _STOCKY = 0.3, 36.0, 0.1  # m, m², and thickness over the side of the same area


def identify_slabs(
    slabs: Sequence[Slab], members: Sequence[Member], settings: Settings, names: MaterialNames, notes: Notes
) -> tuple[tuple[Slab, ...], tuple[Footing, ...]]:
    rules = settings.rules.table("assemblies", Assemblies)
    weigher = Weigher(names, rules, settings.units, "floors.material")
    remarks, footing_words, finish_words = Remarks("slab"), any_of(rules.footing_words), any_of(rules.finish_words)
    feet = _Feet(members)
    floors, footings, finishes, weak, kept = [], [], set(), set(), set()
    for slab in (each for each in slabs if not each.assumed):
        block = settings.floor(slab)
        makeup = weigher.makeup(slab, block.material)
        wording = tuple(map(without_numbers, slab.labels))
        is_footing = block.footing
        if is_footing is None and not block.ignore:
            labelled = slab.predefined_type == "BASESLAB" or footing_words.first(wording)
            is_footing = not feet.under(slab) if labelled else _is_pad(slab, makeup) and feet.lowest(slab)
            if is_footing:
                remarks.add(
                    slab.key, [assumed("A slab named or shaped as a foundation is a footing", "floors.footing")]
                )
        if is_footing:
            footings.append(_as_footing(slab, makeup))
            continue
        ignored = slab.ignored or ("set aside by the key `ignore`" if block.ignore else "")
        if block.ignore is None and slab.plan.area < _SMALLEST and not slab.analytical:
            ignored = ignored or "too small to be a floor"
        weight = _weight(slab, makeup)
        floors.append(replace(slab, material=makeup.material, weight=weight, rib_height=makeup.ribs, ignored=ignored))
        if not ignored and block.dead is None and makeup.structural:
            remarks.add(slab.key, makeup.remarks)
        if not makeup.structural or slab.thickness <= _THICKEST_FINISH or finish_words.first(wording):
            finishes.add(slab.key)
        if not makeup.structural:
            weak.add(slab.key)
        if block.ignore is False:
            kept.add(slab.key)
    merged = merge_layers(without_twin_slabs(floors, notes), finishes, weak, kept, rules.rib_fill)
    message = "A slab that lies against another is a layer of it, and its weight is added to that one"
    for slab in merged:
        if slab.key in weak and not slab.ignored and settings.floor(slab).dead is None:
            remarks.add(slab.key, weigher.makeup(slab, settings.floor(slab).material).remarks)
        if slab.ignored == REASON:
            remarks.add(slab.key, [assumed(message, "floors.ignore")])
    remarks.write(notes)
    return (*merged, *(slab for slab in slabs if slab.assumed)), tuple(footings)


def _weight(slab: Slab, makeup: Makeup) -> float:
    """Deck is weighed by its area, so its drawn ribs take nothing off."""
    return makeup.weight * (1.0 if makeup.material.kind == "cold_formed" else slab.solidity)


def _is_pad(slab: Slab, makeup: Makeup) -> bool:
    stocky = slab.thickness >= max(_THINNEST_PAD, _STOCKY * math.sqrt(slab.plan.area))
    return stocky and slab.plan.area <= _LARGEST_PAD and makeup.material.kind in ("concrete", "unknown")


def _as_footing(slab: Slab, makeup: Makeup) -> Footing:
    same: dict[str, Any] = {name: getattr(slab, name) for name in Footing.__dataclass_fields__ if hasattr(slab, name)}
    same["bottom"], same["top"] = levels(slab)
    return replace(Footing(**same), material=makeup.material)


class _Feet:
    """Where the framing is, to tell a foundation from a floor that is only called one."""

    def __init__(self, members: Sequence[Member]) -> None:
        live = [member for member in members if not member.ignored and member.pieces]
        self._ends = point_array(((m.pieces[0].start, m.pieces[-1].end) for m in live), 2)
        self._steel = np.array([m.material.kind == "steel" and not _is_pile(m) for m in live], dtype=bool)
        self._low = self._ends[:, :, 2].min(axis=1)

    def lowest(self, slab: Slab) -> bool:
        """Something stands on it, and nothing is under it."""
        bottom, top = levels(slab)
        within = self._within(slab)
        return bool((np.abs(self._low[within] - top) < top - bottom).any() and (self._low[within] > bottom - 0.1).all())

    def under(self, slab: Slab) -> bool:
        """Steel framing stands below it. Concrete members there may be piles and ground beams."""
        return bool((self._steel & self._within(slab) & (self._low < levels(slab)[0] - _HEADROOM)).any())

    def _within(self, slab: Slab) -> np.ndarray:
        left, near, right, far = slab.plan.bounds
        x, y = self._ends[:, :, 0], self._ends[:, :, 1]
        return ((x > left - 0.1) & (x < right + 0.1) & (y > near - 0.1) & (y < far + 0.1)).any(axis=1)


def _is_pile(member: Member) -> bool:
    return (member.section is not None and member.section.family in ("HP", "UBP")) or "pile" in member.name.lower()
