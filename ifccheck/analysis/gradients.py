"""Preconditioned conjugate gradients on many systems at once, each with its own stiffness."""

import numpy as np

from ifccheck.analysis.factor import Factor
from ifccheck.analysis.frame import Frame
from ifccheck.basics.arrays import Bools, Floats

_ITERATIONS = 200


def conjugate_gradients(
    frame: Frame, stiffness: Floats, loads: Floats, start: Floats, factor: Factor, tolerance: float
) -> tuple[Floats, Bools]:
    """`tolerance` is relative, in energy. A column that meets a direction of no stiffness is not sound."""
    result, sound = start.copy(), np.ones(loads.shape[1], dtype=bool)
    columns, movement = np.arange(loads.shape[1]), start.copy()
    residual = loads - frame.gather @ (stiffness * (frame.strains @ start))
    direction, previous = np.zeros_like(start), np.ones(len(columns))
    enough = tolerance**2 * np.abs(np.einsum("ij,ij->j", loads, start))
    for _ in range(_ITERATIONS):
        step = factor.solve(residual)
        error = np.einsum("ij,ij->j", residual, step)
        direction *= error / previous
        direction += step
        push = frame.gather @ (stiffness * (frame.strains @ direction))
        curvature = np.einsum("ij,ij->j", direction, push)
        length = np.divide(error, curvature, out=np.zeros_like(error), where=curvature > 0)
        movement += length * direction
        residual -= length * push
        sound[columns] = (curvature > 0) | (error <= enough)
        going, previous = (error > enough) & (curvature > 0), error
        if not going.all():
            result[:, columns] = movement
            columns, enough, previous = columns[going], enough[going], previous[going]
            stiffness, movement, residual, direction = (
                a.compress(going, 1) for a in (stiffness, movement, residual, direction)
            )
        if not len(columns):
            break
    sound[columns] = False
    return result, sound
