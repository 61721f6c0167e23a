"""Of all the combinations at a joint, the few sets of concurrent forces that can govern it."""

import math
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints
from ifccheck.connections.records import JointForces
from ifccheck.connections.trial import Load
from ifccheck.project.tables.connections import Kind
from ifccheck.response.diagrams import AXIAL, MOMENT, MOMENT_WEAK, SHEAR, SHEAR_WEAK, TORSION

MATE = 6
Score = Callable[[Floats, Floats, Floats], Floats]  # of forces (7, joints, sets), depths and widths, as a force


def _couple(f: Floats, depth: Floats, width: Floats) -> Floats:
    return np.abs(f[MOMENT]) / depth + 2 * np.abs(f[MOMENT_WEAK]) / width


_SCORES: dict[str, Score] = {
    "shear": lambda f, d, b: np.abs(f[SHEAR]),
    "tension": lambda f, d, b: f[AXIAL],
    "compression": lambda f, d, b: -f[AXIAL],
    "bending": lambda f, d, b: np.abs(f[MOMENT]) / d,
    "sideways": lambda f, d, b: np.abs(f[SHEAR_WEAK]),
    "twist": lambda f, d, b: np.abs(f[TORSION]) / d,
    "resultant": lambda f, d, b: np.sqrt(f[SHEAR] ** 2 + f[AXIAL] ** 2),
    "uplift": lambda f, d, b: -f[SHEAR],
    "flange pull": lambda f, d, b: _couple(f, d, b) + f[AXIAL] / 2,
    "flange push": lambda f, d, b: _couple(f, d, b) - f[AXIAL] / 2,
    "unbalanced": lambda f, d, b: np.abs(f[MOMENT] - f[MATE]) / d,
    "together": lambda f, d, b: np.abs(f[AXIAL] + f[MATE]),
    "apart": lambda f, d, b: np.abs(f[AXIAL] - f[MATE]),
    "pull with shear": lambda f, d, b: 2 * _couple(f, d, b) + f[AXIAL] + 2 * np.hypot(f[SHEAR], f[SHEAR_WEAK]),
}
_ALWAYS = ("shear", "tension", "compression", "bending", "sideways", "twist")
_MORE: dict[Kind, tuple[str, ...]] = {
    "shear": ("resultant", "uplift"),
    "brace": ("together", "apart"),
    "moment": ("flange pull", "flange push", "unbalanced"),
    "splice": ("flange pull", "flange push"),
    "base_plate": ("flange pull", "flange push", "pull with shear"),
}
_WIDEST = len(_ALWAYS) + max(map(len, _MORE.values()))
SHEAR_PEAK, TENSION_PEAK, COMPRESSION_PEAK, BENDING_PEAK, SIDEWAYS_PEAK, TWIST_PEAK = range(6)
_NEGLIGIBLE = 0.02  # of the joint's largest score: a peak below this needs no set of its own
_MINOR = 0.25  # and one below this does not set joints apart


class Peaks:
    """For each joint and each score of its kind, the set of forces that scores highest."""

    def __init__(self, count: int, names: list[str]) -> None:
        self.names = names  # of the combinations
        self.forces = np.zeros((count, _WIDEST, 7))
        self.combination = np.zeros((count, _WIDEST), dtype=np.int64)
        self.scores = np.zeros((count, _WIDEST))
        self.sizes = np.ones((count, 2))  # depth and width of the member

    def file(self, kind: Kind, joints: Ints, forces: Floats, columns: Ints, allowed: Bools) -> None:
        """`forces` is (7, joints, sets), `columns` gives each set's combination, and `allowed` is (joints, sets)."""
        depth, width = self.sizes[joints].T[:, :, None]
        barred, rows = np.where(allowed, 0.0, -np.inf), np.arange(len(joints))
        for place, name in enumerate(_ALWAYS + _MORE[kind]):
            score = np.rint(_SCORES[name](forces, depth, width)) + barred  # to the newton, so that noise breaks no tie
            best = score.argmax(axis=1)
            self.scores[joints, place] = np.maximum(score[rows, best], 0.0)
            self.forces[joints, place], self.combination[joints, place] = forces[:, rows, best].T, columns[best]

    def classes(self, step: float, least: float) -> list[int]:
        """Joints of one class have their largest forces within `step` of each other, and a like mix of forces."""
        top = np.maximum(self.scores.max(axis=1), least)
        axial = self.scores[:, [TENSION_PEAK, COMPRESSION_PEAK]].max(axis=1)
        mix = (np.stack([self.scores[:, SHEAR_PEAK], axial]) > np.maximum(_MINOR * top, least)).astype(np.int64)
        rungs = np.ceil(np.log(top / least) / np.log(step) - 1e-6).astype(np.int64)
        return list((8 * rungs + 4 * (self.scores[:, TENSION_PEAK] > least) + 2 * mix[0] + mix[1]).tolist())

    def exact_class(self, joint: int) -> tuple[int, ...]:
        """Joints of one class have all their peaks within a thousandth of the largest."""
        scores = self.scores[joint]
        top = max(float(scores.max()), 1.0)
        return round(1000 * math.log(top)), *np.rint(1000 * scores / top).astype(np.int64).tolist()

    def loads(self, joints: Sequence[int]) -> tuple[Load, ...]:
        """For each score, the set of whichever of these joints scores highest. The largest comes first."""
        scores, places = self.scores[joints], np.arange(_WIDEST)
        owners, tops = np.array(joints)[scores.argmax(axis=0)], scores.max(axis=0).tolist()
        sets, combinations = np.rint(self.forces[owners, places]) + 0.0, self.combination[owners, places].tolist()
        least, rows = _NEGLIGIBLE * max(tops), sets.tolist()
        found: dict[tuple[float, ...], str] = {}
        for place in sorted(range(_WIDEST), key=lambda place: -tops[place]):
            if tops[place] > least or not found or (tops[place] and place in (TENSION_PEAK, COMPRESSION_PEAK)):
                found.setdefault(tuple(rows[place]), self.names[combinations[place]])
        return tuple(Load(name, *values) for values, name in found.items())

    def summaries(self) -> list[JointForces]:
        scores, rows = self.scores, np.arange(len(self.scores))
        shear = np.maximum(scores[:, SHEAR_PEAK], scores[:, SIDEWAYS_PEAK])
        moment = np.rint(np.abs(self.forces[:, :, MOMENT : MOMENT_WEAK + 1]).max(axis=(1, 2), initial=0.0))
        leading = self.combination[rows, scores[:, :SIDEWAYS_PEAK].argmax(axis=1)].tolist()
        columns = (each.tolist() for each in (shear, scores[:, TENSION_PEAK], scores[:, COMPRESSION_PEAK], moment))
        return list(map(cache(JointForces), *columns, (self.names[index] for index in leading)))
