"""The figures as Markdown, which reads well enough in a terminal too."""

import os
import platform
import re
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

from benchmarks.measure import Run
from benchmarks.parts import Row
from ifccheck.basics.files import replacing

_FIGURES = re.compile(r"(?s)(?<=<!-- figures -->\n).*?(?=<!-- end of figures -->)")


def figures(rows: Sequence[Row], runs: Mapping[str, Run]) -> str:
    aims = [(row.work, row.figure, row.aim, {True: "yes", False: "no", None: ""}[row.met]) for row in rows]
    blocks = [_machine(), _table(("Work", "Measured", "Aim", "Met"), aims)]
    if runs:
        found = runs.values()
        stages = dict.fromkeys(stage for run in found for stage in run.stages)
        lines = [(stage, *(f"{run.stages.get(stage, 0):.2f}" for run in found)) for stage in stages]
        lines.append(("Members", *(f"{run.members:,}" for run in found)))
        lines.append(("Of which fail", *(f"{run.failing:,}" for run in found)))
        blocks.append(_table(("Seconds in each stage, to JSON", *runs), lines))
    return "\n\n".join(blocks) + "\n"


def rewrite(page: Path, text: str) -> None:
    """Between the page's two markers."""
    whole, places = _FIGURES.subn(lambda _: text, page.read_text(encoding="utf-8"))
    if places != 1:
        raise ValueError(f"{page} does not have one place for the figures")
    with replacing(page) as scratch:
        scratch.write_text(whole, encoding="utf-8", newline="\n")


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    lines = (headings, ["-" * width for width in widths], *rows)
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def _machine() -> str:
    facts = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", facts.read_text(encoding="utf-8")) if facts.exists() else None
    processor = named[1] if named else platform.processor() or platform.machine()
    return (
        f"Measured on {os.cpu_count()} cores of {processor}, with {platform.system()}, "
        f"Python {platform.python_version()} and IfcOpenShell {version('ifcopenshell')}."
    )
