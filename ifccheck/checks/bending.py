"""The available moment at every station of a batch, under every combination, for whichever flange is compressed."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.checks.strengths import Bending, Rating, rating
from ifccheck.checks.subjects import Braced
from ifccheck.codes.aisc360 import f_flexure, f_general

_NEAR = 2e-3  # lengths are kept to the millimetre
_EVEN_UPLIFT = 0.9  # of the largest moment, at midspan
_BRACED = {top: Bending(top=top) for top in (True, False)}
_LARGEST_CB = 5.0  # the most that F1-1 can give


class Stretch(NamedTuple):
    """An unbraced segment, with its strength at Cb = 1 or the stated Cb."""

    start: float
    end: float
    bending: Bending
    capacity: float
    ceiling: float  # what the moment gradient can raise it to
    under_deck: bool


class Flanges(NamedTuple):
    top: Rating  # where it is braced all along
    bottom: Rating
    stretches: tuple[Stretch, ...]
    refusal: str


@lru_cache(maxsize=1 << 14)
def flanges_of(span: Braced) -> Flanges:
    subject, stretches = span.subject, []
    braced = {top: rating("flexure", subject, bending) for top, bending in _BRACED.items()}
    refusal = braced[True].refusal or braced[False].refusal
    gains = span.cb is None and not subject.rules_of_1989 and f_flexure.grows_with_cb(subject.steel)
    for top, segments in ((True, span.top), (False, span.bottom)):
        for segment in segments:
            bending = Bending(segment.length, span.cb or 1.0, top)
            found = rating("flexure", subject, bending)
            refusal = refusal or found.refusal
            ceiling = braced[top].capacity if gains and segment.whole else found.capacity
            decked = segment.under_deck and subject.steel.shape == "I"
            stretches.append(Stretch(segment.start, segment.end, bending, found.capacity, ceiling, decked))
    return Flanges(braced[True], braced[False], tuple(stretches), refusal)


class MomentCapacity:
    """`available` is (spans, combinations, stations), like `moment`."""

    def __init__(self, flanges: Sequence[Flanges], x: Floats, moment: Floats) -> None:
        self._flanges, self._x, self._sagging = flanges, x, moment >= 0
        braced = np.array([(each.top.capacity, each.bottom.capacity) for each in flanges])
        self.available = np.where(self._sagging, braced[:, 0, None, None], braced[:, 1, None, None])
        self._cb: dict[tuple[int, int], Floats] = {}
        flat = moment.reshape(len(moment), -1)
        compressed = {True: (flat.max(axis=1) > 0).tolist(), False: (flat.min(axis=1) < 0).tolist()}
        ranks: dict[int, list[int]] = {}  # a row is in each rank once, so that ranks can be written in bulk
        for row, each in enumerate(flanges):
            for rank, stretch in enumerate(each.stretches):
                top = stretch.bending.top
                if compressed[top][row] and stretch.capacity < (each.top if top else each.bottom).capacity:
                    ranks.setdefault(rank, []).append(row)
        for rank, rows in ranks.items():
            self._lower(rank, np.array(rows), moment)

    def _lower(self, rank: int, rows: Ints, moment: Floats) -> None:
        stretches = [self._flanges[row].stretches[rank] for row in rows.tolist()]
        start, end, capacity, ceiling, top, decked = np.array(
            [
                (each.start, each.end, each.capacity, each.ceiling, each.bending.top, each.under_deck)
                for each in stretches
            ]
        ).T
        inside = _covering(self._x[rows], start, end)
        by_station = np.ascontiguousarray(moment[rows].transpose(2, 0, 1))
        cb = _moment_gradient(self._x[rows], by_station, inside, start, end, decked > 0)
        self._cb.update(zip(((row, rank) for row in rows.tolist()), cb, strict=True))
        raised = np.minimum(capacity[:, None] * cb, ceiling[:, None])
        applies = inside[:, None, :] & (self._sagging[rows] == (top > 0)[:, None, None])
        self.available[rows] = np.minimum(self.available[rows], np.where(applies, raised[:, :, None], np.inf))

    def bending(self, row: int, column: int, station: int) -> Bending:
        """The segment and the Cb that gave `available` there."""
        top, x = self._sagging.item(row, column, station), self._x.item(row, station)
        available = self.available.item(row, column, station)
        options = []
        for rank, (start, end, bending, capacity, ceiling, _) in enumerate(self._flanges[row].stretches):
            if bending.top != top:
                continue
            if ceiling > capacity and (row, rank) in self._cb:
                bending = _with_gradient(bending.lb, self._cb[row, rank].item(column), top)
                capacity = min(capacity * bending.cb, ceiling)
            away = max(start - x, x - end, 0.0)
            if capacity == available and (away <= _NEAR or (row, rank) in self._cb):
                options.append((away, bending))
        return min(options)[1] if options else _BRACED[top]


_with_gradient = lru_cache(maxsize=4096)(Bending)


def _covering(x: Floats, start: Floats, end: Floats) -> Bools:
    """The stations of a segment, and the next one outside it where its end is not a station."""
    low = np.where(x <= start[:, None] + _NEAR, x, -np.inf).max(axis=1, keepdims=True)
    high = np.where(x >= end[:, None] - _NEAR, x, np.inf).min(axis=1, keepdims=True)
    return (x >= low) & (x <= high)


def _moment_gradient(x: Floats, moment: Floats, inside: Bools, start: Floats, end: Floats, decked: Bools) -> Floats:
    """Cb by segment and combination, to two decimals as it is tabulated. `moment` has its stations first."""
    rows = np.arange(len(x))

    def at(share: float) -> Floats:
        place = start + share * (end - start)
        after = np.clip((x <= place[:, None]).sum(axis=1), 1, x.shape[1] - 1)
        x0, x1 = x[rows, after - 1], x[rows, after]
        along = np.clip((place - x0) / np.maximum(x1 - x0, 1e-9), 0, 1)[:, None]
        return moment[after - 1, rows] * (1 - along) + moment[after, rows] * along

    within, middle = moment * inside.T[:, :, None], at(0.5)
    hogging = within.min(axis=0)
    largest = np.maximum(within.max(axis=0), -hogging)
    cb = f_general.cb(np.maximum(largest, 1e-9), np.abs(at(0.25)), np.abs(middle), np.abs(at(0.75)))
    if decked.any():
        first, last = at(0.0), at(1.0)
        worst, other = np.minimum(first, last), np.maximum(first, last)
        # Under gravity the worst hogging is at an end, and the diagram sags below its chord.
        gravity = (worst < -1e-3 * largest) & (hogging >= 1.01 * worst) & (2 * middle >= 1.001 * worst + other)
        helped = np.minimum(f_general.cb_under_deck(np.minimum(worst, -1e-9), other, middle), _LARGEST_CB)
        cb = np.where(decked[:, None] & gravity, np.maximum(cb, helped), cb)
        uplift = (worst >= 1e-3 * hogging) & (hogging < 0) & (middle <= _EVEN_UPLIFT * hogging)
        cb = np.where(decked[:, None] & uplift, np.maximum(cb, f_general.CB_IN_UPLIFT), cb)
    return np.where(largest > 1e-9, np.maximum(cb.round(2), 1.0), 1.0)
