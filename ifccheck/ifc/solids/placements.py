"""Where a product stands in the world."""

import numpy as np

from ifccheck.basics.arrays import Floats, Point
from ifccheck.ifc.entities import Entity, File, get, instances, listed, optional
from ifccheck.ifc.geometry.frames import IDENTITY, Frame, UnreadableError, X, Z, as_point, frame_along, plus
from ifccheck.ifc.solids.coordinates import Coordinates, check_depth, direction
from ifccheck.ifc.solids.curves import curve_points


class Placements:
    def __init__(self, file: File, coordinates: Coordinates) -> None:
        self._coordinates = coordinates
        self._frames: dict[int, Frame] = {}
        self._grids = {axis.id(): grid for grid in instances(file, "IfcGrid") for axis in grid_axes(grid)}

    def frame(self, placement: Entity | None, depth: int = 0) -> Frame:
        if placement is None:
            return IDENTITY
        if (frame := self._frames.get(number := placement.id())) is None:
            check_depth(depth, "placements")
            kind = placement.is_a()
            if kind == "IfcLocalPlacement":
                frame = self.frame(get(placement, 0), depth + 1) @ self._coordinates.axes(get(placement, 1))
            elif kind == "IfcGridPlacement":
                frame = self._on_grid(placement, depth)
            elif position := optional(placement, "CartesianPosition"):
                frame = self.frame(placement.PlacementRelTo, depth + 1) @ self._coordinates.axes(position)
            else:
                raise UnreadableError(f"its placement is an {kind}, which is not supported")
            self._frames[number] = frame
        return frame

    def _on_grid(self, placement: Entity, depth: int) -> Frame:
        location, reference = placement.PlacementLocation, placement.PlacementRefDirection
        origin = self._crossing(location)
        if reference is None:
            towards = X
        elif reference.is_a("IfcDirection"):
            towards = direction(reference)
        else:
            towards = plus(self._crossing(reference), origin, -1)
        grid = self._grids.get(location[0][0].id())
        parent = grid.ObjectPlacement if grid else optional(placement, "PlacementRelTo")
        return self.frame(parent, depth + 1) @ frame_along(Z, towards, origin)

    def _crossing(self, intersection: Entity) -> Point:
        """Of two grid axes, each moved to its left by its offset."""
        offsets = [value * self._coordinates.scale for value in (*listed(intersection[1]), 0.0, 0.0, 0.0)]
        (p, u), (q, v) = (self._legs(axis, offset) for axis, offset in zip(intersection[0], offsets, strict=False))
        apart = q[None] - p[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):
            turn = np.cross(u[:, None], v[None])[..., 2]
            s, t = np.cross(apart, v[None])[..., 2] / turn, np.cross(apart, u[:, None])[..., 2] / turn
            beyond = np.nan_to_num(np.maximum(np.abs(s - 0.5), np.abs(t - 0.5)), nan=np.inf, posinf=np.inf)
        first, second = np.unravel_index(np.argmin(beyond), beyond.shape)
        if not np.isfinite(beyond[first, second]):
            raise UnreadableError("the grid lines that place it do not cross")
        return plus(as_point(p[first] + s[first, second] * u[first]), Z, offsets[2])

    def _legs(self, axis: Entity, offset: float) -> tuple[Floats, Floats]:
        points = curve_points(axis[1], self._coordinates, fine=True)[:: -1 if axis[2] is False else 1]
        legs = np.diff(points, axis=0)
        left = np.cross(Z, legs) / np.linalg.norm(legs, axis=1, keepdims=True)
        return points[:-1] + offset * left, legs


def grid_axes(grid: Entity) -> list[Entity]:
    return [axis for family in (grid.UAxes, grid.VAxes, grid.WAxes) for axis in listed(family)]
