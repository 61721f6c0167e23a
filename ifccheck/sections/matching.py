"""Comparing a measured outline with catalogue shapes.

Only the plates are compared. Exporters draw fillets as they please, and a tube with its design or its nominal wall.
"""

import math
from functools import cache

from ifccheck.basics.units import INCH, MM
from ifccheck.sections.catalogue import is_aisc
from ifccheck.sections.section import Section
from ifccheck.sections.shapes import DESIGN_WALL
from ifccheck.sections.tables import families, rows_near

Slack = tuple[float, float]  # a length, and a share of the dimension; the larger applies
EXACT: tuple[Slack, Slack] = ((1.3 * MM, 0.004), (0.15 * MM, 0.02))  # for overall sizes, and for thicknesses
ROUGH: tuple[Slack, Slack] = ((3.5 * MM, 0.025), (0.9 * MM, 0.12))  # detailers round to 1/8 in and 1/16 in
_SLOPING = ("S", "ST", "C", "MC", "IPN", "UPN")  # whose flange thickness depends on where it is measured


def misfit(drawn: Section, listed: Section, slack: tuple[Slack, Slack] = EXACT) -> float:
    """The worst difference of any dimension, as a share of what `slack` allows: up to 1 is a match."""
    if drawn.shape != listed.shape:
        return _touching_angles(drawn, listed, slack)
    overall, thickness = slack
    sizes = [(drawn.d, listed.d), (drawn.bf, listed.bf), (drawn.bf_bottom, listed.bf_bottom), (drawn.gap, listed.gap)]
    worst = max(_miss(*pair, overall) for pair in sizes)
    if listed.shape.endswith("hss"):
        walls = (listed.tw, listed.tw / DESIGN_WALL)
        return max(worst, min(max(_miss(t, wall, thickness) for t in (drawn.tw, drawn.tf)) for wall in walls))
    if listed.shape.endswith("bar"):
        return max(worst, _miss(drawn.tw, listed.tw, thickness))
    flange = max(_miss(drawn.tf, listed.tf, thickness), _miss(drawn.tf_bottom, listed.tf_bottom, thickness))
    web = _miss(drawn.tw, listed.tw, thickness)
    if slack is ROUGH and listed.shape in ("I", "channel") and drawn.tw > listed.tw:
        web = min(web, (drawn.tw - listed.tw) / (INCH / 8))  # detailers round a web up, for clearance
    return max(worst, web, flange / (2.5 if listed.family in _SLOPING else 1))


def _touching_angles(drawn: Section, listed: Section, slack: tuple[Slack, Slack]) -> float:
    """Two angles with no gap have the outline of a tee."""
    pair, tee = (drawn, listed) if listed.shape == "tee" else (listed, drawn)
    if (pair.shape, tee.shape) != ("double_angle", "tee") or pair.gap:
        return math.inf
    sizes = max(_miss(pair.d, tee.d, slack[0]), _miss(2 * pair.bf, tee.bf, slack[0]))
    return max(sizes, _miss(2 * pair.tw, tee.tw, slack[1]), _miss(pair.tf, tee.tf, slack[1]))


def _miss(measured: float, listed: float, slack: Slack) -> float:
    return abs(measured - listed) / max(slack[0], slack[1] * listed)


def same_envelope(drawn: Section, listed: Section) -> bool:
    """Whether the two fill the same rectangle, either way up."""
    ours, theirs = (sorted((each.d, overall_width(each))) for each in (drawn, listed))
    return all(_miss(a, b, ROUGH[0]) <= 1 for a, b in zip(ours, theirs, strict=True))


def overall_width(section: Section) -> float:
    if section.shape == "double_angle":
        return 2 * section.bf + section.gap
    return max(section.bf, section.bf_bottom)


def recognise(drawn: Section, prefer_aisc: bool = True) -> Section | None:
    """The catalogue shape with these plates. Many are rolled under both an American and a European name."""
    if drawn.shape.endswith("bar") or drawn.shape == "other":
        return None
    centimetre = round(drawn.d * 100)
    near = [listed for step in (-1, 0, 1) for listed in _as_deep_as(centimetre + step)]
    fits = [(fit, listed) for listed in near if (fit := misfit(drawn, listed)) <= 1]
    if not fits:
        return None
    best = min(fit for fit, _ in fits)
    # Pipe and round HSS can share their dimensions; Pipe is the weaker steel, so it is the safe reading.
    close = [(fit, listed) for fit, listed in fits if fit <= best + 0.5]
    return min(
        close,
        key=lambda match: (
            is_aisc(match[1]) != prefer_aisc,
            match[1].family != "Pipe",
            round(match[0], 1),
            abs(match[1].k - drawn.k),
            match[1].area,
        ),
    )[1]


@cache
def _as_deep_as(centimetres: int) -> list[Section]:
    return [row.section for family in families() for row in rows_near(family, centimetres)]
