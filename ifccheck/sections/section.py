"""A cross-section and its properties, in SI."""

from dataclasses import dataclass
from typing import Literal

Shape = Literal[
    "I", "channel", "tee", "angle", "double_angle", "rect_hss", "round_hss", "rect_bar", "round_bar", "joist", "other"
]


@dataclass(frozen=True, slots=True)
class Section:
    """Names follow the AISC Manual: x is the horizontal axis of the upright shape, and `d` is measured along y.

    Upright means: the web is vertical; a tee's flange and a double angle's outstanding legs are on top; a channel's
    toes point right; an angle's long leg is vertical with its heel at the lower left; a tube or bar has `d >= bf`.
    A property that does not apply to the shape is 0.
    """

    name: str
    shape: Shape
    family: str  # "W", "HSS", "Pipe", "IPE", "HEA", ...; empty when no catalogue knows the section
    d: float  # overall depth, or outside diameter
    bf: float  # overall width; for an I, of the top flange; for a double angle, one outstanding leg
    tw: float  # web, stem or leg thickness; design wall of a tube
    tf: float  # (top) flange or leg thickness; design wall of a tube
    area: float
    ix: float
    iy: float
    sx: float  # the smaller elastic modulus
    sy: float
    zx: float
    zy: float
    j: float
    cw: float = 0.0
    k: float = 0.0  # outer face of the flange to the toe of the fillet (kdes); `tf` when welded
    bf_bottom: float = 0.0  # of an I; equal to `bf` when doubly symmetric
    tf_bottom: float = 0.0
    x_bar: float = 0.0  # centroid from the left edge
    y_bar: float = 0.0  # centroid from the top edge
    x_shear: float = 0.0  # shear centre from the centroid
    y_shear: float = 0.0
    iz: float = 0.0  # of an angle, about its minor principal axis
    tan_alpha: float = 0.0  # of an angle: the slope of its principal axes
    gap: float = 0.0  # between the backs of a double angle
    weight: float = 0.0  # nominal N/m of a catalogue shape; 0 means area times unit weight
    built_up: bool = False  # welded from plates

    def __hash__(self) -> int:
        return hash((self.name, self.area))  # it is looked up for every span, and all its fields take longer

    @property
    def rx(self) -> float:
        return (self.ix / self.area) ** 0.5

    @property
    def ry(self) -> float:
        return (self.iy / self.area) ** 0.5
