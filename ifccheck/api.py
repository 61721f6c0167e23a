"""The functions that programs call."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from ifccheck import pipeline
from ifccheck.basics.errors import InputError
from ifccheck.basics.files import paths_among
from ifccheck.basics.units import Units
from ifccheck.ifc.read import ModelSource
from ifccheck.outputs.formats import DEFAULT_FORMATS, OutputOptions, write_outputs
from ifccheck.outputs.json_file import to_document
from ifccheck.outputs.overlay import write_sizing
from ifccheck.project.finding import find_project
from ifccheck.project.layers import laid_over
from ifccheck.project.project import ProjectSource, open_project
from ifccheck.result.result import Result
from ifccheck.revisions.comparison import Comparison, compare
from ifccheck.revisions.stored import Stored, from_document, read_stored
from ifccheck.sizing.outcome import Sizing, changes_of, overlay_of


def check(
    model: ModelSource | Sequence[ModelSource],
    project: ProjectSource = None,
    *,
    method: str | None = None,
    units: str | None = None,
    progress: pipeline.Progress = pipeline.silently,
) -> Result:
    """Check one building, given as a path, an open `ifcopenshell.file`, or a list of those.

    `project` is a path, or a mapping shaped like the project file. Left out, the project file beside the model is used
    if there is one; `{}` asks for the defaults. Raises `InputError` when an input cannot be used.
    """
    sources, project = _inputs(model, project)
    return pipeline.run(sources, open_project(project, method=method, units=units), progress)


def size(
    model: ModelSource | Sequence[ModelSource],
    project: ProjectSource = None,
    *,
    lighten: bool = False,
    no_deeper: bool = False,
    method: str | None = None,
    units: str | None = None,
    progress: pipeline.Progress = pipeline.silently,
) -> Sizing:
    """Find sections with which the building passes, and confirm them with a normal check. Nothing is written."""
    sources, project = _inputs(model, project)
    sizer = pipeline.sizer(sources, open_project(project, method=method, units=units), no_deeper, progress)
    design = sizer.size(lighten)
    changes = changes_of(sizer.start, design)
    extends = Path(project).resolve() if isinstance(project, str | PathLike) else None
    given = dict(project) if isinstance(project, Mapping) else {}
    if options := {key: value for key, value in (("method", method), ("units", units)) if value}:
        given = laid_over(given, {"design": options})
    progress("Confirming")
    after = check(sources, overlay_of(extends, given, changes))
    return Sizing(sizer.start.examined.result, after, changes, sizer.analyses, design.settled, extends, given)


def _inputs(
    model: ModelSource | Sequence[ModelSource], project: ProjectSource
) -> tuple[list[ModelSource], ProjectSource]:
    sources: list[Any] = list(model) if isinstance(model, list | tuple) else [model]
    if not sources:
        raise InputError("no model was given")
    if project is None:
        project = find_project(paths_among(sources))
    return sources, project


def write(
    result: Result | Sizing, folder: str | PathLike[str], formats: Iterable[str] = DEFAULT_FORMATS, **options: Any
) -> list[Path]:
    """Write the outputs into `folder`, all of them or none, and return their paths. See `OutputOptions`."""
    if isinstance(result, Sizing):
        return write_sizing(result, Path(folder))
    return write_outputs(result, Path(folder), formats, OutputOptions(**options))


def diff(
    old: Result | ModelSource | Sequence[ModelSource],
    new: Result | ModelSource | Sequence[ModelSource],
    project: ProjectSource = None,
    *,
    method: str | None = None,
    units: str | None = None,
    progress: pipeline.Progress = pipeline.silently,
) -> Comparison:
    """Compare two revisions: results, paths of a result.json or its folder, or models, which are checked first."""

    def stored(revision: Result | ModelSource | Sequence[ModelSource]) -> Stored:
        for given in paths_among([revision]):
            path = given / "result.json" if given.is_dir() else given
            if path.suffix.lower() == ".json":
                return read_stored(path)
        if not isinstance(revision, Result):
            revision = check(revision, project, method=method, units=units, progress=progress)
        return from_document(to_document(revision))

    return compare(stored(old), stored(new), Units(units.lower()) if units else None)
