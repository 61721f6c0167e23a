"""The largest force of each kind along each member, by load case."""

from functools import cache
from itertools import starmap

import numpy as np

from ifccheck.basics.arrays import Floats
from ifccheck.checks.building import Building
from ifccheck.response.diagrams import AXIAL, MOMENT, MOMENT_WEAK, SHEAR
from ifccheck.response.response import Response
from ifccheck.result.result import Forces


def case_sums(response: Response) -> Floats:
    """(cases, patterns): 1 where the pattern is a part of the case."""
    rows = [[pattern.case == case for pattern in response.patterns] for case in response.cases]
    return np.array(rows, dtype=np.float64).reshape(len(response.cases), len(response.patterns))


def largest_forces(building: Building) -> dict[int, dict[str, Forces]]:
    """By member key, for the members that were analysed. Those with the same forces share them."""
    response = building.response
    keys, owner = np.unique([span.member for span in building.structure.spans], return_inverse=True)
    largest = np.zeros((len(keys), len(response.cases), 5))
    analysed = np.zeros(len(keys), dtype=bool)
    for batch in response.batches():
        diagrams = response.by_case(batch)
        by_station = np.ascontiguousarray(np.moveaxis(diagrams.forces, 2, 0))
        high, low = by_station.max(axis=0), by_station.min(axis=0)
        size = np.maximum(high, -low)
        kinds = [-low[..., AXIAL], high[..., AXIAL], size[..., SHEAR], size[..., MOMENT], size[..., MOMENT_WEAK]]
        rows = owner[diagrams.spans]
        np.maximum.at(largest, (rows[:, None], diagrams.columns[None, :]), np.stack(kinds, axis=-1))
        analysed[rows] = True

    @cache
    def by_case(table: bytes) -> dict[str, Forces]:
        return dict(zip(response.cases, starmap(Forces, np.frombuffer(table).reshape(-1, 5).tolist()), strict=True))

    rounded = largest[analysed].round(1) + 0.0
    return {key: by_case(table.tobytes()) for key, table in zip(keys[analysed].tolist(), rounded, strict=True)}
