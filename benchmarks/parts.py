"""What is measured, and the aim that each figure is held against."""

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from benchmarks import measure
from benchmarks.measure import Run
from benchmarks.solver import compare
from benchmarks.towers import save_tower

JOINTS, ONE_CORE = "Checking joints", " on one core"
MEMBER = ("member", "W10X49", "--length", "14.5 ft", "--compression", "365 kip")


class Row(NamedTuple):
    work: str
    figure: str
    aim: str = ""
    met: bool | None = None


def at_most(work: str, value: float, aim: float, unit: str, beside: str = "") -> Row:
    return Row(work, f"{value:.3g}{unit}" + (f" ({beside})" if beside else ""), f"{aim:g}{unit} or less", value <= aim)


class Bench:
    """Builds each tower once, and times each check once, whichever parts ask for it."""

    def __init__(self, folder: Path, breps: Path | None, models: Sequence[Path]) -> None:
        self.runs: dict[str, Run] = {}  # to JSON
        self._breps, self._models = breps, models
        self._tower = cache(lambda size: save_tower(size, folder))
        self._named: dict[str, Path] = {}
        self._mesh = cache(measure.mesh)

    def _name(self, model: Path) -> str:
        """With its folder, where another has the same name."""
        return model.stem if self._named.setdefault(model.stem, model) == model else f"{model.parent.name}/{model.stem}"

    def _to_json(self, model: Path, repeats: int = 3, one_core: bool = False) -> Run:
        if (name := self._name(model) + ONE_CORE * one_core) not in self.runs:
            self.runs[name] = measure.check(model, repeats=repeats, one_core=one_core)
        return self.runs[name]

    def _against_the_mesher(self, model: Path, aim: float | None, world: bool = False, one_core: bool = False) -> Row:
        ours, meshing = self._to_json(model, one_core=one_core).seconds, self._mesh(model, world)
        work = (
            f"{self._name(model)} to JSON{ONE_CORE * one_core}, over the mesher's time"
            + " in world coordinates" * world
        )
        times = f"{ours:.1f} s against {meshing:.1f} s"
        return at_most(work, ours / meshing, aim, "", times) if aim else Row(work, f"{ours / meshing:.3g} ({times})")

    def _memory(self, size: str, aim: float) -> Iterator[Row]:
        if sys.platform == "linux":
            yield at_most(f"tower-{size}, peak memory", measure.memory(self._tower(size)) / 1e9, aim, " GB")

    def start(self) -> Iterator[Row]:
        yield at_most("`ifccheck --help`", measure.command("--help"), 0.3, " s")
        yield at_most("`ifccheck member`", measure.command(*MEMBER), 0.6, " s")

    def small(self) -> Iterator[Row]:
        yield at_most("tower-1k to JSON", self._to_json(self._tower("1k")).seconds, 2, " s")
        yield at_most("tower-1k to PDF and JSON", measure.check(self._tower("1k"), "pdf,json").seconds, 10, " s")

    def tower(self) -> Iterator[Row]:
        yield self._against_the_mesher(self._tower("10k"), 0.15)
        yield self._against_the_mesher(self._tower("10k"), None, one_core=True)
        run = self._to_json(self._tower("10k"), one_core=True)
        share = run.stages[JOINTS] / (run.seconds - run.stages[JOINTS])
        yield at_most(f"tower-10k{ONE_CORE}, what joints add", 100 * share, 20, "%")
        yield from self._memory("10k", 2)

    def reports(self) -> Iterator[Row]:
        model = self._tower("10k")
        added = measure.check(model, "pdf,json,html").seconds - self._to_json(model).seconds
        yield at_most("tower-10k, what PDF and HTML add", added, 20, " s")

    def large(self) -> Iterator[Row]:
        base, run = self._to_json(self._tower("10k")).seconds, self._to_json(self._tower("50k"), repeats=1)
        times = f"{run.seconds:.1f} s against {base:.1f} s"
        yield at_most("tower-50k to JSON, over tower-10k's time", run.seconds / base, 7, "", times)
        yield from self._memory("50k", 3)

    def solver(self) -> Iterator[Row]:
        found = compare()
        work = f"Second order, {found.members:,} members, {found.combinations} combinations, times Pynite's speed"
        figure = f"{found.speedup:.0f} ({found.seconds:.2f} s against {found.pynite_seconds:.0f} s)"
        yield Row(work, figure, "100 or more", found.speedup >= 100)
        gap = max(found.displacement_difference, found.moment_difference)
        yield at_most("The same, largest difference from Pynite", 100 * gap, 1, "%")

    def models(self) -> Iterator[Row]:
        if self._breps:
            yield self._against_the_mesher(self._breps, 0.3)
            yield self._against_the_mesher(self._breps, 0.3, world=True)
            yield self._against_the_mesher(self._breps, None, world=True, one_core=True)
        for model in self._models:
            yield self._against_the_mesher(model, None)


PARTS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "start": Bench.start,
    "1k": Bench.small,
    "10k": Bench.tower,
    "reports": Bench.reports,
    "50k": Bench.large,
    "solver": Bench.solver,
    "models": Bench.models,
}
