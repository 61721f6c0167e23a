"""How each floor hands its load to what is under it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from ifccheck.basics.arrays import PlanPoint
from ifccheck.loads.surfaces import Surfaces
from ifccheck.loads.tributaries import Tributary, tributaries_of
from ifccheck.model import Area


@dataclass(frozen=True, slots=True, eq=False)
class Panel:
    """A part of a slab between supports."""

    slab: int
    plan: Area
    direction: PlanPoint | None  # the way it spans; None when two-way
    roof: bool
    occupancy: str
    dead: float  # Pa, all of it
    live: float
    partitions: float = 0.0
    storage: bool = False  # its live load is storage
    snow: float = 0.0  # the flat-roof snow load, where snow can fall on it


@dataclass(frozen=True, slots=True)
class Deck:
    """The floor that lies on a span."""

    slab: int
    covered: tuple[tuple[float, float], ...]  # the stretches of the span that it touches
    ribs_across: bool  # it spans onto this member; otherwise it runs alongside
    reach: tuple[float, float]  # slab on the local -z and +z sides: half way to the next beam, or to an edge or opening


@dataclass(frozen=True, eq=False)
class Floors:
    panels: tuple[Panel, ...]
    decks: Mapping[int, Deck]  # by span
    bears_on: Mapping[int, tuple[int, ...]]  # slab key to the keys that carry it, or GROUND: more edges for the graph
    surfaces: Surfaces | None = None  # to lay more loads on the same tributary areas

    @cached_property
    def tributaries(self) -> tuple[Tributary, ...]:
        """Their outlines are only for drawing, and slow to find."""
        surfaces = self.surfaces.all if self.surfaces else ()
        return tuple(part for surface in surfaces for part in tributaries_of(surface))
