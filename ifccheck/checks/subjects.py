"""One span as the clauses see it: its steel, its lengths, and what the project file says instead."""

from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from ifccheck.basics.errors import OutOfScopeError
from ifccheck.checks.building import Building
from ifccheck.checks.strengths import Subject
from ifccheck.checks.unbraced import Segment, Unbraced
from ifccheck.codes.aisc360.b_basis import Steel, steel_of
from ifccheck.codes.aisc360.e_compression import Leg, Strut
from ifccheck.codes.aisc360.h_combined import is_closed
from ifccheck.codes.asd1989 import allowable
from ifccheck.model import Member
from ifccheck.project.tables.limits import Limits, Specification
from ifccheck.project.tables.members import MemberBlock


class Braced(NamedTuple):
    subject: Subject
    top: tuple[Segment, ...]  # the unbraced stretches of each flange
    bottom: tuple[Segment, ...]
    cb: float | None  # as stated


class Describer:
    def __init__(self, building: Building) -> None:
        rules, self._structure = building.settings.rules, building.structure
        self._method, self._free = building.settings.design.method, rules.table("limits", Limits).free_end_factor
        specification = rules.table("specification", Specification)
        self._edition, self._old = specification.edition, specification.allowable_stress_1989
        self._k_factors = building.response.k_factors

    def span(self, span: int, member: Member, stated: MemberBlock, unbraced: Unbraced) -> Braced:
        """Raises OutOfScopeError for a section or a grade that the Specification does not cover."""
        if member.section is None or member.material.kind != "steel":
            raise OutOfScopeError(f"{member.name or member.guid} is not of a known steel section")
        return _braced(
            steel_of(member.section, member.material.fy, member.material.fu, self._method, self._edition),
            round(self._structure.lengths.item(span), 3),
            unbraced,
            (*self._k_factors[span].tolist(), self._free),
            self._structure.roles[member.key],
            self._old,
            _stated_values(stated),
        )


class _Stated(NamedTuple):
    unbraced_length: float | None
    cb: float | None
    length_x: float | None
    length_y: float | None
    effective_area: float | None
    connected_leg: str | None
    connector_spacing: float | None
    stiffener_spacing: float | None


_stated_values = attrgetter(*_Stated._fields)


@lru_cache(maxsize=1 << 14)
def _braced(
    steel: Steel,
    length: float,
    unbraced: Unbraced,
    factors: tuple[float, ...],
    role: str,
    old: bool,
    values: tuple[Any, ...],
) -> Braced:
    (kx, ky, free), stated = factors, _Stated(*values)

    def longest(segments: tuple[Segment, ...], k: float) -> float:
        return max((segment.length * (max(k, free) if segment.free else k) for segment in segments), default=0.0)

    lcx, lcy, lcz = longest(unbraced.in_plane, kx), longest(unbraced.sideways, ky), longest(unbraced.twist, 1.0)
    one_flange = unbraced.sideways != unbraced.twist
    if one_flange and steel.shape in ("tee", "double_angle"):
        lcy = longest(unbraced.top, ky)  # its shear centre is in the flange, and E4 gives its twist no length
    elif one_flange and not (allowable.covers(steel) or is_closed(steel)):
        lcy = max(lcy, lcz)  # E4 covers bracing at one flange for doubly symmetric I-shapes only
    if stated.length_y is not None:
        lcy = lcz = stated.length_y
    lcx = lcx if stated.length_x is None else stated.length_x
    leg: Leg | None = "short" if stated.connected_leg == "short" else "long"
    if stated.connected_leg == "both" or (stated.connected_leg is None and role not in ("brace", "other")):
        leg = None
    strut = Strut(lcx, lcy, lcz, one_flange, leg, stated.connector_spacing)
    top, bottom = unbraced.top, unbraced.bottom
    if stated.unbraced_length is not None:
        top = bottom = (Segment(0.0, length, stated.unbraced_length, whole=False),) if stated.unbraced_length else ()
    subject = Subject(
        steel,
        length,
        strut,
        sideways=max((segment.length for segment in top + bottom), default=0.0),
        rules_of_1989=old and allowable.covers(steel),
        effective_area=stated.effective_area or 1.0,
        stiffeners=stated.stiffener_spacing,
        compressed=role in ("column", "brace"),
        first_order=old,
    )
    return Braced(subject, top, bottom, stated.cb)
