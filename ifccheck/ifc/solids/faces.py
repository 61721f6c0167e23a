"""Breps, surface models and face sets as triangles."""

from collections.abc import Iterable, Sequence

import manifold3d
import numpy as np

from ifccheck.basics.arrays import Floats, Point
from ifccheck.ifc.entities import Entity, get, optional
from ifccheck.ifc.geometry.frames import cross, dot, plus
from ifccheck.ifc.geometry.shapes import Triangles
from ifccheck.ifc.solids.coordinates import Coordinates
from ifccheck.ifc.solids.curves import UnsupportedError

Loops = list[list[int]]  # of one face: its outline, then its holes


def from_faces(faces: Iterable[Entity], space: Coordinates) -> Triangles:
    """Of IfcFace bounded by polygons."""
    places: dict[int, int] = {}
    rows: list[Point] = []
    outlines: list[Loops] = []
    for face in faces:
        loops: Loops = []
        for bound in get(face, 0):
            if (polygon := get(bound, 0)).is_a() != "IfcPolyLoop":
                raise UnsupportedError("its faces are curved")
            loop = []
            for point in get(polygon, 0):
                if (place := places.get(number := point.id())) is None:
                    place = places[number] = len(rows)
                    rows.append(get(point, 0))
                loop.append(place)
            loops.append(loop if get(bound, 1) else loop[::-1])
        outlines.append(loops)
    return _triangulated(rows, outlines, space)


def from_face_set(item: Entity, space: Coordinates) -> Triangles:
    rows = get(get(item, 0), 0)
    if order := optional(item, "PnIndex"):
        rows = [rows[place - 1] for place in order]
    if item.is_a("IfcTriangulatedFaceSet"):
        return Triangles(space.array(rows), np.array(item.CoordIndex, dtype=np.int64) - 1)
    faces = [(get(face, 0), *(get(face, 1) if len(face) > 1 else ())) for face in item.Faces]
    return _triangulated(rows, [[[place - 1 for place in loop] for loop in face] for face in faces], space)


def _triangulated(rows: Sequence[Point], faces: list[Loops], space: Coordinates) -> Triangles:
    points = space.array(rows)
    corners: list[Sequence[int]] = []
    for loops in faces:
        if len(loops) == 1 and len(loops[0]) == 3:
            corners.append(loops[0])
        elif len(loops) == 1 and len(loops[0]) == 4:
            a, b, c, d = loops[0]
            ab, ac, ad = (plus(rows[place], rows[a], -1) for place in (b, c, d))
            corners += ((a, b, c), (a, c, d)) if dot(cross(ab, ac), cross(ac, ad)) > 0 else ((a, b, d), (b, c, d))
        else:
            corners += _polygon(points, [loop for loop in loops if len(loop) > 2])
    return Triangles(points, np.array(corners, dtype=np.int64).reshape(-1, 3))


def _polygon(points: Floats, loops: Loops) -> list[list[int]]:
    if not loops:
        return []
    normals = []
    for loop in loops:
        here = points[loop] - points[loop[0]]
        moments = here[:-1].T @ here[1:]
        normals.append((moments - moments.T)[[1, 2, 0], [2, 0, 1]])
    outer = max(normals, key=lambda normal: normal @ normal)
    facing = int(np.argmax(np.abs(outer)))
    flat = [(facing + 1) % 3, (facing + 2) % 3][:: 1 if outer[facing] > 0 else -1]
    loops = [loop if n is outer or n @ outer < 0 else loop[::-1] for loop, n in zip(loops, normals, strict=True)]
    triangles = manifold3d.triangulate([np.ascontiguousarray(points[loop][:, flat]) for loop in loops])
    return np.concatenate(loops)[triangles].tolist()
