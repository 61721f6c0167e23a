"""The catalogue tables in `data/`, read a family at a time."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ifccheck.basics.units import GRAVITY, INCH, MM, PLF
from ifccheck.sections.section import Section

DATA = Path(__file__).parent / "data"
UNITS = {"aisc": (INCH, PLF), "european": (MM, GRAVITY)}  # of length, and of weight per length
LENGTH_POWERS = dict.fromkeys(("d", "bf", "tw", "tf", "k", "gap", "x_bar", "y_bar", "x_shear", "y_shear"), 1) | {
    "area": 2,
    "ix": 4,
    "iy": 4,
    "sx": 3,
    "sy": 3,
    "zx": 3,
    "zy": 3,
    "j": 4,
    "cw": 6,
    "iz": 4,
    "tan_alpha": 0,
}
COLUMNS = ("family", "name", "metric_name", "shape", "weight", *LENGTH_POWERS)
_DIGITS = re.compile("[0-9]+")


class Row(NamedTuple):
    section: Section
    metric_name: str  # of an AISC shape


@cache
def _lines() -> dict[str, tuple[str, list[str]]]:
    found: dict[str, tuple[str, list[str]]] = {}
    for table in UNITS:
        for line in (DATA / f"{table}.csv").read_text("utf-8").splitlines()[1:]:
            found.setdefault(line[: line.index(",")], (table, []))[1].append(line)
    return found


def families(table: str | None = None) -> tuple[str, ...]:
    """The name of every family, or of those in one table: "aisc" or "european"."""
    return tuple(name for name, (source, _) in _lines().items() if table in (None, source))


@cache
def rows(family: str) -> tuple[Row, ...]:
    """Lightest first."""
    table, lines = _lines().get(family, ("", []))
    return _lightest_first(table, lines)


def rows_near(family: str, centimetres: int) -> tuple[Row, ...]:
    """Those of `rows` whose depth rounds to that, without reading the others."""
    return _lightest_first(_lines()[family][0], _by_depth(family).get(centimetres, []))


def rows_numbered(family: str, numbers: Iterable[int]) -> tuple[Row, ...]:
    """Those of `rows` with a name whose size starts with one of these whole numbers."""
    table, by_number = _lines().get(family, ("", []))[0], _by_number(family)
    return _lightest_first(table, {line for number in numbers for line in by_number.get(number, ())})


@cache
def _by_number(family: str) -> dict[int, list[str]]:
    found: dict[int, list[str]] = {}
    for line in _lines().get(family, ("", []))[1]:
        for name in line.split(",", 3)[1:3]:
            for digits in _DIGITS.findall(name)[: 1 + (family == "2L")]:
                found.setdefault(int(digits), []).append(line)
    return found


@cache
def _by_depth(family: str) -> dict[int, list[str]]:
    (table, lines), place = _lines()[family], COLUMNS.index("d")
    found: dict[int, list[str]] = {}
    for line in lines:
        found.setdefault(round(float(line.split(",", place + 1)[place]) * UNITS[table][0] * 100), []).append(line)
    return found


def _lightest_first(table: str, lines: Iterable[str]) -> tuple[Row, ...]:
    found = (_row(table, line) for line in lines)
    return tuple(sorted(found, key=lambda row: (row.section.weight, row.section.d, row.section.name)))


@cache
def _scales(table: str) -> dict[str, float]:
    length, weight = UNITS[table]
    return {"weight": weight} | {name: length**power for name, power in LENGTH_POWERS.items()}


@cache
def _row(table: str, line: str) -> Row:
    family, name, metric_name, shape, *cells = line.split(",")
    values: dict[str, Any] = {
        key: float(cell or 0) * scale for (key, scale), cell in zip(_scales(table).items(), cells, strict=True)
    }
    if shape == "I":
        values |= {"bf_bottom": values["bf"], "tf_bottom": values["tf"]}
    values |= {"name": name, "shape": shape, "family": family}
    return Row(Section(**values), metric_name)
