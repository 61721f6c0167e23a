"""Places as a drawing gives them: by grid line and level."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ifccheck.basics.arrays import Floats, Ints, point_array
from ifccheck.framing.structure import Structure
from ifccheck.model import Element, Footing, GridLine, Member, Model, Slab, Space, Wall

ON_LINE = 0.45
SAME_DIRECTION = np.cos(np.radians(20))
LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


class Locator:
    """ "B/2" is a crossing, "B/2-3" lies on B between 2 and 3, and "B-C/2-3" is within that bay.

    A model with no grid gets one through its columns: letters one way and numbers the other.
    """

    def __init__(self, model: Model, structure: Structure | None = None) -> None:
        self.model = model
        self.levels = structure.levels if structure else ()
        own = [line for line in model.grids if line.name and line.start != line.end]
        self.families = _families(own)
        self.invented = len(self.families) < 2
        if self.invented:
            self.families = _families(_invent(model))

    def point(self, point: Sequence[float]) -> str:
        return self.extent(point, point)

    def extent(self, start: Sequence[float], end: Sequence[float]) -> str:
        return self._describe(np.array([[start[:2], end[:2]]], dtype=float))[0]

    def line(self, start: Sequence[float], end: Sequence[float]) -> str:
        """The grid line that a plan segment lies on, or the two that it lies between."""
        ends = np.array([[start[:2], end[:2]]], dtype=float)
        run = ends[0, 1] - ends[0, 0]
        if not self.families:
            return self.point(start)
        family = min(self.families, key=lambda family: abs(float(family.normal @ run)))
        along = abs(float(family.normal @ run)) <= 0.2 * np.linalg.norm(run)
        return family.names_for(ends)[0] if along else self.extent(start, end)

    def member(self, key: int) -> str:
        """The place of any element; empty when it has no geometry."""
        return self._places.get(key, "")

    def level(self, height: float) -> str:
        """The name of the nearest level."""
        return min(self.levels, key=lambda level: abs(level.elevation - height)).name if self.levels else ""

    def storey(self, key: int) -> str:
        """The model's storey, or the level where the model's storeys are missing or do not fit its geometry."""
        element = self.model.elements[key]
        if (element.storey and self._storeys_fit) or not self.levels or key not in self.extents:
            return element.storey
        low, high = self.extents[key][0][2], self.extents[key][1][2]
        return self.level(min(low, high) if abs(high - low) > 1.5 else max(low, high))

    @cached_property
    def _storeys_fit(self) -> bool:
        names = {storey.name for storey in self.model.storeys}
        return 2 * sum(level.name in names for level in self.levels) > len(self.levels)

    @cached_property
    def extents(self) -> dict[int, tuple[Sequence[float], Sequence[float]]]:
        return {key: ends for key, element in self.model.elements.items() if (ends := _ends(element))}

    @cached_property
    def _places(self) -> dict[int, str]:
        ends = point_array(self.extents.values(), 2)
        return dict(zip(self.extents, self._describe(ends[:, :, :2]), strict=True))

    def _describe(self, ends: Floats) -> list[str]:
        if len(self.families) < 2:
            world = ends.mean(axis=1) + self.model.origin[:2]
            return [f"({x:.1f}, {y:.1f}) m" for x, y in world.tolist()]
        first, second = (family.names_for(ends) for family in self.families[:2])
        return [f"{a}/{b}" for a, b in zip(first, second, strict=True)]


class _Family:
    """Grid lines that are parallel, in order across them."""

    def __init__(self, lines: list[GridLine], normal: Floats) -> None:
        self.normal = normal
        offsets = {line.name: float(np.add(line.start, line.end) @ normal / 2) for line in lines}
        self.names = sorted(offsets, key=offsets.__getitem__)
        self.offsets = np.array([offsets[name] for name in self.names])

    def names_for(self, ends: Floats) -> list[str]:
        across = np.sort(ends @ self.normal, axis=1)
        low, high = self._nearest(across[:, 0]), self._nearest(across[:, 1])
        low -= (self.offsets[low] > across[:, 0] + ON_LINE) & (low > 0)
        high += (self.offsets[high] < across[:, 1] - ON_LINE) & (high < len(self.names) - 1)
        labels = {}
        pairs = list(zip(low.tolist(), high.tolist(), strict=True))
        for pair in set(pairs):
            labels[pair] = "-".join(sorted({self.names[index] for index in pair}, key=lambda name: (len(name), name)))
        return [labels[pair] for pair in pairs]

    def _nearest(self, places: Floats) -> Ints:
        return np.searchsorted((self.offsets[1:] + self.offsets[:-1]) / 2, places)


def _families(lines: list[GridLine]) -> list[_Family]:
    """The two largest, the lettered one first."""
    groups: list[tuple[Floats, list[GridLine]]] = []
    for line in lines:
        run = np.subtract(line.end, line.start)
        normal = np.array([-run[1], run[0]]) / np.linalg.norm(run)
        if (group := next((found for known, found in groups if abs(known @ normal) > SAME_DIRECTION), None)) is None:
            groups.append((normal, group := []))
        group.append(line)
    largest = sorted(groups, key=lambda group: -len(group[1]))[:2]
    return sorted(
        (_Family(found, normal) for normal, found in largest), key=lambda family: family.names[0][0].isdigit()
    )


def _invent(model: Model) -> list[GridLine]:
    pieces = [(p.start, p.end) for member in model.members if not member.ignored for p in member.pieces]
    ends = point_array(pieces, 2)
    runs = ends[:, 1] - ends[:, 0]
    plan = np.linalg.norm(runs[:, :2], axis=1)
    columns = ends[(plan < 0.1 * np.abs(runs[:, 2])) & (np.abs(runs[:, 2]) > 1.5), 0, :2]
    if len(columns) < 2:
        return []
    turns = np.round(np.degrees(np.arctan2(runs[:, 1], runs[:, 0])), 1)
    angles, which = np.unique(np.round((turns + 45) % 90 - 45, 1), return_inverse=True)
    angle = np.radians(angles[np.argmax(np.bincount(which, plan))])
    x, y = np.array([np.cos(angle), np.sin(angle)]), np.array([-np.sin(angle), np.cos(angle)])
    lines = []
    for across, along, naming in ((x, y, _letters), (y, x, str)):
        places = np.sort(columns @ across)
        for number, group in enumerate(np.split(places, np.flatnonzero(np.diff(places) > ON_LINE) + 1), 1):
            start = across * np.median(group)
            lines.append(GridLine(naming(number), tuple(start.tolist()), tuple((start + along).tolist())))
    return lines


def _letters(number: int) -> str:
    more, last = divmod(number - 1, len(LETTERS))
    return (_letters(more) if more else "") + LETTERS[last]


def _ends(element: Element) -> tuple[Sequence[float], Sequence[float]] | None:
    if isinstance(element, Member):
        return (element.pieces[0].start, element.pieces[-1].end) if element.pieces else None
    if isinstance(element, Wall):
        return (*element.start, element.bottom), (*element.end, element.top)
    if isinstance(element, Slab | Footing | Space) and not element.plan.is_empty:
        x0, y0, x1, y1 = element.plan.bounds
        if isinstance(element, Footing) and max(x1 - x0, y1 - y0) < 4:
            x0 = x1 = (x0 + x1) / 2
            y0 = y1 = (y0 + y1) / 2
        top = element.top_at((x0 + x1) / 2, (y0 + y1) / 2) if isinstance(element, Slab) else element.top
        return (x0, y0, top), (x1, y1, top)
    return None
