"""The analytical view of a file: curve and surface members, their releases, and supports."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from ifccheck.basics.arrays import Floats, Point
from ifccheck.ifc.entities import Entity, get, instances, listed, optional, text
from ifccheck.ifc.facts import Fields
from ifccheck.ifc.gathered import Reading
from ifccheck.ifc.geometry.bar import TAPERED
from ifccheck.ifc.geometry.frames import (
    Frame,
    UnreadableError,
    X,
    Z,
    as_point,
    cross,
    dot,
    norm,
    plus,
    square_to,
    unit,
)
from ifccheck.ifc.geometry.members import piece_of
from ifccheck.ifc.geometry.plates import STEEPEST, plane_through
from ifccheck.ifc.geometry.shapes import Prism, as_area, check_reach, fused
from ifccheck.ifc.own import ASSUMED, HEIGHTS_SET, is_own, own_histories
from ifccheck.ifc.physical import FAULTS, layered, why
from ifccheck.ifc.solids.coordinates import direction
from ifccheck.ifc.solids.topology import edge_points, face_loops, topology
from ifccheck.model import Member, Piece, Slab, StatedSupport, Wall

RIGID_ROTATION = 1e8  # N·m per radian; a softer spring is taken as a hinge
SAME_NODE = 0.01
NEAR_SUPPORT = 0.5


class Analytical:
    def __init__(self, reading: Reading, with_derived: bool = True) -> None:
        """What an earlier run derived holds its assumptions, which must not pass for statements about the solids."""
        self.reading = reading
        self._derived = own_histories(reading.file)
        self._passed_over = set() if with_derived else self._derived
        self._conditions: dict[tuple[int, bool], list[bool]] = {}
        self.curves = self._items("IfcStructuralCurveMember")
        self.surfaces = self._items("IfcStructuralSurfaceMember")

    def _items(self, ifc_class: str) -> list[Entity]:
        return [item for item in instances(self.reading.file, ifc_class) if not is_own(item, self._passed_over)]

    def frame(self, item: Entity) -> Frame:
        return self.reading.world @ self.reading.bodies.placements.frame(item[5])

    @cached_property
    def shared_frame(self) -> Frame:
        """The axes that the model's global loads are given in."""
        models = instances(self.reading.file, "IfcStructuralAnalysisModel")
        placement = optional(models[0], "SharedPlacement") if models else None
        return self.reading.world @ self.reading.bodies.placements.frame(placement)

    def points(self, item: Entity) -> Floats:
        """The vertex or the edge of a connection, a curve member or an action."""
        shapes = topology(item)
        if not shapes:
            raise UnreadableError("it has no position")
        points = self.frame(item).points(edge_points(shapes[0], self.reading.space))
        check_reach(points)
        return points

    def loops(self, item: Entity) -> list[Floats]:
        faces = [shape for shape in topology(item) if shape.is_a("IfcFace")]
        if not faces:
            raise UnreadableError("it has no face")
        return [self.frame(item).points(loop) for loop in face_loops(faces[0], self.reading.space)]

    def local_axes(self, curve: Entity) -> Frame:
        """x along the member and z towards its `Axis`."""
        points = self.points(curve)
        x = unit(as_point(points[-1] - points[0]))
        z = square_to(x, self._upward(curve, x))
        return Frame(x, cross(z, x), z)

    def _upward(self, curve: Entity, along: Point) -> Point:
        if axis := optional(curve, "Axis"):
            return self.frame(curve).vector(direction(axis))
        link = self._profile_links.get(curve.id())
        if link is not None and (turn := link[7]) is not None and turn.is_a("IfcDirection"):
            return self.frame(curve).vector(direction(turn))
        own = self.frame(curve)
        if abs(dot(own.x, along)) > 0.999:
            return own.z
        return X if abs(along[2]) > 0.999 else Z

    @cached_property
    def _profile_links(self) -> dict[int, Entity]:
        links = instances(self.reading.file, "IfcRelAssociatesProfileProperties")
        return {member.id(): link for link in links for member in listed(link[4])}

    def member(self, curve: Entity) -> Member:
        reading = self.reading
        fields = reading.facts.fields(curve)
        try:
            shape = self._shape([curve])
            rise = abs(self.local_axes(curve).x[2])
            reading.stands_for[curve.id()] = "IfcColumn" if rise > 0.95 else "IfcMember" if rise > 0.35 else "IfcBeam"
            fields["stated"] = {"ends": self.ends(curve) or ("fixed", "fixed")} | fields["stated"]
            if is_own(curve, self._derived):
                nodes = [node for node, _ in self._joints.get(curve.id(), ())]
                shape["joints"] = tuple((node.id(), as_point(self.points(node)[0])) for node in nodes)
                shape["bearings"], shape["role"] = self._bearings(curve), text(curve[4])
                shape["rise"] = self._rise(curve)
                fields["stated"].setdefault("tension_only", curve.PredefinedType == "TENSION_MEMBER")
            if curve.PredefinedType in ("CABLE", "TENSION_MEMBER"):
                fields["stated"].setdefault("tension_only", True)
        except FAULTS as error:
            shape = {"unreadable": why(error)}
        return Member(**reading.identity(curve), **fields, **shape, analytical=True)

    def _rise(self, item: Entity) -> float | None:
        groups = self.reading.relations.properties.get(item.id(), ())
        found = next((group for group in groups if get(group, 2) == HEIGHTS_SET), None)
        return None if found is None else float(found[4][0][2][0]) * self.reading.units.length

    def _bearings(self, curve: Entity) -> tuple[tuple[Point, Point], ...]:
        """Other programs mean a rigid end or an offset axis by an eccentricity, so only our own are read."""
        links = [link for link in curve.ConnectedBy if link.is_a("IfcRelConnectsWithEccentricity")]
        pairs = ((link.ConnectionConstraint[1][0], link.ConnectionConstraint[0]) for link in links)
        placed = ([self.frame(curve).point(self.reading.space.point(point)) for point in pair] for pair in pairs)
        return tuple((node, plus(bearing, node, -1)) for node, bearing in placed)

    def standing_in(self, member: Member) -> Member:
        """A physical member that has no body, with the shape of its analytical members."""
        curves = self._linked(member.step_id, "IfcStructuralCurveMember")
        try:
            filled = replace(member, **self._shape(curves), unreadable="", analytical=True) if curves else member
        except FAULTS:
            return member
        for curve in curves:
            self.reading.keys.setdefault(curve.id(), []).append(member.key)
        return filled

    def _linked(self, number: int, ifc_class: str) -> list[Entity]:
        linked = self.reading.relations.idealised.get(number, ())
        return [ideal for ideal in linked if ideal.is_a(ifc_class) and not is_own(ideal, self._passed_over)]

    def _shape(self, curves: list[Entity]) -> Fields:
        makeup = self.reading.facts.makeup(curves[0].id())
        axes = self.local_axes(curves[0])
        lines = [self.joint_to_joint(curve) for curve in curves]
        if len(lines) > 1:
            lines = [line if (line[-1] - line[0]) @ axes.x >= 0 else line[::-1] for line in lines]
            lines.sort(key=lambda line: line[0] @ axes.x)
        profile = self.reading.bodies.profiles.read(makeup.profile) if makeup.profile else None
        pieces: list[Piece] = []
        outline = None
        for line in lines:
            for start, end in zip(map(as_point, line), map(as_point, line[1:]), strict=False):
                joins = bool(pieces) and math.dist(pieces[-1].end, start) < SAME_NODE
                if joins and norm(cross(unit(plus(end, start, -1)), unit(plus(end, pieces[-1].start, -1)))) < 1e-4:
                    before = pieces.pop()
                    start, joins = before.start, before.continues
                run = plus(end, start, -1)
                up = square_to(unit(run), axes.z)
                piece = Piece(start, end, up, joins)
                if profile is not None:
                    turn = profile[1]._replace(origin=(0.0, 0.0, 0.0))
                    frame = Frame(cross(up, unit(run)), up, run, start) @ turn
                    piece, outline = piece_of(Prism(profile[0], frame), joins)
                pieces.append(piece)
        return {"pieces": tuple(pieces), "outline": outline, "irregular": TAPERED if makeup.tapered else ""}

    @cached_property
    def _joints(self) -> dict[int, list[tuple[Entity, Entity | None]]]:
        """The nodes of each member, with the condition of the member at each."""
        joints = defaultdict(list)
        for joint in self.reading.file.by_type("IfcRelConnectsStructuralMember"):
            member, node = get(joint, 4), get(joint, 5)
            if member is not None and node is not None and node.is_a() == "IfcStructuralPointConnection":
                joints[member.id()].append((node, get(joint, 6)))
        return joints

    def joint_to_joint(self, curve: Entity) -> Floats:
        """Its line, drawn on to its nodes where it stops short of them at a rigid end offset."""
        line = self.points(curve)
        nodes = [self.points(node)[0] for node, _ in self._joints.get(curve.id(), ()) if topology(node)]
        if len(line) == 2 and nodes:
            axis = np.array(unit(as_point(line[1] - line[0])))
            along = np.append((np.array(nodes) - line[0]) @ axis, [0.0, math.dist(*line)])
            return line[0] + np.outer([along.min(), along.max()], axis)
        return line

    def ends(self, curve: Entity) -> tuple[str, str] | None:
        """Whether each end passes on bending about the member's y axis. None if nothing is released."""
        if curve.PredefinedType in ("PIN_JOINED_MEMBER", "CABLE", "TENSION_MEMBER", "COMPRESSION_MEMBER"):
            return ("pinned", "pinned")
        ends = ["fixed", "fixed"]
        for node, condition in self._joints.get(curve.id(), ()):
            if condition is not None and len(condition) > 6 and not self._held(condition, True)[4]:
                line, point = self.points(curve), self.points(node)[0]
                ends[int(math.dist(point, line[-1]) < math.dist(point, line[0]))] = "pinned"
        return (ends[0], ends[1]) if "pinned" in ends else None

    def with_releases(self, member: Member) -> Member:
        """A physical member with the releases of its analytical member, if that one lies where it does."""
        curves = self._linked(member.step_id, "IfcStructuralCurveMember")
        if len(curves) != 1 or not member.pieces or "ends" in member.stated:
            return member
        try:
            if (ends := self.ends(curves[0])) is None:
                return member
            line = self.points(curves[0])
        except FAULTS:
            return member
        for step in (1, -1):
            first, last = line[::step][[0, -1]]
            gap = max(math.dist(first, member.pieces[0].start), math.dist(last, member.pieces[-1].end))
            if gap < min(1.0, 0.3 * member.length):
                return replace(member, stated={**member.stated, "ends": ends[::step]})
        return member

    def _held(self, condition: Entity, unstated: bool) -> list[bool]:
        """Translations, then rotations. IFC2X3 writes -1 for rigid."""
        if (key := (condition.id(), unstated)) in self._conditions:
            return self._conditions[key]
        held = []
        for place in range(1, 7):
            value = condition[place]
            value = value[0] if hasattr(value, "is_a") else value
            if value is None or isinstance(value, bool):
                held.append(unstated if value is None else value)
            else:
                least = RIGID_ROTATION / self.reading.units.of("ROTATIONALSTIFFNESS") if place > 3 else 0.0
                held.append(value < 0 or value > least)
        self._conditions[key] = held
        return held

    def supports(self) -> list[StatedSupport]:
        found = []
        for connection in self._items("IfcStructuralConnection"):
            condition = connection[7]
            if condition is None or condition.is_a("IfcBoundaryFaceCondition"):
                continue
            try:
                x, y, z, about_x, about_y, about_z = self._held(condition, False)
                if x or y or z:
                    held = (x, y, z, about_x, about_y, about_z)
                    found += [StatedSupport(as_point(point), held) for point in self.points(connection)]
            except FAULTS:
                continue  # what stands on it is then reported as unsupported
        return found

    def supports_on_surfaces(self) -> list[StatedSupport]:
        """The nodes that an earlier run found to bear on a wall or a slab."""
        found = []
        for surface in (each for each in self.surfaces if is_own(each, self._derived)):
            for key in self.reading.keys.get(surface.id(), ())[:1]:
                for node, condition in self._joints.get(surface.id(), ()):
                    if condition is not None and len(condition) > 6 and topology(node):
                        x, y, z, about_x, about_y, about_z = self._held(condition, False)
                        held = (x, y, z, about_x, about_y, about_z)
                        found.append(StatedSupport(as_point(self.points(node)[0]), held, key))
        return found

    def supports_of(self, members: list[Member]) -> list[StatedSupport]:
        """Those that carry weight and lie at the end of a physical member, moved onto that end."""
        supports = [support for support in self.supports() if support.held[2]]
        ends = [end for member in members for piece in member.pieces for end in (piece.start, piece.end)]
        if not supports or not ends:
            return []
        # Near in plan, then in space. A KDTree would load SciPy into the process that only reads.
        plumb, end = shapely.STRtree(shapely.points(ends)).query(
            shapely.points([support.point for support in supports]), "dwithin", NEAR_SUPPORT
        )
        nearest: dict[int, tuple[float, int]] = {}
        for support, place in zip(plumb.tolist(), end.tolist(), strict=True):
            if (gap := math.dist(supports[support].point, ends[place])) < NEAR_SUPPORT:
                nearest[support] = min(nearest.get(support, (gap, place)), (gap, place))
        return [replace(supports[support], point=ends[place]) for support, (_, place) in sorted(nearest.items())]

    def surface(self, surface: Entity) -> None:
        try:
            self._add_surfaces(surface, [surface])
        except FAULTS as error:
            self.reading.gathered.lost.append(self.reading.facts.fields(surface) | {"unreadable": why(error)})

    def surfaces_of(self, element: Entity) -> bool:
        """Read a slab or wall that has no body from its surface members, if it has any."""
        surfaces = self._linked(element.id(), "IfcStructuralSurfaceMember")
        try:
            self._add_surfaces(element, surfaces)
        except FAULTS:
            return False
        return bool(surfaces)

    def _add_surfaces(self, element: Entity, surfaces: list[Entity]) -> None:
        """Those in one plane make one slab or wall."""
        reading = self.reading
        planes: list[tuple[Point, Point, list[tuple[Entity, list[Floats]]]]] = []
        for surface in surfaces:
            loops = self.loops(surface)
            for normal, point, group in planes:
                if np.abs((loops[0] - point) @ normal).max() < SAME_NODE:
                    group.append((surface, loops))
                    break
            else:
                planes.append((unit(area_vector(loops[0])), as_point(loops[0].mean(axis=0)), [(surface, loops)]))
        fields, layers = layered(reading, element)
        for normal, point, group in planes:
            thickness = (group[0][0].Thickness or 0.0) * reading.units.length or sum(x.thickness for x in layers)
            made_from = {entity.id(): entity for entity in (element, *(surface for surface, _ in group))}
            shared = fields | reading.identity(*made_from.values())
            shared |= {"thickness": thickness, "layers": layers, "analytical": True}
            flat = abs(normal[2]) > STEEPEST
            along = X if flat else unit(cross(Z, normal))
            view = np.eye(3)[:, :2] if flat else np.column_stack([along, Z])
            area = fused([as_area(shapely.Polygon(ls[0] @ view, [hole @ view for hole in ls[1:]])) for _, ls in group])
            if element.is_a("IfcStructuralSurfaceMember"):
                reading.stands_for[element.id()] = "IfcSlab" if flat else "IfcWall"
            if flat:
                if is_own(element, self._derived):  # drawn at its underside
                    point = plus(point, Z, thickness / abs(normal[2]) + (self._rise(element) or 0.0))
                    for kind in (kind for kind, name in ASSUMED.items() if name == element[4]):
                        shared |= {"assumed": True, "predefined_type": kind}
                reading.gathered.slabs.append(Slab(**shared, plan=area, plane=plane_through(point, normal)))
                continue
            left, bottom, right, top = area.bounds
            start, end = (plus(point, along, distance - dot(point, along))[:2] for distance in (left, right))
            face = shapely.transform(area, lambda points, left=left: points - (left, 0.0))
            reading.gathered.walls.append(Wall(**shared, start=start, end=end, bottom=bottom, top=top, face=face))


def area_vector(loop: Floats) -> Point:
    return as_point(np.cross(loop[:-1] - loop[0], loop[1:] - loop[0]).sum(axis=0) / 2)
