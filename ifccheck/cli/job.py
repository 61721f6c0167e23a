"""One check as the command line asks for it: what to read, and what to write where."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.basics.aside import aside
from ifccheck.basics.collector import collector_paused
from ifccheck.basics.files import refuse_unwritable
from ifccheck.ifc.early import reading_early
from ifccheck.outputs.formats import OutputOptions, write_outputs
from ifccheck.project.finding import find_project

if TYPE_CHECKING:
    from ifccheck.cli.store import Store
    from ifccheck.project.project import Project
    from ifccheck.result.result import Result

_WANTED_LATER = ("ifccheck.outputs.json_file", "ifccheck.outputs.terminal.summary", "ifccheck.result.packing")


@dataclass(frozen=True)
class Job:
    models: tuple[Path, ...]
    project: Path | None
    method: str | None
    units: str | None
    folder: Path
    formats: tuple[str, ...]
    options: OutputOptions
    fork: bool = True  # whether a second core may be used

    @collector_paused()
    def run(self, progress: Callable[[str], None], storing: ExitStack | None = None) -> tuple["Result", list[Path]]:
        """With `storing`, the result may still be being stored until that is closed."""
        refuse_unwritable(self.folder)
        path = self.project or find_project(self.models)

        @cache
        def prepared() -> tuple["Store", "Project"]:
            from ifccheck.cli.store import Store
            from ifccheck.project.project import open_project

            store = Store(self.models, self.project, self.method, self.units)
            return store, open_project(path, method=self.method, units=self.units)

        with reading_early(self.models, prepared()[1].selectors if path else {}, self.fork) as reader:
            store, project = prepared()
            from ifccheck import pipeline

            for module in _WANTED_LATER:  # there is usually time to spare here
                import_module(module)
            result = pipeline.run(self.models, project, progress, reader, self.fork)
        fork = self.fork and len(result.members) in pipeline.WORTH_FORKING
        with ExitStack() as now:
            (storing or now).enter_context(aside(partial(store.save, result), fork and store.is_on))
            return result, write_outputs(result, self.folder, self.formats, self.options, progress, fork)

    def exit_status(self, result: "Result") -> int:
        return result.strict_exit_status if self.options.strict else result.exit_status
