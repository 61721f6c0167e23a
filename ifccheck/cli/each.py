"""`--each`: independent models, each in a process of its own, with one summary."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, NamedTuple

from ifccheck.basics.text import count
from ifccheck.basics.version import DISCLAIMER
from ifccheck.cli.faults import UNUSABLE, fault_message
from ifccheck.cli.job import Job
from ifccheck.outputs.terminal.console import STYLES, console, plain, showing_progress, table

MOST_BY_DEFAULT = 4  # processes: a large model takes gigabytes
_WORDS = {UNUSABLE: "unusable", 1: "failing", 3: "with no verdict", 0: "with nothing failing"}  # the worst first
_MARKS = {UNUSABLE: ("ERROR", "fail"), 1: ("FAIL", "fail"), 3: ("NO VERDICT", "not_checked"), 0: ("OK", "pass")}
_GRACE = 10  # seconds in which a stopped process clears away its scratch files


class Outcome(NamedTuple):
    status: int
    words: str


def check_each(job: Job, root: Path, processes: int | None) -> int:
    models = list({model.resolve(): model for model in job.models}.values())
    job = replace(job, fork=len(models) == 1 and processes != 1)
    jobs = [replace(job, models=(m,), folder=root / name) for m, name in zip(models, folder_names(models), strict=True)]
    with showing_progress() as progress:
        outcomes = _run_all(jobs, processes or min(os.cpu_count() or 1, MOST_BY_DEFAULT), progress)
    statuses = [outcome.status for outcome in outcomes]
    worst = next(status for status in _WORDS if status in statuses)
    tally = ", ".join(f"{statuses.count(status):,} {word}" for status, word in _WORDS.items() if status in statuses)
    rows = [
        (plain(_MARKS[status][0], STYLES[_MARKS[status][1]]), str(each.models[0]), words, _report(each, status))
        for each, (status, words) in zip(jobs, outcomes, strict=True)
    ]
    screen = console()
    screen.print(plain(f"{count(len(jobs), 'model')}: {tally}.\n", STYLES["fail"] if worst else "bold"))
    screen.print(table(("", "Model", "Verdict", "Report"), rows))
    screen.print(plain(f"\n{DISCLAIMER}", "dim"))
    return worst


def _report(job: Job, status: int) -> str:
    return "" if status == UNUSABLE else str(job.folder)


def folder_names(models: Sequence[Path]) -> Iterator[str]:
    """The model's name; where names repeat, with that of its folder, and then a number."""
    stems, taken = [model.stem.casefold() for model in models], set()
    for model in models:
        repeats = stems.count(model.stem.casefold()) > 1
        name = first = f"{model.resolve().parent.name}-{model.stem}" if repeats else model.stem
        number = 1
        while name.casefold() in taken or (repeats and name.casefold() in stems):
            name = f"{first}-{(number := number + 1)}"
        taken.add(name.casefold())
        yield name


def _run_all(jobs: Sequence[Job], processes: int, progress: Callable[[str], None]) -> list[Outcome]:
    """Not a pool, in which one process that dies takes the others' work with it."""
    context, waiting = multiprocessing.get_context("spawn"), list(enumerate(jobs))[::-1]
    running: dict[Any, tuple[int, Any]] = {}
    outcomes: dict[int, Outcome] = {}
    try:
        while waiting or running:
            while waiting and len(running) < processes:
                place, job = waiting.pop()
                receiver, sender = context.Pipe(duplex=False)
                process = context.Process(target=_work, args=(job, sender))
                process.start()
                sender.close()
                running[receiver] = (place, process)
            progress(f"Checked {len(outcomes):,} of {count(len(jobs), 'model')}")
            for ready in wait(list(running)):
                outcomes[running[ready][0]] = _outcome(ready, running[ready][1])
                del running[ready]
    finally:
        for _, process in running.values():
            process.terminate()
        for _, process in running.values():
            process.join(_GRACE)
            process.kill()
    return [outcomes[place] for place in range(len(jobs))]


def _outcome(receiver: Any, process: Any) -> Outcome:
    with receiver, suppress(EOFError):
        outcome: Outcome = receiver.recv()
        process.join()
        return outcome
    process.join()
    return Outcome(UNUSABLE, f"no verdict: its process ended with status {process.exitcode}, perhaps out of memory")


def _work(job: Job, sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops it, in a way that lets it tidy up
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(UNUSABLE))
    try:
        result, _ = job.run(lambda stage: None)
        sender.send(Outcome(job.exit_status(result), result.verdict))
    except Exception as error:
        sender.send(Outcome(UNUSABLE, fault_message(error)))
