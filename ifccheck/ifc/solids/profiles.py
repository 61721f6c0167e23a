"""Profile definitions as areas."""

import math
from collections.abc import Callable

import numpy as np
import shapely
from shapely import Polygon

from ifccheck.ifc.entities import Entity, get, optional, text
from ifccheck.ifc.geometry.frames import Frame, UnreadableError
from ifccheck.ifc.geometry.shapes import GRAIN, Profile, as_area, fused, mapped, standardised
from ifccheck.ifc.solids.coordinates import Coordinates
from ifccheck.ifc.solids.curves import STEP, UnsupportedError, curve_points
from ifccheck.model import Area

Corner = tuple[float, float] | tuple[float, float, float]  # x, y and the radius that rounds it
Size = Callable[[str], float]
DEEPEST_PROFILE = 6


class Profiles:
    def __init__(self, space: Coordinates) -> None:
        self._space = space
        self._by_id: dict[int, tuple[Profile, Frame]] = {}
        self._by_content: dict[object, tuple[Profile, Frame]] = {}

    def read(self, entity: Entity) -> tuple[Profile, Frame]:
        if (found := self._by_id.get(number := entity.id())) is None:
            found = self._by_id[number] = self._read(entity)
        return found

    def _read(self, entity: Entity) -> tuple[Profile, Frame]:
        """Most exporters write the same profile again for every member."""
        kind = entity.is_a()
        if kind in _SHAPES:
            sizes = (kind, *[get(entity, place) for place in range(3, len(entity))])
            if sizes not in self._by_content:
                self._by_content[sizes] = standardised(self._parametric(entity))
            profile, frame = self._by_content[sizes]
            return profile, self._space.axes(get(entity, 2)) @ frame
        area = self._area(entity, 0)
        if (key := area.wkb) not in self._by_content:
            self._by_content[key] = standardised(area)
        return self._by_content[key]

    def _area(self, entity: Entity, depth: int) -> Area:
        if depth > DEEPEST_PROFILE:
            raise UnreadableError("its profiles refer to themselves")
        kind = entity.is_a()
        if kind in _SHAPES:
            return _placed(self._parametric(entity), self._space.axes(entity[2]))
        if kind == "IfcArbitraryClosedProfileDef":
            return self.enclosed(entity[2])
        if kind == "IfcArbitraryProfileDefWithVoids":
            return as_area(self.enclosed(entity[2]).difference(shapely.union_all([*map(self.enclosed, entity[3])])))
        if kind == "IfcMirroredProfileDef":
            return mapped(self._area(entity[2], depth + 1), [[-1, 0], [0, 1]])
        if kind == "IfcDerivedProfileDef":
            return _placed(self._area(entity[2], depth + 1), self._space.operator(entity[3]))
        if kind == "IfcCompositeProfileDef":
            return fused([self._area(part, depth + 1) for part in entity[2]], GRAIN)
        if kind == "IfcCenterLineProfileDef":
            line = shapely.LineString(curve_points(entity[2], self._space)[:, :2])
            return line.buffer(entity[3] * self._space.scale / 2, cap_style="flat", join_style="mitre")
        raise UnsupportedError(f"its profile is an {kind}")

    def enclosed(self, curve: Entity) -> Area:
        return _polygon(curve_points(curve, self._space)[:, :2])

    def _parametric(self, entity: Entity) -> Area:
        def size(name: str) -> float:
            scale = self._space.angle if name.endswith("Slope") else self._space.scale
            return (optional(entity, name) or 0.0) * scale

        return _SHAPES[entity.is_a()](size)


def profile_names(entity: Entity | None, depth: int = 0) -> list[str]:
    """Its name, and failing that the name of what it is derived from."""
    if entity is None or depth > DEEPEST_PROFILE:
        return []
    if name := text(get(entity, 1)):
        return [name]
    return profile_names(entity[2], depth + 1) if entity.is_a("IfcDerivedProfileDef") else []


def _placed(area: Area, frame: Frame) -> Area:
    return mapped(area, [frame.x[:2], frame.y[:2]], frame.origin[:2])


def _polygon(points: np.ndarray) -> Area:
    distinct = points[np.abs(points - np.roll(points, 1, axis=0)).max(axis=1) > GRAIN]
    if len(distinct) < 3:
        raise UnreadableError("its profile has no area")
    return as_area(Polygon(distinct))


def _rounded(corners: list[Corner]) -> Area:
    points = []
    for before, corner, after in zip(corners[-1:] + corners, corners, corners[1:] + corners[:1], strict=False):
        here = complex(*corner[:2])
        back, ahead = complex(*before[:2]) - here, complex(*after[:2]) - here
        if len(corner) == 2 or corner[2] <= 0 or not back or not ahead:
            points.append(here)
            continue
        inner = float(np.angle(ahead / back))
        reach = min(corner[2] / math.tan(abs(inner) / 2), abs(back), abs(ahead))
        first = here + back / abs(back) * reach
        centre = first + back / abs(back) * 1j * reach * math.tan(inner / 2)
        sweep = inner - math.copysign(math.pi, inner)
        turns = np.linspace(0, sweep, max(2, math.ceil(abs(sweep) / STEP / 2)) + 1)
        points += list(centre + (first - centre) * np.exp(1j * turns))
    return _polygon(np.column_stack([np.real(points), np.imag(points)]))


def _flipped(corners: list[Corner], x: float, y: float) -> list[Corner]:
    """The mirror image, in the order that continues the outline."""
    images: list[Corner] = [(c[0] * x, c[1] * y, c[2] if len(c) == 3 else 0.0) for c in corners]
    return images[::-1] if x * y < 0 else images


def _box(width: float, height: float, radius: float = 0.0) -> Area:
    if width <= 0 or height <= 0:
        return Polygon()
    radius = min(radius, width / 2, height / 2)
    return _rounded([(width / 2 * x, height / 2 * y, radius) for x, y in ((1, -1), (1, 1), (-1, 1), (-1, -1))])


def _oval(a: float, b: float) -> Area:
    angles = np.arange(0, math.tau - STEP / 2, STEP)
    return Polygon(np.column_stack([a * np.cos(angles), b * np.sin(angles)])) if min(a, b) > 0 else Polygon()


def _flange(
    top: float, web: float, tip: float, thickness: float, root: float, toe: float, slope: float
) -> list[Corner]:
    """From the web out to the tip and up, with `thickness` halfway along."""
    rise = (tip - web) / 2 * math.tan(slope)
    rise = rise if 0 < rise < thickness else 0.0
    return [(web, top - thickness - rise, root), (tip, top - thickness + rise, toe), (tip, top)]


def _i_shape(size: Size) -> Area:
    top, web = size("OverallDepth") / 2, size("WebThickness") / 2

    def flange(side: str) -> list[Corner]:
        # IFC2X3 gives an unequal I the names of an equal one for its bottom flange.
        width = size(f"{side}FlangeWidth") or size("OverallWidth")
        thickness = size(f"{side}FlangeThickness") or size("BottomFlangeThickness") or size("FlangeThickness")
        root = size(f"{side}FlangeFilletRadius") or size("FilletRadius")
        toe = size(f"{side}FlangeEdgeRadius") or size("FlangeEdgeRadius")
        return _flange(top, web, width / 2, thickness, root, toe, size(f"{side}FlangeSlope") or size("FlangeSlope"))

    right = _flipped(flange("Bottom"), 1, -1) + flange("Top")
    return _rounded(right + _flipped(right, -1, 1))


def _channel(size: Size) -> Area:
    top, tip = size("Depth") / 2, size("FlangeWidth") / 2
    radii = size("FilletRadius"), size("EdgeRadius")
    upper = _flange(top, size("WebThickness") - tip, tip, size("FlangeThickness"), *radii, size("FlangeSlope"))
    upper.append((-tip, top))
    return _rounded(upper + _flipped(upper, 1, -1))


def _tee(size: Size) -> Area:
    top, web = size("Depth") / 2, size("WebThickness") / 2
    radii = size("FilletRadius"), size("FlangeEdgeRadius")
    flange = _flange(top, web, size("FlangeWidth") / 2, size("FlangeThickness"), *radii, size("FlangeSlope"))
    right = [(web, -top, size("WebEdgeRadius")), *flange]
    return _rounded(right + _flipped(right, -1, 1))


def _angle(size: Size) -> Area:
    y, x, t, toe = size("Depth") / 2, (size("Width") or size("Depth")) / 2, size("Thickness"), size("EdgeRadius")
    return _rounded(
        [(-x, -y), (x, -y), (x, t - y, toe), (t - x, t - y, size("FilletRadius")), (t - x, y, toe), (-x, y)]
    )


def _lipped_channel(size: Size) -> Area:
    y, x, t, lip = size("Depth") / 2, size("Width") / 2, size("WallThickness"), size("Girth")
    inner = size("InternalFilletRadius")
    outer = inner + t if inner else 0.0
    upper: list[Corner] = [(t - x, y - t, inner), (x - t, y - t, inner), (x - t, y - lip), (x, y - lip)]
    upper += [(x, y, outer), (-x, y, outer)]
    return _rounded(upper + _flipped(upper, 1, -1))


def _zed(size: Size) -> Area:
    top, web = size("Depth") / 2, size("WebThickness") / 2
    radii = size("FilletRadius"), size("EdgeRadius")
    upper = [*_flange(top, web, size("FlangeWidth") - web, size("FlangeThickness"), *radii, 0.0), (-web, top)]
    return _rounded(upper + _flipped(upper, -1, -1))


def _tube(size: Size) -> Area:
    x, y, t = size("XDim"), size("YDim"), size("WallThickness")
    return _box(x, y, size("OuterFilletRadius")).difference(_box(x - 2 * t, y - 2 * t, size("InnerFilletRadius")))


def _pipe(size: Size) -> Area:
    outer, inner = size("Radius"), size("Radius") - size("WallThickness")
    return _oval(outer, outer).difference(_oval(inner, inner))


def _trapezium(size: Size) -> Area:
    x, y = size("BottomXDim") / 2, size("YDim") / 2
    left = size("TopXOffset") - x
    return _rounded([(-x, -y), (x, -y), (left + size("TopXDim"), y), (left, y)])


_SHAPES: dict[str, Callable[[Size], Area]] = {
    "IfcIShapeProfileDef": _i_shape,
    "IfcAsymmetricIShapeProfileDef": _i_shape,
    "IfcUShapeProfileDef": _channel,
    "IfcTShapeProfileDef": _tee,
    "IfcLShapeProfileDef": _angle,
    "IfcCShapeProfileDef": _lipped_channel,
    "IfcZShapeProfileDef": _zed,
    "IfcRectangleProfileDef": lambda size: _box(size("XDim"), size("YDim")),
    "IfcRoundedRectangleProfileDef": lambda size: _box(size("XDim"), size("YDim"), size("RoundingRadius")),
    "IfcRectangleHollowProfileDef": _tube,
    "IfcCircleProfileDef": lambda size: _oval(size("Radius"), size("Radius")),
    "IfcCircleHollowProfileDef": _pipe,
    "IfcEllipseProfileDef": lambda size: _oval(size("SemiAxis1"), size("SemiAxis2")),
    "IfcTrapeziumProfileDef": _trapezium,
}
