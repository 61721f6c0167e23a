"""Points, directions and placements, in metres."""

import numpy as np

from ifccheck.basics.arrays import Point
from ifccheck.ifc.entities import Entity, get
from ifccheck.ifc.geometry.frames import (
    IDENTITY,
    ZERO,
    Frame,
    UnreadableError,
    X,
    Y,
    Z,
    cross,
    dot,
    frame_along,
    scaled,
    unit,
)
from ifccheck.ifc.units import FileUnits

DEEPEST_NESTING = 64  # of placements, mapped items, profiles and curves


def check_depth(depth: int, what: str) -> None:
    if depth > DEEPEST_NESTING:
        raise UnreadableError(f"its {what} refer to themselves, or nest more than {DEEPEST_NESTING} deep")


class Coordinates:
    def __init__(self, units: FileUnits) -> None:
        self.scale = units.length
        self.angle = units.angle
        self._turns: dict[tuple[object, object], Frame] = {}
        self._operators: dict[int, Frame] = {}

    def point(self, entity: Entity) -> Point:
        values, scale = get(entity, 0), self.scale
        return (values[0] * scale, values[1] * scale, values[2] * scale if len(values) > 2 else 0.0)

    def axes(self, entity: Entity | None) -> Frame:
        """An IfcAxis2Placement2D or 3D."""
        if entity is None:
            return IDENTITY
        origin = self.point(get(entity, 0))
        if entity.is_a() == "IfcAxis2Placement2D":
            axis, reference = None, get(entity, 1)
        else:
            axis, reference = get(entity, 1), get(entity, 2)
        key = (None if axis is None else get(axis, 0), None if reference is None else get(reference, 0))
        if (turn := self._turns.get(key)) is None:
            turn = frame_along(direction(axis, Z), direction(reference, X))
            turn = self._turns[key] = IDENTITY if turn == IDENTITY else turn
        return turn if origin == ZERO else Frame(turn.x, turn.y, turn.z, origin)

    def operator(self, entity: Entity) -> Frame:
        """An IfcCartesianTransformationOperator, which may scale and mirror."""
        if (number := entity.id()) not in self._operators:
            self._operators[number] = self._operator(entity)
        return self._operators[number]

    def _operator(self, entity: Entity) -> Frame:
        first, second, origin, scale, *rest = entity
        axis = rest.pop(0) if entity.is_a("IfcCartesianTransformationOperator3D") else None
        x, y, z, _ = frame_along(direction(axis, Z), direction(first, X))
        if first is None and second is not None and axis is None:
            y = direction(second, Y)
            x = cross(y, z)
        elif second is not None and dot(direction(second, Y), y) < 0:
            y = scaled(y, -1.0)
        scale = scale or 1.0
        wide, high = (*[value or scale for value in rest], scale, scale)[:2]
        frame = Frame(scaled(x, scale), scaled(y, wide), scaled(z, high), self.point(origin))
        return IDENTITY if frame == IDENTITY else frame

    def array(self, rows: object) -> np.ndarray:
        """Rows of coordinates as (n, 3)."""
        points = np.array(rows, dtype=np.float64) * self.scale
        return points if points.shape[1] == 3 else np.column_stack([points, np.zeros(len(points))])


def direction(entity: Entity | None, default: Point = Z) -> Point:
    if entity is None:
        return default
    ratios = get(entity, 0)
    return unit(ratios if len(ratios) == 3 else (ratios[0], ratios[1], 0.0)) if any(ratios) else default
