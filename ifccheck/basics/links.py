"""Which things are linked, directly or through others."""

from itertools import chain

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ifccheck.basics.arrays import Ints


def pairs(links: Ints | list[tuple[int, int]]) -> Ints:
    flat = links if isinstance(links, np.ndarray) else np.fromiter(chain.from_iterable(links), np.int64)
    return flat.astype(np.int64, copy=False).reshape(-1, 2)


def components(count: int, links: Ints | list[tuple[int, int]]) -> Ints:
    """A label for each of `count` things, the same for those that are linked."""
    if not count:
        return np.empty(0, np.int64)
    a, b = pairs(links).T
    graph = coo_array((np.ones(len(a), dtype=bool), (a, b)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.int64)
