"""The straight pieces of the members, as arrays. Each is taken as the box around its section."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifccheck.basics.arrays import Bools, Floats, Ints, point_array
from ifccheck.framing.proximity import around, dot
from ifccheck.framing.tolerances import LEANING, LEVEL, UPRIGHT
from ifccheck.model import Member

SHORTEST = 1e-3
UNKNOWN_SIZE = 0.1


@dataclass(frozen=True, eq=False)
class Bars:
    members: tuple[Member, ...]  # one for each bar
    start: Floats  # an upright starts at its foot
    end: Floats
    up: Floats
    bounds: Floats  # (n, 2, 2): lowest and highest local y and z of the section
    stiffness: (
        Floats  # in bending: where geometry does not say which of two members carries the other, the stiffer does
    )
    upright: Bools
    flipped: Bools  # it runs against its piece
    follows: Bools  # one solid with the bar before it

    def __len__(self) -> int:
        return len(self.members)

    @cached_property
    def keys(self) -> list[int]:
        return [member.key for member in self.members]

    @cached_property
    def length(self) -> Floats:
        return np.linalg.norm(self.end - self.start, axis=1)

    @cached_property
    def axis(self) -> Floats:
        return (self.end - self.start) / self.length[:, None]

    @cached_property
    def tips(self) -> Floats:
        """(n, 2, 3): start and end."""
        return np.stack([self.start, self.end], axis=1)

    @cached_property
    def frame(self) -> Floats:
        """(n, 3, 3): local x, y and z as rows."""
        return np.stack([self.axis, self.up, np.cross(self.axis, self.up)], axis=1)

    @cached_property
    def half(self) -> Floats:
        """(n, 3): half the size of the box."""
        return np.column_stack([self.length, self.bounds[:, 1] - self.bounds[:, 0]]) / 2

    @cached_property
    def centre(self) -> Floats:
        return (self.start + self.end) / 2 + np.einsum("ni,nij->nj", self.bounds.mean(axis=1), self.frame[:, 1:])

    @cached_property
    def radius(self) -> Floats:
        return np.linalg.norm(np.abs(self.bounds).max(axis=1), axis=1)

    @cached_property
    def slope(self) -> Floats:
        return np.abs(self.axis[:, 2])

    @cached_property
    def level(self) -> Bools:
        return self.slope < LEVEL

    @cached_property
    def heading(self) -> Floats:
        """(n, 2): the unit direction in plan."""
        return self.axis[:, :2] / np.maximum(np.linalg.norm(self.axis[:, :2], axis=1), 1e-9)[:, None]

    @cached_property
    def faces(self) -> Floats:
        """(n, 2): the heights of the soffit and the top above the axis, measured plumb. Zero for an upright."""
        heights = self.bounds * self.frame[:, None, 1:, 2]
        square = np.column_stack([heights.min(axis=1).sum(axis=1), heights.max(axis=1).sum(axis=1)])
        return np.where(self.upright[:, None], 0.0, square / np.maximum(1 - self.slope**2, 0.25)[:, None])

    @cached_property
    def lift(self) -> Floats:
        """From the axis up to a beam's work line."""
        return np.where(self.analytical, 0.0, self.faces[:, 1])

    @cached_property
    def analytical(self) -> Bools:
        return np.array([member.analytical for member in self.members], dtype=bool)

    @cached_property
    def curved(self) -> Bools:
        """One of several pieces of one solid."""
        return self.follows | np.roll(self.follows, -1)

    @cached_property
    def monolithic(self) -> Bools:
        return np.array([member.material.kind == "concrete" for member in self.members], dtype=bool)

    @cached_property
    def classed_as_column(self) -> Bools:
        return np.array([_is_column(member) for member in self.members], dtype=bool)

    def at(self, bar: Ints | int, distance: Floats | float) -> Floats:
        return self.start[bar] + np.asarray(distance)[..., None] * self.axis[bar]

    def along(self, bar: Ints | int, points: Floats) -> Floats:
        return dot(points - self.start[bar], self.axis[bar])

    def width(self, bar: Ints, direction: Floats) -> Floats:
        """Half the size of the section, seen along each direction."""
        return dot(np.abs(np.einsum("nij,nj->ni", self.frame[bar, 1:], direction)), self.half[bar, 1:])

    def boxes(self, reach: Floats | float, margin: float) -> Floats:
        """The upright boxes around the bars, each made longer by `reach` at both ends."""
        extra = self.axis * np.reshape(reach, (-1, 1))
        return around(self.start - extra, self.end + extra, self.radius + margin)

    def distance(self, bar: Ints, points: Floats) -> Floats:
        """From each point to the surface of its bar."""
        local = np.einsum("nij,nj->ni", self.frame[bar], points - self.centre[bar])
        return np.linalg.norm(np.maximum(np.abs(local) - self.half[bar], 0), axis=1)

    def subset(self, keep: Bools) -> "Bars":
        members = tuple(member for member, kept in zip(self.members, keep, strict=True) if kept)
        numbers = (self.start[keep], self.end[keep], self.up[keep], self.bounds[keep], self.stiffness[keep])
        return Bars(members, *numbers, self.upright[keep], self.flipped[keep], self.follows[keep])


def make_bars(members: Sequence[Member]) -> Bars:
    rows = [(member, piece) for member in members for piece in member.pieces if piece.length > SHORTEST]
    owners = tuple(member for member, _ in rows)
    start, end, up = point_array(((p.start, p.end, p.up) for _, p in rows), 3).swapaxes(0, 1)
    known: dict[tuple[int, int], tuple[float, ...]] = {}
    for member in members:
        if (like := (id(member.outline), id(member.drawn))) not in known:
            known[like] = _size(member)
    sizes = np.array([known[id(member.outline), id(member.drawn)] for member in owners]).reshape(-1, 5)
    bounds = sizes[:, :4].reshape(-1, 2, 2)
    rise = (end - start)[:, 2] / np.linalg.norm(end - start, axis=1)
    steep = np.array([LEANING if _is_column(member) else UPRIGHT for member in owners])
    upright = np.abs(rise) > steep
    flipped = upright & (rise < 0)
    start[flipped], end[flipped] = end[flipped], start[flipped]
    bounds[flipped, :, 1] = -bounds[flipped, ::-1, 1]
    follows = [i > 0 and piece.continues and rows[i - 1][0] is member for i, (member, piece) in enumerate(rows)]
    stiffness = sizes[:, 4] * np.array([member.material.modulus or 1e10 for member in owners])
    return Bars(owners, start, end, up, bounds, stiffness, upright, flipped, np.array(follows, dtype=bool))


def _is_column(member: Member) -> bool:
    return member.ifc_class.startswith("IfcColumn") or member.role == "column"


def _size(member: Member) -> tuple[float, ...]:
    """The lowest y and z of the section, the highest y and z, and its moment of inertia."""
    section = member.drawn
    if member.outline is not None and not member.outline.is_empty:
        z0, y0, z1, y1 = member.outline.bounds
        area = member.outline.area
    else:
        depth, width = (section.d, section.bf or section.d) if section else (UNKNOWN_SIZE, UNKNOWN_SIZE)
        z0, y0, z1, y1, area = -width / 2, -depth / 2, width / 2, depth / 2, depth * width
    return y0, z0, y1, z1, section.ix if section and section.ix else area * (y1 - y0) ** 2 / 12
