"""One detail, with its sizes, at one kind of place: what a limit state is asked about."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ifccheck.basics.units import Dim
from ifccheck.basics.workings import Work
from ifccheck.codes.aisc360.b_basis import Steel, Strength
from ifccheck.connections.kit import Kit

Face = Literal["girder", "flange", "web", "wall", "other"]  # "girder" is the side of a beam's web


class Load(NamedTuple):
    """Forces that act together, in the member's axes. Tension is positive, and so is shear that presses down."""

    combination: str
    axial: float = 0.0
    shear: float = 0.0
    shear_weak: float = 0.0
    torsion: float = 0.0
    moment: float = 0.0
    moment_weak: float = 0.0
    mate: float = 0.0  # the force of the other brace of a chevron, or the moment of the beam across the column


class Sizes(NamedTuple):
    """Named as in `[[connections]]`. What a detail does not have is 0."""

    bolt: float = 0.0
    rows: int = 0
    lines: int = 1
    thickness: float = 0.0
    length: float = 0.0
    width: float = 0.0
    weld: float = 0.0
    edge_weld: float = 0.0
    web_rows: int = 0
    web_thickness: float = 0.0
    stiffener: float = 0.0
    doubler: float = 0.0
    cover: float = 0.0
    rod: float = 0.0
    rods: int = 0


class ShearSite(NamedTuple):
    beam: Steel
    support: Steel
    face: Face
    top: float = 0.0  # depths of the copes
    bottom: float = 0.0
    cope: float = 0.0  # their length
    shared: bool = False  # another beam frames into the other side of the same web
    skewed: bool = False
    restrained: bool = False  # the flanges take the moment, so the web's bolts are not eccentric


class BearingSite(NamedTuple):
    member: Steel
    flanged: Steel  # whichever of the two has the thinner flange for the bolts to pass through
    upright: bool


class Host(NamedTuple):
    """What an edge of a gusset is welded to. With no steel it is a base plate."""

    steel: Steel | None
    face: Face = "other"
    offset: float = 0.0  # from the work point


class BraceSite(NamedTuple):
    brace: Steel
    setting: Literal["corner", "chevron", "X", "single"]
    angle: float  # from the normal to `beam`
    beam: Host
    column: Host | None = None  # at a corner
    mate_angle: float = 0.0
    opposed: bool = False  # braces bear on the beam's other flange too
    special: bool = False  # of an SCBF


class MomentSite(NamedTuple):
    beam: Steel
    support: Steel
    face: Face  # "other" where the plates run on to a beam in line with this one
    at_top: bool = False
    opposed: bool = False
    axial_share: float = 0.0  # αPr / Py of the column
    height: float = 0.0  # of the column's storey


class BaseSite(NamedTuple):
    column: Steel
    concrete: float
    room: float  # the side of the largest square of concrete that is centred on it; 0 if not known


Site = ShearSite | BearingSite | BraceSite | MomentSite | BaseSite


class Trial(NamedTuple):
    family: "Family"
    kit: Kit
    site: Any  # the kind of `Site` that the family is for
    sizes: Sizes


class Usage(NamedTuple):
    demand: float
    strength: Strength
    dim: Dim = Dim.FORCE

    @property
    def ratio(self) -> float:
        available = self.strength.available
        ratio = self.demand / (1e-9 if available < 1e-9 else available)
        return 999.0 if ratio > 999.0 else ratio


class Limit(NamedTuple):
    """`usage` gives None where the limit state does not apply. `cures` are the sizes to raise, in order."""

    id: str
    usage: Callable[[Trial, Load, Work], Usage | None]
    cures: tuple[str, ...] = ()
    # A rule of proportion does not depend on the load, and is reported only when it is broken.
    proportion: bool = False
    breach: Literal["fail", "review"] = "fail"
    # Where no load changes the strength, only the load for which this is greatest has to be tried.
    demand: Callable[[Any, Load], float] | None = None


Options = Mapping[str, Sequence[float]]


@dataclass(frozen=True, eq=False)
class Family:
    name: str
    limits: tuple[Limit, ...]
    # The sizes to try with one diameter of bolt, smallest first. None where the detail does not suit the place.
    options: Callable[[Kit, Any, float], Options | None]
    words: Callable[[Trial], str]
    bolted: bool = True

    def __eq__(self, other: object) -> bool:
        """By name, so that a stored result still knows its families."""
        return isinstance(other, Family) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)


def at_most(size: float, limit: float, clause: str, what: str) -> Usage:
    return Usage(size, Strength(limit, limit * (1 + 1e-6), clause, what), Dim.SIZE)


def combined(value: float, clause: str, what: str) -> Usage:
    """An interaction, whose limit is 1."""
    return Usage(float(value), Strength(1.0, 1.0, clause, what), Dim.NONE)
