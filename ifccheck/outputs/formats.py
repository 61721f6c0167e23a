"""The output formats, and writing several of them all or none."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.basics.aside import aside
from ifccheck.basics.collector import collector_paused
from ifccheck.basics.errors import InputError
from ifccheck.basics.files import refuse_inputs, replacing

if TYPE_CHECKING:
    from ifccheck.result.result import Result

BCF_VERSIONS = ("2.1", "3.0")
DETAILS = ("brief", "standard", "full")


@dataclass(frozen=True)
class OutputOptions:
    detail: str = "standard"
    strict: bool = False
    bcf_version: str | None = None  # "2.1" or "3.0"; by default that of the previous file, else 2.1
    previous_bcf: str | Path | None = None
    ifc_colours: bool = False
    ifc_analysis_model: bool = False

    def __post_init__(self) -> None:
        if self.bcf_version not in (None, *BCF_VERSIONS):
            raise InputError(f"unknown BCF version {self.bcf_version!r}; the choices are {', '.join(BCF_VERSIONS)}")
        if self.detail not in DETAILS:
            raise InputError(f"unknown detail {self.detail!r}; the choices are {', '.join(DETAILS)}")


@dataclass(frozen=True)
class Format:
    file_name: str
    write: Callable[["Result", Path, OutputOptions], None]  # imports its own libraries, which are slow to load


def _pdf(result: "Result", path: Path, options: OutputOptions) -> None:
    from ifccheck.outputs.pdf.report import write_pdf

    write_pdf(result, path, options.detail)


def _json(result: "Result", path: Path, options: OutputOptions) -> None:
    from ifccheck.outputs.json_file import write_json

    write_json(result, path)


def _html(result: "Result", path: Path, options: OutputOptions) -> None:
    from ifccheck.outputs.html.page import write_html

    write_html(result, path, options.detail)


def _bcf(result: "Result", path: Path, options: OutputOptions) -> None:
    from ifccheck.outputs.bcf.issues import starting_point, write_bcf

    previous = Path(options.previous_bcf) if options.previous_bcf else None
    start = starting_point(options.bcf_version, previous, path.with_name(FORMATS["bcf"].file_name))
    write_bcf(result, path, start, options.detail)


def _ifc(result: "Result", path: Path, options: OutputOptions, index: int = 0) -> None:
    from ifccheck.outputs.checked_ifc import write_checked

    write_checked(result, path, index, options.ifc_colours, options.ifc_analysis_model)


def _each_file(result: "Result", name: str) -> list[Format]:
    """There is a checked copy of every model."""
    if name != "ifc":
        return [FORMATS[name]]
    from ifccheck.outputs.checked_ifc import file_names

    return [Format(file_name, partial(_ifc, index=index)) for index, file_name in enumerate(file_names(result))]


def _xlsx(result: "Result", path: Path, options: OutputOptions) -> None:
    from ifccheck.outputs.workbook import write_workbook

    write_workbook(result, path)


def _junit(result: "Result", path: Path, options: OutputOptions) -> None:
    from ifccheck.outputs.junit import write_junit

    write_junit(result, path, options.strict)


def _markdown(result: "Result", path: Path, options: OutputOptions) -> None:
    from ifccheck.outputs.markdown import write_markdown

    write_markdown(result, path)


FORMATS = {
    "pdf": Format("report.pdf", _pdf),
    "json": Format("result.json", _json),
    "html": Format("review.html", _html),
    "bcf": Format("issues.bcf", _bcf),
    "ifc": Format("checked.ifc", _ifc),
    "xlsx": Format("schedule.xlsx", _xlsx),
    "junit": Format("junit.xml", _junit),
    "md": Format("summary.md", _markdown),
}
DEFAULT_FORMATS = ("pdf", "json", "html", "bcf")


def known_formats(names: Iterable[str] | str) -> list[str]:
    """The names tidied, from a list or from "pdf,json"."""
    tidy = [name.strip().lower() for name in (names.split(",") if isinstance(names, str) else names) if name.strip()]
    for name in tidy:
        if name not in FORMATS:
            raise InputError(f"unknown format {name!r}; the choices are {', '.join(FORMATS)}")
    return list(dict.fromkeys(tidy))


@collector_paused()
def write_outputs(
    result: "Result",
    folder: Path,
    formats: Iterable[str],
    options: OutputOptions,
    progress: Callable[[str], None] | None = None,
    fork: bool = False,
) -> list[Path]:
    """No file is replaced until all are written, so an interrupted run leaves the previous report whole.

    With `fork`, a second process may write all but the first, while this one writes the first.
    """
    targets = {folder / form.file_name: form for name in known_formats(formats) for form in _each_file(result, name)}
    refuse_inputs(targets, [*result.inputs, *([Path(options.previous_bcf)] if options.previous_bcf else [])])
    with ExitStack() as scratch_files:
        writers = [
            partial(_write, form, result, scratch_files.enter_context(replacing(path)), options)
            for path, form in targets.items()
        ]

        def the_rest() -> None:
            for write in writers[1:]:
                write()

        if progress:
            progress(f"Writing {', '.join(path.name for path in targets)}")
        with aside(the_rest, fork and len(writers) > 1):
            for write in writers[:1]:
                write()
    return list(targets)


def _write(form: Format, result: "Result", scratch: Path, options: OutputOptions) -> None:
    try:
        form.write(result, scratch, options)
    except OSError as error:
        raise InputError(f"cannot write {scratch.with_name(form.file_name)}: {error.strerror or error}") from error
