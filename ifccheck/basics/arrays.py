"""Type names for arrays and points."""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Point = tuple[float, float, float]
PlanPoint = tuple[float, float]


def point_array(groups: Iterable[Iterable[Sequence[float]]], size: int) -> Floats:
    """(groups, size, 3) from groups of `size` points. NumPy is slow to find the shape of nested tuples itself."""
    return np.fromiter(chain.from_iterable(chain.from_iterable(groups)), np.float64).reshape(-1, size, 3)
