"""Reading the models while the rest of the program loads. IfcOpenShell is imported only where they are read."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.basics.aside import aside, can_fork

if TYPE_CHECKING:
    from ifccheck.basics.notes import Notes
    from ifccheck.ifc.source import ModelSource
    from ifccheck.model import Model

Reader = Callable[[], tuple["Model", "Notes"]]


def read(sources: Sequence["ModelSource"], selectors: Mapping[str, str]) -> tuple["Model", "Notes"]:
    from ifccheck.basics.notes import Notes
    from ifccheck.ifc.read import read_model

    notes = Notes()
    return read_model(sources, selectors, notes), notes


def _read_at_once(paths: Sequence[Path], selectors: Mapping[str, str]) -> tuple["Model", "Notes"]:
    with reading_early(paths, selectors, fork=False) as reader:
        return reader()


@contextmanager
def reading_early(paths: Sequence[Path], selectors: Mapping[str, str], fork: bool) -> Iterator[Reader]:
    """A copy of this process reads them. Failing that, a thread parses them, which it does outside Python."""
    if fork and can_fork() and all(map(os.path.isfile, paths)):  # a pipe could not be read again after a fault
        with aside(partial(_read_at_once, paths, selectors)) as reader:
            yield reader
    else:
        from ifccheck.ifc.source import opening_early

        with opening_early(paths) as sources:
            yield partial(read, sources, selectors)
