"""Finding what is near what, in bulk."""

from itertools import chain

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifccheck.basics.arrays import Floats, Ints

BAND = 2.0
UP = np.array([0.0, 0.0, 1.0])


def dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("...i,...i->...", a, b)


def overlapping(first: Floats, second: Floats) -> tuple[Ints, Ints]:
    """Index pairs of the boxes, each (2, 3) as lowest and highest corner, that overlap.

    The index is two-dimensional, so the building is cut into bands of height that are laid side by side.
    """
    if not len(first) or not len(second):
        return np.empty(0, np.int64), np.empty(0, np.int64)
    both = np.concatenate([first, second])
    pitch = np.ptp(both[:, :, 0]) + 1
    band = max(BAND, float(np.ptp(both[:, :, 2])) / 500)

    def laid_out(boxes: Floats) -> tuple[Ints, Ints, Floats]:
        low, high = np.floor(boxes[:, :, 2] / band).astype(np.int64).T
        counts = high - low + 1
        owner = np.repeat(np.arange(len(boxes)), counts)
        bands = low[owner] + np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]
        (x0, y0, _), (x1, y1, _) = boxes[owner].transpose(1, 2, 0)
        return owner, bands, shapely.box(x0 + bands * pitch, y0, x1 + bands * pitch, y1)

    owner_a, bands, flat_a = laid = laid_out(first)
    owner_b, _, flat_b = laid if second is first else laid_out(second)
    found_a, found_b = shapely.STRtree(flat_b).query(flat_a)
    a, b = owner_a[found_a], owner_b[found_b]
    floor = np.maximum(first[a, 0, 2], second[b, 0, 2])
    keep = (floor <= np.minimum(first[a, 1, 2], second[b, 1, 2])) & (np.floor(floor / band) == bands[found_a])
    a, b = a[keep], b[keep]
    order = np.argsort(a * len(second) + b)
    return a[order], b[order]


def points_within(boxes: Floats, points: Floats) -> tuple[Ints, Ints]:
    """As `overlapping`, but far quicker where the points are many and the boxes small."""
    if not len(boxes) or not len(points):
        return np.empty(0, np.int64), np.empty(0, np.int64)
    tree = KDTree(points, balanced_tree=False, compact_nodes=False)
    near = tree.query_ball_point(
        boxes.mean(axis=1), np.ptp(boxes, axis=1).max(axis=1) / 2 + 1e-6, p=np.inf, return_sorted=True
    )
    box, point = np.repeat(np.arange(len(boxes)), [*map(len, near)]), np.fromiter(chain.from_iterable(near), np.int64)
    inside = ((boxes[box, 0] <= points[point]) & (points[point] <= boxes[box, 1])).all(axis=1)
    return box[inside], point[inside]


def around(points: Floats, others: Floats, margin: Floats | float) -> Floats:
    """The boxes that hold each pair of points, with a margin."""
    margins = np.reshape(margin, (-1, 1))
    return np.stack([np.minimum(points, others) - margins, np.maximum(points, others) + margins], axis=1)


def best_of_each(groups: Ints, scores: Floats) -> Ints:
    """The index of the lowest score in each group."""
    order = np.lexsort((np.round(scores, 6), groups))
    return order[np.diff(groups[order], prepend=-1) != 0]
