"""Timing the command and the mesher, each in a fresh process, as a user would start it."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.memory import watched

ROOT = Path(__file__).parents[1]


class Run(NamedTuple):
    seconds: float  # by the clock, from starting Python to its exit
    stages: dict[str, float]
    members: int
    failing: int


def command(*arguments: str | Path) -> float:
    """The quickest of five."""
    return min(_timed("-m", "ifccheck", *arguments) for _ in range(5))


def check(model: Path, formats: str = "json", repeats: int = 1, one_core: bool = False) -> Run:
    """The middle one of `repeats`, by time."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryDirectory() as folder:
            work = "check-on-one-core" if one_core else "check"
            seconds, told = _reporting(work, model, "--format", formats, "-o", folder, cache=folder)
            members = json.loads(Path(folder, "result.json").read_bytes())["members"]
        stages = {"Starting and stopping": seconds - sum(told["stages"].values())} | told["stages"]
        runs.append(Run(seconds, stages, len(members), sum(m["status"] == "fail" for m in members)))
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def memory(model: Path) -> float:
    """The peak of a check to JSON, in bytes. Only on Linux."""
    with tempfile.TemporaryDirectory() as folder:
        line = [sys.executable, "-m", "ifccheck", model, "--format", "json", "-o", folder]
        quiet, settings = subprocess.DEVNULL, os.environ | {"IFCCHECK_CACHE": folder}
        with subprocess.Popen(line, cwd=ROOT, env=settings, stdout=quiet, stderr=quiet) as process:
            peak = watched(process)
    if process.returncode not in (0, 1):
        raise RuntimeError(f"the check of {model} ended with status {process.returncode}")
    return peak


def mesh(model: Path, world: bool = False) -> float:
    """Meshing alone, without starting Python or opening the file."""
    return float(_reporting("mesh-world" if world else "mesh", model)[1]["seconds"])


def _reporting(*arguments: str | Path, cache: str = "off") -> tuple[float, Any]:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        seconds = _timed("-m", "benchmarks.child", report, *arguments, cache=cache)
        return seconds, json.loads(report.read_bytes())


def _timed(*arguments: str | Path, cache: str = "off") -> float:
    began, settings = time.perf_counter(), os.environ | {"IFCCHECK_CACHE": cache}
    done = subprocess.run([sys.executable, *arguments], cwd=ROOT, env=settings, capture_output=True, check=False)
    if done.returncode not in (0, 1) or b"Traceback" in done.stderr:  # 1 is a building that fails
        raise RuntimeError(f"{' '.join(map(str, arguments))} failed: {done.stderr.decode(errors='replace')}")
    return time.perf_counter() - began
