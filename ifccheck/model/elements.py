"""The elements of a building, in metres, z up, relative to the model's origin.

The reader fills in what the file says. `ifccheck.identify` decides what that means, and fills in the rest.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from shapely import MultiPolygon, Polygon

from ifccheck.basics.arrays import Floats, PlanPoint, Point
from ifccheck.basics.records import record
from ifccheck.model.material import UNKNOWN, Material
from ifccheck.sections.section import Section

Area: TypeAlias = Polygon | MultiPolygon


@record(kw_only=True, eq=False)
class Element:
    key: int  # unique among all the elements of a model; GlobalIds are not
    guid: str = ""
    step_id: int = 0
    file: int = 0  # index into `Model.files`
    name: str = ""
    ifc_class: str = ""
    predefined_type: str = ""
    storey: str = ""
    labels: tuple[str, ...] = ()  # every text that may name its section or its use, the most telling first
    material_labels: tuple[str, ...] = ()
    hosts: tuple[str, ...] = ()  # IFC classes of what it is a part of, nearest first
    host_labels: tuple[str, ...] = ()  # and their names
    load_bearing: bool | None = None
    stated: Mapping[str, object] = field(default_factory=dict)  # project-file keys given as properties in the model
    unreadable: str = ""  # why its geometry could not be read
    # Decided by `identify`:
    material: Material = UNKNOWN
    ignored: str = ""  # why it is no part of the structure


@record()
class Piece:
    """A straight length of solid, on its centroid. Local x runs start to end, y is `up`, and z is x cross y."""

    start: Point
    end: Point
    up: Point  # unit, square to the axis; after `identify`, the y axis of the upright section
    continues: bool = False  # one solid with the piece before it, as in a curved or cranked member

    @property
    def length(self) -> float:
        (x0, y0, z0), (x1, y1, z1) = self.start, self.end
        return ((x1 - x0) ** 2 + (y1 - y0) ** 2 + (z1 - z0) ** 2) ** 0.5


@dataclass(frozen=True, slots=True)
class WebOpening:
    centre: Point
    length: float  # along the member
    height: float
    shape: Literal["rectangular", "round", "hexagonal"]
    area: float = 0.0


@record(kw_only=True, eq=False)
class Member(Element):
    """An IfcBeam, IfcColumn or IfcMember, or in an analytical file an IfcStructuralCurveMember."""

    pieces: tuple[Piece, ...] = ()  # several when curved or made of separate solids; none when unreadable
    outline: Area | None = None  # the cross-section in local (z, y) about its centroid; like members share the object
    openings: tuple[WebOpening, ...] = ()
    analytical: bool = False  # its pieces already run from joint to joint
    irregular: str = ""  # how the solid departs from `outline` along its length: tapered, notched, an open web
    bearings: tuple[tuple[Point, Point], ...] = ()  # if analytical: a joint, and from it to where the reaction acts
    joints: tuple[tuple[int, Point], ...] = ()  # in a model that ifccheck derived: the number and place of each node
    role: str = ""  # and what it was found to be
    rise: float | None = None  # and, for a beam, the height of its top of steel above its line
    # Decided by `identify`:
    section: Section | None = None
    modelled: Section | None = None  # the model's own, where another of the same shape is stated in its place

    @property
    def drawn(self) -> Section | None:
        """The section that says what it touches and what it bears on, so that resizing leaves the framing alone."""
        return self.modelled or self.section

    @property
    def length(self) -> float:
        return self.pieces[0].length if len(self.pieces) == 1 else sum(piece.length for piece in self.pieces)

    @property
    def weight_per_length(self) -> float:
        if self.section is None:
            return self.outline.area * self.material.unit_weight if self.outline is not None else 0.0
        return self.section.weight or self.section.area * self.material.unit_weight


@dataclass(frozen=True, slots=True)
class Layer:
    material_label: str
    thickness: float


@record(kw_only=True, eq=False)
class Slab(Element):
    """One plane of a floor or roof. An element with several planes gives several slabs with the same GlobalId."""

    plan: Area  # openings cut out
    plane: Point  # (a, b, c) of the top face, z = a x + b y + c
    thickness: float  # square to the plane
    layers: tuple[Layer, ...] = ()  # as the file lists them, which is usually from the top down
    solidity: float = 1.0  # the share of `thickness` that is solid, where ribs or cores are drawn
    analytical: bool = False  # a surface member: its top face is put on the plane of the members' axes
    # Decided by `identify`:
    weight: float = 0.0  # own weight per area of its surface
    patches: tuple[tuple[Area, float], ...] = ()  # further weight on parts of it, such as plinths and drop panels
    assumed: bool = False  # not in the model: laid over a closed bay because the model has no floors
    rib_height: float = 0.0  # of steel deck, where the model gives it; part of `thickness`

    def top_at(self, x: float, y: float) -> float:
        return self.plane[0] * x + self.plane[1] * y + self.plane[2]


@record(kw_only=True, eq=False)
class Wall(Element):
    """One straight length of wall. A bent or curved element gives several walls with the same GlobalId."""

    start: PlanPoint  # of its centre line
    end: PlanPoint
    thickness: float
    bottom: float
    top: float
    face: Area  # its elevation, as (distance from start, z), openings cut out
    layers: tuple[Layer, ...] = ()
    analytical: bool = False  # a surface member
    # Decided by `identify`:
    weight: float = 0.0  # per area of `face`
    bearing: bool = False  # otherwise it is only a load


@record(kw_only=True, eq=False)
class Footing(Element):
    """A pad, strip, raft, pile or pile cap: load that reaches it has reached the ground."""

    plan: Area
    bottom: float
    top: float


@record(kw_only=True, eq=False)
class Space(Element):
    plan: Area
    bottom: float
    top: float


@record(kw_only=True, eq=False)
class Run(Element):
    """A length or a fitting of a duct, a pipe or a cable tray. It is no part of the structure, and no load."""

    triangles: Floats  # (n, 3, 3) of its surface, with that of its insulation
