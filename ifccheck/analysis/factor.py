"""The factorisation of a symmetric matrix, with the signs of its pivots."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ifccheck.basics.arrays import Floats, Ints


def assemble(rows: sparse.csr_array, weights: Floats) -> sparse.csc_array:
    """Bᵀ d B."""
    return (rows.T @ (sparse.diags_array(weights) @ rows)).tocsc()


class Factor:
    """L D Lᵀ without pivoting, so that D says whether the matrix is positive definite."""

    def __init__(self, matrix: sparse.csc_array, order: Ints | None = None) -> None:
        """With `order`, the matrix is already in that order of elimination, which takes half the time to find."""
        self._lu = None
        self._order: Ints | slice = slice(None) if order is None else order
        self._back: Ints | slice = slice(None) if order is None else np.argsort(order)
        if matrix.shape[0]:
            ordering, options = "MMD_AT_PLUS_A" if order is None else "NATURAL", {"SymmetricMode": True, "Equil": False}
            self._lu = splu(matrix, ordering, diag_pivot_thresh=0, relax=1, panel_size=1, options=options)

    @property
    def order(self) -> Ints:
        return np.argsort(self._places())

    def _places(self) -> Ints:
        """When each unknown is eliminated."""
        return self._lu.perm_c[self._back] if self._lu else np.zeros(0, np.int64)

    def solve(self, loads: Floats) -> Floats:
        if not (self._lu and loads.size):
            return np.zeros_like(loads)
        return np.ascontiguousarray(self._lu.solve(loads[self._order]))[self._back]

    def pivots(self) -> Floats:
        """D, in the order of the matrix."""
        return self._lu.U.diagonal()[self._places()] if self._lu else np.zeros(0)

    def downhill(self) -> Floats | None:
        """A movement that releases energy, or None when the matrix is positive definite."""
        if not self._lu:
            return None
        upper = self._lu.U
        pivots = upper.diagonal()
        if (pivots > 0).all():
            return None
        return self._lu.solve((upper.T @ ((pivots < 0) / np.sqrt(np.abs(pivots))))[self._lu.perm_c])[self._back]
