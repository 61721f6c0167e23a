"""`--watch`: check again whenever an input is saved, and say what changed."""

import gc
import time
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from ifccheck.cli.faults import UNUSABLE, fault_message
from ifccheck.cli.job import Job
from ifccheck.outputs.json_file import to_document
from ifccheck.outputs.terminal.comparison import print_comparison
from ifccheck.outputs.terminal.console import STYLES, console, plain, showing_progress
from ifccheck.outputs.terminal.summary import print_summary
from ifccheck.project.finding import find_project
from ifccheck.project.layers import named_files
from ifccheck.revisions.comparison import compare
from ifccheck.revisions.stored import Stored, from_document

PAUSE = 0.4  # seconds between looks; a file must also be unchanged for this long before it is read
Stamps = dict[Path, tuple[int, int, int] | None]


class Watcher:
    def __init__(self, job: Job) -> None:
        self._job, self.status = job, UNUSABLE
        self._last: Stored | None = None  # of the last check that gave a verdict

    def run(self) -> int:
        """Until Ctrl-C. The exit status is that of the last check."""
        with suppress(KeyboardInterrupt):
            seen = self._stamps()
            while True:
                self._check()
                import_module("ifccheck.ifc.read")  # or each copy of this process that reads would import it anew
                console().print(plain("Watching for a save. Ctrl-C stops.", "dim"))
                now = self._next_save(seen)
                names = ", ".join(path.name for path in {**seen, **now} if now.get(path) != seen.get(path))
                console().print(plain(f"\n{time.strftime('%H:%M:%S')} {names} changed", "bold"))
                seen = now
        return self.status

    def _next_save(self, seen: Stamps) -> Stamps:
        before = self._stamps()
        while True:
            time.sleep(PAUSE)
            if (now := self._stamps()) == before != seen:
                return now
            before = now

    def _stamps(self) -> Stamps:
        """A project file that appears beside the model counts too."""
        paths = list(self._job.models)
        with suppress(OSError):
            paths += named_files(self._job.project or find_project(self._job.models))
        return _stamped(paths)

    def _check(self) -> None:
        try:
            with showing_progress() as progress:
                result, written = self._job.run(progress)
        except Exception as error:  # a file that is half saved will be whole at the next look
            self.status = UNUSABLE
            console(stderr=True).print(plain(f"ifccheck: {fault_message(error)}", STYLES["fail"]), soft_wrap=True)
            return
        stored, self.status = from_document(to_document(result)), self._job.exit_status(result)
        if self._last is None:
            print_summary(result, written)
        else:
            print_comparison(compare(self._last, stored, result.units))
            console().print(plain(f"\nNow: {result.verdict}", STYLES["fail"] if self.status == 1 else "bold"))
        self._last = stored
        del result
        gc.collect()


def _stamped(paths: Iterable[Path]) -> Stamps:
    stamps: Stamps = {}
    for path in paths:
        stamps[path] = None
        with suppress(OSError, ValueError):
            facts = path.stat()
            stamps[path] = (facts.st_mtime_ns, facts.st_size, facts.st_ino)
    return stamps
