"""From one way in which the least stiffness of many sets of loads buckles, to the way in which each set does."""

import numpy as np

from ifccheck.analysis.frame import Frame
from ifccheck.basics.arrays import Floats

_SHAPES = 6


def weakest_modes(frame: Frame, start: Floats, softening: Floats, stiffness: Floats) -> tuple[Floats, Floats]:
    """For each column of `stiffness`: a movement, and its energy. One that is negative proves that column unstable.

    It is the best among the shapes that `softening` leads to from `start`, by the method of Rayleigh and Ritz.
    """
    shapes = [start / np.linalg.norm(start)]
    while len(shapes) < _SHAPES:
        shape = frame.factor.solve(frame.gather @ (softening * (frame.strains @ shapes[-1])))
        size, known = np.linalg.norm(shape), np.array(shapes)
        for _ in range(2):
            shape -= (known @ shape) @ known
        if not np.linalg.norm(shape) > 1e-6 * size:
            break
        shapes.append(shape / np.linalg.norm(shape))
    basis = np.array(shapes).T
    strains = frame.strains @ basis
    sizes, turn = np.linalg.eigh(strains.T @ (frame.elastic[:, None] * strains))
    real = sizes > 1e-12 * sizes.max()
    turn = turn[:, real] / np.sqrt(sizes[real])  # so that each shape stores a unit of elastic energy
    basis, strains = basis @ turn, strains @ turn
    products = (strains[:, :, None] * strains[:, None, :]).reshape(len(strains), -1)
    energies, mixes = np.linalg.eigh((stiffness.T @ products).reshape(-1, real.sum(), real.sum()))
    return basis @ mixes[:, :, 0].T, energies[:, 0]
