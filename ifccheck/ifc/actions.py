"""The loads of an analytical model."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np

from ifccheck.basics.arrays import Floats, Point
from ifccheck.basics.notes import Notes
from ifccheck.ifc.analytical import Analytical, area_vector
from ifccheck.ifc.entities import Entity, instances, listed, optional, text
from ifccheck.ifc.geometry.frames import ZERO, Frame, UnreadableError, as_point, cross, frame_along, norm, scaled, unit
from ifccheck.ifc.own import LOADS_SET, is_own, own_histories
from ifccheck.ifc.physical import FAULTS, why
from ifccheck.ifc.solids.topology import topology
from ifccheck.model import StatedLoad, StatedTakedown

_BY_SOURCE = {"DEAD_LOAD_G": "D", "COMPLETION_G1": "D", "LIVE_LOAD_Q": "L", "SNOW_S": "S"}
_BY_NAME = (
    ("Lr", r"roof.?live|live.?roof|\b(lr|rll)\b"),
    ("D", r"dead|self.?weight|permanent|\b(d|dl|sdl|g\d?)\b"),
    ("L", r"live|imposed|\b(l|ll|q\d?)\b"),
    ("S", r"snow|\b(s|sl)\b"),
)
_KINDS = {"IfcStructuralLoadSingleForce": "FORCE", "IfcStructuralLoadLinearForce": "LINEARFORCE"}
_KINDS |= {"IfcStructuralLoadPlanarForce": "PLANARFORCE", "IfcStructuralLoadSingleForceWarping": "FORCE"}


def read_loads(view: Analytical, notes: Notes) -> list[StatedLoad]:
    reading = view.reading
    derived = own_histories(reading.file)
    actions = [each for each in instances(reading.file, "IfcStructuralAction") if not is_own(each, derived)]
    if not actions:
        return []
    carriers = reading.relations.many("IfcRelConnectsStructuralActivity", 5, 4)
    groups = defaultdict(list)
    for link in instances(reading.file, "IfcRelAssignsToGroup"):
        group = link[6]
        if group is not None and group.is_a("IfcStructuralLoadGroup") and group.PredefinedType != "LOAD_COMBINATION":
            for member in listed(link[4]):
                groups[member.id()].append((group, optional(link, "Factor") or 1.0))
    loads: list[StatedLoad] = []
    skipped: Counter[str] = Counter()
    for action in actions:
        carrier = carriers.get(action.id(), [None])[0]
        try:
            for case, times in _cases(action, groups):
                loads += _Action(view, action, carrier, case, times).loads()
            if action[7].is_a("IfcStructuralLoadLinearForce") and any(action[7][place] for place in (4, 5, 6)):
                skipped["it is a moment spread along a line"] += 1
        except FAULTS as error:
            skipped[why(error)] += 1
    for reason, count in skipped.items():
        notes.omissions.append(f"{count} of the loads in {reading.name} are not applied. For each, {reason}.")
    return loads


def read_takedown(view: Analytical) -> StatedTakedown | None:
    """The loads that an earlier run wrote, each in a group for its pattern, within its case."""
    reading, derived = view.reading, own_histories(view.reading.file)
    about = next((each for each in instances(reading.file, "IfcPropertySet") if each[2] == LOADS_SET), None)
    if about is None or not view.curves:
        return None
    carriers = reading.relations.many("IfcRelConnectsStructuralActivity", 5, 4)
    parents = reading.relations.many("IfcRelAssignsToGroup", 4, 6)
    loads: dict[str, list[StatedLoad]] = defaultdict(list)
    found = len(view.curves) + len(view.surfaces)
    try:
        said = {each[0]: each[2][0] for each in about[4]}
        for action in (each for each in instances(reading.file, "IfcStructuralAction") if is_own(each, derived)):
            group, carrier = parents[action.id()][0], carriers[action.id()][0]
            loads[text(group[2])] += _Action(view, action, carrier, text(parents[group.id()][0][2]), 1.0).written()
            found += 1
        lost = float(said["NotCarried"]) * reading.units.of("FORCE")
        patterns = {name: tuple(rows) for name, rows in loads.items()}
        return StatedTakedown(patterns, str(said["Inputs"]), found == said["Items"], lost)
    except (*FAULTS, KeyError):
        return StatedTakedown({}, "", False, 0.0)


def _cases(action: Entity, groups: dict[int, list[tuple[Entity, float]]]) -> list[tuple[str, float]]:
    """The cases that it acts in, each with its factor. A group may stand between it and its case."""
    found: dict[int, tuple[str, float]] = {}
    for group, times in groups.get(action.id(), ()):
        for case, more in groups.get(group.id()) or [(group, 1.0)]:
            found.setdefault(case.id(), (_case_name(case, group), times * more))
    return list(found.values()) or [("Unnamed", 1.0)]


def _case_name(case: Entity, group: Entity) -> str:
    name = text(case[2]) or text(group[2]) or "Unnamed"
    sources = (case.ActionSource, group.ActionSource)
    if "WIND_W" in sources or re.search("wind", name, re.IGNORECASE):
        return f"W: {name}"
    if "EARTHQUAKE_E" in sources or re.search(r"seismic|quake|^eq", name, re.IGNORECASE):
        return f"E: {name}"
    by_name = next((kind for kind, pattern in _BY_NAME if re.search(pattern, name.lower().replace("_", " "))), None)
    by_source = next((_BY_SOURCE[source] for source in sources if source in _BY_SOURCE), None)
    if by_name == "Lr" and by_source in (None, "L"):
        return "Lr"
    return by_source or by_name or ("D" if case.ActionType == "PERMANENT_G" else name)


class _Action:
    def __init__(self, view: Analytical, action: Entity, carrier: Entity | None, case: str, times: float) -> None:
        self._view, self._action, self._carrier, self._case, self._times = view, action, carrier, case, times
        self._place = action if topology(action) or carrier is None else carrier
        keys = view.reading.keys.get(carrier.id(), ()) if carrier is not None else ()
        self._element = keys[0] if keys else None
        self._projected = optional(action, "ProjectedOrTrue") == "PROJECTED_LENGTH"

    def loads(self) -> list[StatedLoad]:
        load = self._action[7]
        if optional(self._action, "SubsequentAppliedLoads"):
            raise UnreadableError("it varies in a way that is not read")
        if load.is_a("IfcStructuralLoadConfiguration"):
            return self._varying(listed(load[1]), listed(load[2]))
        if load.is_a() not in _KINDS:
            raise UnreadableError("it is a temperature or a displacement")
        if _KINDS[load.is_a()] == "PLANARFORCE":
            return [self._on_area(load)]
        points = self._view.points(self._place)
        if _KINDS[load.is_a()] == "FORCE":
            return [self._at_point(as_point(points.mean(axis=0)), load)]
        if self._place.is_a("IfcStructuralCurveMember"):
            points = self._view.joint_to_joint(self._place)
        return [self._on_line(start, end, load, load) for start, end in pairwise(points)]

    def written(self) -> list[StatedLoad]:
        """As ifccheck writes it: in IFC2X3, a load that varies does so evenly from end to end."""
        if later := optional(self._action, "SubsequentAppliedLoads"):
            start, end = self._view.points(self._place)
            return [self._on_line(start, end, self._action[7], later[-1])]
        return self.loads()

    def _varying(self, values: tuple[Entity, ...], locations: tuple[tuple[float, ...], ...]) -> list[StatedLoad]:
        if any(_KINDS.get(value.is_a()) in (None, "PLANARFORCE") for value in values):
            raise UnreadableError("it varies in a way that is not read")
        line = self._view.points(self._place)
        along = np.append(0.0, np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1)))
        distances = [place[0] * self._view.reading.units.length for place in locations]
        distances = distances or np.linspace(0, along[-1], len(values)).tolist()
        points = np.column_stack([np.interp(distances, along, line[:, axis]) for axis in range(3)])
        if _KINDS[values[0].is_a()] == "FORCE":
            return [self._at_point(as_point(point), value) for point, value in zip(points, values, strict=True)]
        steps = pairwise(zip(points, values, strict=True))
        return [self._on_line(a, b, first, second) for (a, first), (b, second) in steps if (a != b).any()]

    def _at_point(self, point: Point, load: Entity) -> StatedLoad:
        axes = self._axes()
        force, moment = self._vector(load, 1, "FORCE", axes), self._vector(load, 4, "TORQUE", axes)
        return StatedLoad(self._case, self._element, (point,), (force,), moment)

    def _on_line(self, start: Floats, end: Floats, first: Entity, second: Entity) -> StatedLoad:
        axes, along = self._axes(), unit(as_point(end - start))
        values = [self._vector(load, 1, "LINEARFORCE", axes) for load in (first, second)]
        if self._projected:
            values = [scaled(value, norm(cross(along, unit(value)))) if any(value) else ZERO for value in values]
        return StatedLoad(self._case, self._element, (as_point(start), as_point(end)), tuple(values))

    def _on_area(self, load: Entity) -> StatedLoad:
        loop = self._view.loops(self._place)[0]
        normal = unit(area_vector(loop))
        axes = self._axes()
        if self._action[8] == "LOCAL_COORDS":
            face = topology(self._place)[0]
            axes = frame_along(normal)
            if face.is_a("IfcFaceSurface") and face[1] is not None and face[1].is_a("IfcPlane"):
                axes = self._view.frame(self._place) @ self._view.reading.space.axes(face[1][0])
        value = self._vector(load, 1, "PLANARFORCE", axes)
        if self._projected and any(value):
            value = scaled(value, abs(float(np.dot(normal, unit(value)))))
        return StatedLoad(self._case, self._element, tuple(map(as_point, loop)), (value,) * len(loop))

    def _axes(self) -> Frame:
        carrier = self._carrier
        if self._action[8] == "LOCAL_COORDS" and carrier is not None and carrier.is_a("IfcStructuralCurveMember"):
            return self._view.local_axes(carrier)
        return self._view.shared_frame

    def _vector(self, load: Entity, first: int, kind: str, axes: Frame) -> Point:
        size = self._view.reading.units.of(kind) * self._times
        x, y, z = ((load[place] or 0.0) * size for place in range(first, first + 3))
        return axes.vector((x, y, z))
