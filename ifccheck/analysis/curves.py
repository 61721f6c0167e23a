"""The one piece of code that turns end forces and span loads into diagrams and deflections.

A span is one bar or several in a row. Its diagrams are linear in the loads and in the end forces of those bars, so
each is a sum of fixed shapes, and a whole batch under all its combinations is one matrix product.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.basics.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Curves:
    """n spans at k stations each, under a few load columns."""

    slot: Ints  # (n, k) which of the span's bars each station is on
    along: Floats  # (n, k) how far along that bar, from 0 to 1
    length: Floats  # (n, k) of that bar
    loaded: Floats  # (n, loads, k, 8) from `simply_supported`

    def forces(self, weights: Floats, ends: Floats | None = None, bowing: Floats | None = None) -> Floats:
        """(n, c, k, 6), from the factor on each load (n, c, loads) and the bars' end forces (n, bars, c, 7).

        `bowing` (n, bars, c, 2) is each bar's share of its Euler load in each plane, and adds P-δ inside it.
        """
        terms = [(weights, self.loaded[..., :6])]
        if ends is None:
            return _combined(terms)
        from_ends = self._from_ends()
        for slot in range(ends.shape[1]):
            on = (self.slot == slot)[:, None, :, None]
            terms.append((ends[:, slot], from_ends * on))
            for plane in range(0 if bowing is None else 2):
                assert bowing is not None
                share = bowing[:, slot, :, plane]
                start, end = ends[:, slot, :, 2 + 2 * plane], ends[:, slot, :, 3 + 2 * plane]
                single = share / (1 - share)
                # The added moment is P times the bow, which grows as 1 / (1 - P / Pe) in each curvature.
                even = (start + end) / 2 * single * (1 + 0.03 * np.maximum(share, -1))
                odd = (end - start) / 2 * share / (1 - share / 4)
                bends = np.flatnonzero(self.loaded[..., 6 + plane].any(axis=(0, 2)))
                sizes = np.dstack([even, odd, weights[:, :, bends] * single[..., None]])
                sags = np.concatenate([self._sags, self.loaded[..., 6 + plane][:, bends]], axis=1)
                shapes = np.zeros((*sags.shape, 6))
                shapes[..., 4 + plane] = -sags * (np.pi / self.length[:, None]) ** 2 * on[..., 0]
                terms.append((sizes, shapes))
        return _combined(terms)

    def sags(self, weights: Floats, ends: Floats | None = None) -> Floats:
        """(n, c, k, 2): EI times the deflection along y and z, from the chord of each bar."""
        terms = [(weights, self.loaded[..., 6:])]
        for slot in range(0 if ends is None else ends.shape[1]):
            assert ends is not None
            even, odd = (self._sags * (self.slot == slot)[:, None]).transpose(1, 0, 2)
            shapes = np.zeros((len(even), 4, even.shape[1], 2))
            for plane in range(2):
                shapes[:, 2 * plane, :, plane], shapes[:, 2 * plane + 1, :, plane] = (even - odd) / 2, (even + odd) / 2
            terms.append((ends[:, slot, :, 2:6], shapes))
        return _combined(terms)

    def _from_ends(self) -> Floats:
        shapes = np.zeros((len(self.along), 7, self.along.shape[1], 6))
        shapes[:, 0, :, 0] = shapes[:, 1, :, 3] = 1
        shapes[:, 6, :, 0] = 0.5 - self.along
        for plane in range(2):
            start, end = shapes[:, 2 + 2 * plane], shapes[:, 3 + 2 * plane]
            start[..., 1 + plane], end[..., 1 + plane] = -1 / self.length, 1 / self.length
            start[..., 4 + plane], end[..., 4 + plane] = 1 - self.along, self.along
        return shapes

    @cached_property
    def _sags(self) -> Floats:
        """(n, 2, k): EI times the deflection under a unit moment that is uniform, and one that runs from -1 to 1."""
        arch = self.along * (1 - self.along) * self.length**2
        return np.stack([-arch / 2, arch * (1 - 2 * self.along) / 6], axis=1)


def _combined(terms: list[tuple[Floats, Floats]]) -> Floats:
    """In memory each component is whole, which is how they are searched."""
    sizes = np.concatenate([size for size, _ in terms], axis=2)
    n, _, stations, width = terms[0][1].shape
    shapes = np.empty((width, n, sizes.shape[2], stations))
    np.concatenate([shape.transpose(3, 0, 1, 2) for _, shape in terms], axis=2, out=shapes)
    return (sizes @ shapes).transpose(1, 2, 3, 0)
