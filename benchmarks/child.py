"""The process that is timed: `python -m benchmarks.child REPORT check ARGUMENTS`, or `... REPORT mesh MODEL`."""

import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path


def mesh(model: str, report: Path, world: bool) -> None:
    """Every product, by IfcOpenShell's iterator. In `world` coordinates it cannot reuse the mesh of a type."""
    import ifcopenshell
    import ifcopenshell.geom

    file, settings = ifcopenshell.open(model), ifcopenshell.geom.settings()
    settings.set("use-world-coords", world)
    began = time.perf_counter()
    for _ in ifcopenshell.geom.iterator(settings, file):
        pass
    report.write_text(json.dumps({"seconds": time.perf_counter() - began}), encoding="utf-8")


def check(report: Path) -> None:
    """The real command, with a stopwatch in the place of its progress line."""
    from ifccheck.cli import main
    from ifccheck.outputs.terminal import console

    @contextmanager
    def stopwatch() -> Iterator[Callable[[str], None]]:
        marks = [("Importing", time.perf_counter())]
        yield lambda stage: marks.append(("Writing" if stage.startswith("Writing") else stage, time.perf_counter()))
        stages: dict[str, float] = {}
        for (stage, start), (_, end) in pairwise([*marks, ("", time.perf_counter())]):
            stages[stage] = stages.get(stage, 0.0) + end - start
        report.write_text(json.dumps({"stages": stages}), encoding="utf-8")

    console.showing_progress = stopwatch
    main()


if __name__ == "__main__":
    path = Path(sys.argv.pop(1))
    if sys.argv[1] in ("mesh", "mesh-world"):
        mesh(sys.argv[2], path, sys.argv[1] == "mesh-world")
    else:
        if sys.argv[1] == "check-on-one-core" and sys.platform == "linux":
            os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        sys.argv[1] = "check"
        check(path)
