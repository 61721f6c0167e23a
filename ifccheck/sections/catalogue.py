"""Looking up a section by name."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, lru_cache

from ifccheck.basics.errors import InputError
from ifccheck.basics.units import INCH, MM, PCF
from ifccheck.sections import shapes
from ifccheck.sections.designations import Designation, designations, may_designate, tidy
from ifccheck.sections.joists import joist_named
from ifccheck.sections.section import Section
from ifccheck.sections.tables import families, rows, rows_numbered

STEEL_WEIGHT = 490 * PCF
_BY_WEIGHT = {"W", "M", "S", "HP", "C", "MC", "WT", "MT", "ST", "UB", "UC", "UBP", "PFC", "HD"}
_FAMILIES = {
    "L": ("LNP", "L"),
    "PIPE": ("Pipe",),
    "U": ("UPN",),
    "RHS": ("SHS", "RHS", "CFSHS", "CFRHS"),
    "K": ("SHS", "RHS", "CFSHS", "CFRHS"),
    "CFRHS": ("CFSHS", "CFRHS"),
    "B": ("CHS",),
}
_ALSO_MARKS = {"U", "K", "B", "R", "ROD", "PL"}  # "B20/1" or "RB1" may as well be a piece mark


@dataclass(frozen=True, slots=True)
class Reading:
    section: Section
    sure: bool  # otherwise it may be a mark, or in other units: believe it only if the solid agrees
    whole: bool  # the text holds nothing else
    customary: bool  # written in inches and pounds


def find(name: str) -> Section | None:
    """The section that `name` designates, in US or metric spelling: from a catalogue, or else from its dimensions."""
    return next((reading.section for reading in readings(name) if reading.sure or reading.whole), None)


def family(name: str) -> tuple[Section, ...]:
    """Lightest first. "HSS" holds both the rectangular and the round shapes."""
    known = next((known for known in families() if known.lower() == name.strip().lower()), "")
    return tuple(row.section for row in rows(known))


def everything() -> tuple[Section, ...]:
    return tuple(row.section for name in families() for row in rows(name))


def is_aisc(section: Section) -> bool:
    return section.family in families("aisc")


def suggestions(name: str) -> list[str]:
    """Catalogue names that look like `name`, for a message."""
    for written in designations(name):
        if written.kind in _BY_WEIGHT and len(written.numbers) > 1:
            *size, weight = written.numbers
            listed = _index(written.kind, size[0])
            series = [(each.numbers[-1], s.name) for each, _, s in listed if [*each.numbers[:-1]] == size]
            if series:
                return [near for _, near in sorted(series, key=lambda pair: abs(pair[0] - weight))[:2]]
    known = {section.name.upper(): section.name for section in everything()}
    return [known[near] for near in get_close_matches(tidy(name).replace(" ", ""), known, 3)]


@lru_cache(maxsize=65536)
def readings(text: str) -> tuple[Reading, ...]:
    """Every section that `text` may name, the likeliest first."""
    if not may_designate(text):
        return ()
    found = [reading for written in designations(text) for reading in _read(written)]
    if joist := joist_named(text):
        found.append(Reading(joist, True, False, True))
    return tuple(found)


@lru_cache(maxsize=8192)
def _read(written: Designation) -> tuple[Reading, ...]:
    if written.kind == "IPE" and written.suffix in ("A", "AA"):
        return ()  # a lighter series, which is not listed: the outline decides
    written = _usual_form(written)
    sure = written.kind not in _ALSO_MARKS
    listed = _listed(written.kind, written.numbers, written.suffix, written.inches)
    found = tuple(Reading(section, sure, written.whole, not metric) for section, metric in listed)
    return found or tuple(_from_dimensions(written))


def _usual_form(written: Designation) -> Designation:
    kind, numbers, suffix = written.kind, written.numbers, written.suffix
    if kind == "HE":
        kind += suffix
    elif kind in ("W", "HP") and len(numbers) == 3 and numbers[0] >= 100:
        numbers = numbers[::2]  # "W310x165x44.5" gives the flange width too
    elif kind in ("L", "2L", "RHS", "CFRHS", "K") and len(numbers) == 2:
        numbers = (numbers[0], *numbers)
    if kind in ("L", "2L", "RHS", "CFRHS", "K", "HSS") and len(numbers) >= 3 and numbers[1] > numbers[0]:
        numbers, suffix = (numbers[1], numbers[0], *numbers[2:]), suffix or "SLBB"
    if kind == "2L" and len(numbers) >= 3:
        suffix = "" if numbers[0] == numbers[1] else "SLBB" if suffix == "SLBB" else "LLBB"
    elif kind != "PIPE":
        suffix = ""
    return replace(written, kind=kind, numbers=numbers, suffix=suffix)


def _index(name: str, size: float) -> list[tuple[Designation, bool, Section]]:
    """Each name of the shapes in a family that may be of about this size, and whether it is a metric one."""
    near = range(15) if size < 3 else range(int(size) - 2, int(size) + 2)  # a fraction starts with its numerator
    return [
        (_parsed(spelling), spelling == metric_name or not is_aisc(section), section)
        for section, metric_name in rows_numbered(name, near)
        for spelling in (section.name, metric_name)
        if spelling
    ]


@cache
def _parsed(name: str) -> Designation:
    return _usual_form(designations(name)[0])


@lru_cache(maxsize=4096)
def _listed(kind: str, numbers: tuple[float, ...], suffix: str, inches: bool) -> tuple[tuple[Section, bool], ...]:
    """The nearest match. There can be two: Pipe20STD is 20 in or 20 mm, and an SHS is hot-finished or cold-formed."""
    near = []
    for order, name in enumerate(_FAMILIES.get(kind, (kind,))):
        for listed, metric, section in _index(name, numbers[0]):
            theirs = listed.numbers[:2] if kind == "PFC" and len(numbers) == 2 else listed.numbers
            if len(theirs) == len(numbers) and listed.suffix == suffix and not (metric and inches):
                misses = [abs(a - b) for a, b in zip(numbers, theirs, strict=True)]
                if misses[0] <= 1 and all(map(float.__le__, misses, _slack(kind, theirs, metric, section))):
                    near.append((sum(misses), order, metric, section))
    near.sort(key=lambda match: match[:3])
    return tuple((section, metric) for miss, _, metric, section in near if miss == near[0][0])


def _slack(kind: str, numbers: tuple[float, ...], metric: bool, section: Section) -> list[float]:
    """Mills and standards round a converted figure differently: W310X39 is W310X38.7, and 0.188 is 3/16."""
    if not metric:
        return [0.0051 if kind not in _BY_WEIGHT else 0.001] * len(numbers)
    if kind in _BY_WEIGHT and len(numbers) == (3 if kind in ("UB", "UC", "UBP", "PFC") else 2):
        return [0.001] * (len(numbers) - 1) + [max(0.55, 0.008 * numbers[-1])]
    if is_aisc(section) and kind != "PIPE":
        return [0.55 if number > 30 else max(0.11, 0.025 * number) for number in numbers]
    return [0.051] * len(numbers)


def _from_dimensions(written: Designation) -> Iterator[Reading]:
    largest = max(written.numbers)
    bar = written.kind in ("PL", "ROD", "R")
    if written.inches or (written.kind in ("HSS", "L", "2L") and largest < 20):
        units = [INCH]
    elif bar and largest < 20:
        units = [INCH, MM] if largest < 6 or written.text.startswith("RB") else [MM, INCH]
    else:
        units = [MM, INCH] if largest < 50 and written.kind in ("HSS", "PL") else [MM]
        units = units[::-1] if written.kind == "HSS" and min(written.numbers) <= 1 else units
    for unit in units:
        with suppress(InputError):  # such dimensions make no section, so this is not a designation
            if section := _built(written, [number * unit for number in written.numbers]):
                yield Reading(section, len(units) == 1 and written.kind not in _ALSO_MARKS, written.whole, unit == INCH)


def _built(written: Designation, sizes: list[float]) -> Section | None:
    name = written.text.replace(" ", "")
    match written.kind, sizes:
        case "L", [d, b, t] if t < b / 3:
            return shapes.angle(d, b, t, name=name)
        case "2L", [d, b, t, *gap] if t < b / 3:
            legs = (b, d) if written.suffix == "SLBB" else (d, b)
            return shapes.double_angle(*legs, t, sum(gap), name=name)
        case "HSS" | "RHS" | "CFRHS" | "K", [d, b, t] if t < b / 3:
            tube = shapes.rect_tube(d, b, shapes.DESIGN_WALL * t, name=name)
            return replace(tube, weight=shapes.rect_tube(d, b, t).area * STEEL_WEIGHT)
        case "HSS" | "CHS" | "PIPE" | "B", [d, t] if t < d / 3:
            tube = shapes.round_tube(d, shapes.DESIGN_WALL * t, name=name)
            return replace(tube, weight=shapes.round_tube(d, t).area * STEEL_WEIGHT)
        case "U", [d, b, t] if t < b / 3:
            return shapes.channel(d, b, t, t, name=name)
        case "PL", [d, b]:
            return shapes.rect_bar(d, b, name=name)
        case "ROD" | "R", [d]:
            return shapes.round_bar(d, name=name)
    return None
