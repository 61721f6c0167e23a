"""Unbraced lengths of each flange, and lengths for buckling, from the restraints and the deck along a span."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import cache, lru_cache
from typing import NamedTuple

from ifccheck.checks.building import Building
from ifccheck.checks.restraints import ALL, BOTTOM, FLANGES, PLANE, TOP, find_restraints, on_truss_joint

_DECK_GAP = 0.3  # a deck that stops this near to a brace, as at a column, counts as reaching it
_UPRIGHT = 0.5
_IN_LINE = 0.97
_MOST_STEPS = 200

# The ways of being held, each as the sets of restraint bits that give it.
_TOP, _BOTTOM, _SIDEWAYS, _TWIST, _PLANE = _WAYS = ((TOP,), (BOTTOM,), (TOP, BOTTOM), (FLANGES,), (PLANE,))

Way = tuple[int, ...]
Stretches = tuple[tuple[float, float], ...]
Marks = tuple[tuple[float, int], ...]  # distances along a span, with the restraint at each


class Beyond(NamedTuple):
    """From the end of a span on to the next restraint, or to a free end."""

    distance: float = 0.0
    free: bool = False


class Segment(NamedTuple):
    """A stretch of one flange between braces. `length` also counts what lies in the spans before and after."""

    start: float
    end: float
    length: float
    whole: bool  # braced at both ends within this span, so that F1-1 applies
    free: bool = False
    under_deck: bool = False  # of the bottom flange: the top one is braced all along it


class Unbraced(NamedTuple):
    top: tuple[Segment, ...]
    bottom: tuple[Segment, ...]
    in_plane: tuple[Segment, ...]
    sideways: tuple[Segment, ...]  # held at either flange
    twist: tuple[Segment, ...]  # held at both


class Run(NamedTuple):
    """The spans that bend as one beam, seen from one of them."""

    nodes: tuple[int, int]
    before: float  # from the run's start to that span's
    length: float
    tip: int | None  # which end is the tip, if it is a cantilever


_HELD = (Beyond(),) * len(_WAYS)


class Bracing:
    def __init__(self, building: Building) -> None:
        self._building, self._structure = building, building.structure
        self._restraints = find_restraints(building)
        self._axes = building.structure.axes
        self._onwards: dict[tuple[int, int], tuple[int, int] | None] = {}
        self._found: dict[int, Unbraced] = {}

    def certain(self) -> "Bracing":
        """Without the restraints that rest on something that the model does not show."""
        strict = copy(self)
        strict._restraints = self._restraints._replace(held=self._restraints.certain)
        strict._found = {}
        return strict

    @property
    def doubted(self) -> list[int]:
        """The spans that have such a restraint."""
        return self._restraints.doubted

    def marks(self, span: int) -> Marks:
        restraints = self._restraints
        rows = slice(restraints.first[span], restraints.first[span + 1])
        return tuple(zip(restraints.x[rows], restraints.held[rows], strict=True))

    def of(self, span: int, braced_at: tuple[float, ...] = ()) -> Unbraced:
        """`braced_at` adds braces to both flanges, at fractions of the span."""
        if braced_at:
            return self._of(span, braced_at)
        if span not in self._found:
            self._found[span] = self._of(span, ())
        return self._found[span]

    def _of(self, span: int, braced_at: tuple[float, ...]) -> Unbraced:
        marks = self.marks(span)
        before = _HELD if marks[0][1] == ALL else self._beyond(span, 0, marks[0][1])
        after = _HELD if marks[-1][1] == ALL else self._beyond(span, 1, marks[-1][1])
        length = marks[-1][0]
        marks += tuple((round(share * length, 3), FLANGES) for share in braced_at)
        tip = self._role(span) not in ("column", "brace") and not all(self._restraints.supported[span])
        return _unbraced(length, marks, *self._deck(span), before, after, tip)

    def _is_loose(self, span: int, side: int) -> bool:
        """A tip, a splice or a crank: nothing holds the span up there."""
        return not self._restraints.supported[span][side] and self._structure.spans[span].ends[side].fixity != "pinned"

    def run(self, span: int) -> Run | None:
        """From support to support, or to a tip, through any splices and cranks. None for a span on two supports."""
        return self._run(span, self._is_loose)

    def truss_run(self, span: int) -> Run | None:
        """The whole chord that it is a panel of, if that reaches from support to support."""
        if not (on_truss_joint(self._structure, span, 0) or on_truss_joint(self._structure, span, 1)):
            return None
        run = self._run(span, lambda *end: self._is_loose(*end) or on_truss_joint(self._structure, *end), held=True)
        return run if run and run.length > self._structure.lengths[span] else None

    def _run(self, span: int, is_loose: Callable[[int, int], bool], held: bool = False) -> Run | None:
        """With `held`, None unless both of its ends are supported."""
        if not (is_loose(span, 0) or is_loose(span, 1)):
            return None
        spans, lengths = self._structure.spans, self._structure.lengths
        nodes, loose, reach = [], [], []
        for side in (0, 1):
            here, distance = (span, side), 0.0
            for _ in range(_MOST_STEPS):
                onward = self._onward(*here) if is_loose(*here) else None
                if onward is None or onward[0] == span:
                    break
                here, distance = (onward[0], 1 - onward[1]), distance + float(lengths[onward[0]])
            nodes.append(spans[here[0]].nodes[-here[1]])
            loose.append(is_loose(*here))
            reach.append(distance)
        if held and any(loose):
            return None
        tip = loose.index(True) if sum(loose) == 1 else None
        return Run((nodes[0], nodes[1]), reach[0], sum(reach) + float(lengths[span]), tip)

    def _role(self, span: int) -> str:
        return self._structure.roles[self._structure.spans[span].member]

    def _deck(self, span: int) -> tuple[Stretches, int, bool]:
        """Where a deck lies, the flange that it braces in bending, and whether it holds the member in compression."""
        deck = self._building.floors.decks.get(span)
        rise = self._axes.item(span, 1, 2)
        if deck is None or abs(rise) < _UPRIGHT:
            return (), 0, False
        covered = tuple((round(start, 3), round(end, 3)) for start, end in deck.covered)
        if deck.ribs_across:
            return covered, TOP if rise > 0 else BOTTOM, True
        return covered, 0, self._building.model.elements[deck.slab].material.kind == "concrete"

    def _beyond(self, span: int, side: int, held_here: int) -> tuple[Beyond, ...]:
        """For each of the ways of being held."""
        found = {way: Beyond() for way in _WAYS if _holds(held_here, way)}
        distance, here = 0.0, (span, side)
        for _ in range(_MOST_STEPS):
            onward = self._onward(*here) if len(found) < len(_WAYS) else None
            if onward is None or onward[0] == span:
                break
            following, entry = onward
            marks, turn = self.marks(following), float(self._axes[span, 1] @ self._axes[following, 1])
            length = marks[-1][0]
            for x, held in marks[::-1] if entry else marks:
                seen = _turned(held, turn)
                for way in _WAYS:
                    if way not in found and _holds(seen, way):
                        found[way] = Beyond(round(distance + (length - x if entry else x), 3))
            distance, here = distance + length, (following, 1 - entry)
        free = Beyond(round(distance, 3), free=True)
        return tuple([found.get(way, free) for way in _WAYS])

    def _onward(self, span: int, side: int) -> tuple[int, int] | None:
        """The span that carries on from this end, and which of its ends is here."""
        if (span, side) not in self._onwards:
            self._onwards[span, side] = self._straightest(span, side)
        return self._onwards[span, side]

    def _straightest(self, span: int, side: int) -> tuple[int, int] | None:
        spans, column = self._structure.spans, self._role(span) == "column"
        node = spans[span].nodes[-side]
        trussed = self._restraints.supported[span][side] and on_truss_joint(self._structure, span, side)
        options = []
        for other in self._structure.spans_at[node]:
            if other == span or node not in (spans[other].nodes[0], spans[other].nodes[-1]):
                continue
            entry = int(spans[other].nodes[-1] == node)
            straightness = float(self._axes[span, 0] @ self._axes[other, 0]) * (1 if side != entry else -1)
            chord = trussed and self._role(other) not in ("column", "brace")
            stacked = (chord or (column and self._role(other) == "column")) and straightness > _IN_LINE
            joined = spans[span].ends[side].fixity == "fixed" and spans[other].ends[entry].fixity != "pinned"
            if stacked or (joined and straightness > _UPRIGHT):
                options.append((straightness, other, entry))
        return max(options)[1:] if options else None


@cache
def _holds(held: int, way: Way) -> bool:
    return any(held & bits == bits for bits in way)


def _turned(held: int, turn: float) -> int:
    """The restraint of a span as seen from one whose y axis makes the cosine `turn` with its own."""
    if abs(turn) < 0.7:
        return FLANGES * bool(held & PLANE) | PLANE * bool(held & FLANGES)
    return held if turn > 0 else held & PLANE | TOP * bool(held & BOTTOM) | BOTTOM * bool(held & TOP)


@lru_cache(maxsize=1 << 14)
def _unbraced(
    length: float,
    marks: Marks,
    deck: Stretches,
    decked_flange: int,
    deck_holds_strut: bool,
    before: tuple[Beyond, ...],
    after: tuple[Beyond, ...],
    tip: bool,
) -> Unbraced:
    def segments(way: Way, decked: bool) -> tuple[Segment, ...]:
        held = [(x, x) for x, bits in marks if _holds(bits, way)]
        if decked:
            held += [(start - _DECK_GAP * (start < _DECK_GAP), end) for start, end in deck]
            held += [(end, length) for _, end in deck if length - end < _DECK_GAP]
        place = _WAYS.index(way)
        return tuple(_gaps(length, sorted(held), before[place], after[place], tip))

    top, bottom = segments(_TOP, decked_flange == TOP), segments(_BOTTOM, decked_flange == BOTTOM)
    bottom = tuple(
        each._replace(under_deck=not any(other.start < each.end and other.end > each.start for other in top))
        for each in bottom
    )
    return Unbraced(
        top, bottom, segments(_PLANE, False), segments(_SIDEWAYS, deck_holds_strut), segments(_TWIST, False)
    )


def _gaps(
    length: float, held: list[tuple[float, float]], before: Beyond, after: Beyond, tip: bool
) -> Iterator[Segment]:
    reached, opening = 0.0, Beyond() if held and held[0][0] <= 0 else before
    for start, end in held:
        if start > reached:
            whole = opening == Beyond() and not tip
            yield Segment(reached, start, round(start - reached + opening.distance, 3), whole, opening.free)
        reached, opening = max(reached, end), Beyond()
    if reached < length:
        whole = opening == after == Beyond() and not tip
        total = round(length - reached + opening.distance + after.distance, 3)
        yield Segment(reached, length, total, whole, opening.free or after.free)
