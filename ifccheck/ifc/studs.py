"""Counting the shear studs that are modelled on each beam."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifccheck.basics.arrays import Point
from ifccheck.ifc.entities import Entity, instances, optional, text
from ifccheck.ifc.gathered import Gathered, Reading
from ifccheck.ifc.geometry.frames import plus
from ifccheck.ifc.geometry.members import member_shape
from ifccheck.ifc.physical import FAULTS

_STUD = re.compile(r"\bstuds?\b|studshear|nelson|kopfbolzen|deuvel|goujon", re.IGNORECASE)
_TALLEST, _THICKEST = 0.3, 0.05
_ON_FLANGE = 0.03


def count_studs(readings: Sequence[Reading], gathered: Gathered) -> None:
    """A stud belongs to the beam whose top flange it stands on. A stated count is left as it is."""
    feet = np.array([foot for reading in readings for stud in _studs(reading) for foot in _feet(reading, stud)])
    beams = [
        (place, piece, member.outline)
        for place, member in enumerate(gathered.members if len(feet) else ())
        for piece in member.pieces
        if member.outline is not None and abs(piece.end[2] - piece.start[2]) < 0.5 * piece.length
    ]
    if not beams:
        return
    lines = shapely.linestrings([[piece.start[:2], piece.end[:2]] for _, piece, _ in beams])
    owners: dict[int, int] = {}
    for stud, beam in shapely.STRtree(lines).query(shapely.points(feet[:, :2]), "dwithin", 0.3).T.tolist():
        place, piece, outline = beams[beam]
        axis = np.subtract(piece.end, piece.start) / piece.length
        offset = feet[stud] - piece.start
        spot = shapely.Point(offset @ np.cross(axis, piece.up), offset @ piece.up)
        along = offset @ axis
        if 0 <= along <= piece.length and offset[2] > along * axis[2] and outline.distance(spot) < _ON_FLANGE:
            owners.setdefault(stud, place)
    for place, count in Counter(owners.values()).items():
        member = gathered.members[place]
        gathered.members[place] = replace(member, stated={"studs": count, **member.stated})


def _studs(reading: Reading) -> list[Entity]:
    found = []
    for ifc_class in ("IfcMechanicalFastener", "IfcDiscreteAccessory"):
        for entity in instances(reading.file, ifc_class):
            kind = reading.relations.type.get(entity.id())
            words = (entity[2], entity[3], entity[4], optional(entity, "PredefinedType"), kind and kind[2])
            if _STUD.search(" ".join(map(text, words)).replace("_", " ")):
                found.append(entity)
    return found


def _feet(reading: Reading, entity: Entity) -> list[Point]:
    """The lower ends of its upright shanks. One element may hold a whole row."""
    feet = []
    try:
        solids, frame = reading.bodies.read(entity)
        for solid in solids:
            shape = member_shape([solid.moved(reading.world @ frame)], True)
            for piece in shape.pieces:
                rise = abs(plus(piece.end, piece.start, -1)[2])
                if max(0.04, 0.8 * piece.length) < rise < _TALLEST and shape.outline.area < _THICKEST**2:
                    feet.append(min(piece.start, piece.end, key=lambda end: end[2]))
    except FAULTS:
        return []
    return feet
