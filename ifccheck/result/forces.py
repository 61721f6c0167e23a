"""The largest force of each kind along each member, by load case."""

import struct
from collections.abc import ItemsView, Iterator, Mapping
from functools import cache, cached_property, partial
from itertools import starmap

import numpy as np

from ifccheck.checks.building import Building
from ifccheck.response.diagrams import AXIAL, MOMENT, MOMENT_WEAK, SHEAR
from ifccheck.result.result import Forces


class CaseForces(Mapping[str, Forces]):
    """One member's forces by case. They stay packed until they are asked for, which makes a result quick to store."""

    def __init__(self, cases: tuple[str, ...], table: bytes) -> None:
        self._cases, self._table = cases, table

    @cached_property
    def _unpacked(self) -> dict[str, Forces]:
        return dict(zip(self._cases, starmap(Forces, struct.iter_unpack("5d", self._table)), strict=True))

    def __getitem__(self, case: str) -> Forces:
        return self._unpacked[case]

    def __iter__(self) -> Iterator[str]:
        return iter(self._cases)

    def __len__(self) -> int:
        return len(self._cases)

    def items(self) -> ItemsView[str, Forces]:
        return self._unpacked.items()

    def __repr__(self) -> str:
        return repr(self._unpacked)

    def __reduce__(self) -> tuple[type, tuple[tuple[str, ...], bytes]]:
        return CaseForces, (self._cases, self._table)


def largest_forces(building: Building) -> dict[int, CaseForces]:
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
    by_case = cache(partial(CaseForces, response.cases))
    rounded = largest[analysed].round(1) + 0.0
    return {key: by_case(table.tobytes()) for key, table in zip(keys[analysed].tolist(), rounded, strict=True)}
