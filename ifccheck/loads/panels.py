"""The floors as others see them: panels, and what each slab bears on."""

from collections.abc import Sequence

from ifccheck.framing.structure import GROUND
from ifccheck.loads.floors import Deck, Floors, Panel
from ifccheck.loads.surfaces import Surfaces
from ifccheck.loads.tributaries import carriers_of, within
from ifccheck.loads.zones import Zone


def describe(surfaces: Surfaces, zones: Sequence[Zone], decks: dict[int, Deck], flat_snow: float) -> Floors:
    panels = []
    for zone in zones:
        if not zone.hidden:
            bays = zone.surface.layout.bays
            snow = flat_snow if zone.cover != "floor" else 0.0
            loads = (
                zone.cover != "floor",
                zone.use.occupancy,
                zone.use.dead,
                zone.use.live,
                zone.use.partitions,
                zone.use.storage,
                snow,
            )
            parts = within(zone.surface, "bays", [bay.plan for bay in bays], zone.plan)
            panels += [Panel(zone.slab.key, plan, bays[bay].direction, *loads) for bay, plan in parts]

    bears_on = {
        slab.key: (*carriers_of(surface, slab.plan), *[GROUND] * bool((slab.plan & surface.on_grade).area))
        for surface in surfaces.all
        for slab in surface.plate.slabs
    }
    return Floors(tuple(panels), decks, bears_on, surfaces)
