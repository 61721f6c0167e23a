"""`ifccheck MODEL`: the main job."""

from contextlib import ExitStack, suppress
from pathlib import Path

import click

from ifccheck.basics.collector import collector_paused
from ifccheck.cli import options, process
from ifccheck.cli.job import Job
from ifccheck.outputs.formats import (
    BCF_VERSIONS,
    DEFAULT_FORMATS,
    DETAILS,
    FORMATS,
    OutputOptions,
    known_formats,
)


@click.command(short_help="Check a building (the default command).")
@options.models
@options.project
@click.option("-o", "--output", metavar="DIR", type=options.PATH, help="Default: reports/<model name>/.")
@click.option(
    "--format", "formats", default=",".join(DEFAULT_FORMATS), show_default=True, help=f"Any of {', '.join(FORMATS)}."
)
@options.method
@options.units
@click.option(
    "--detail", type=click.Choice(DETAILS, case_sensitive=False), default="standard", help="Of the PDF and the page."
)
@click.option("--strict", is_flag=True, help="Also fail on `review` and `not_checked`.")
@click.option("--bcf-version", type=click.Choice(BCF_VERSIONS), help="Default: that of the previous file, else 2.1.")
@click.option(
    "--previous-bcf", metavar="FILE", type=options.PATH, help="Carry on the topics and comments of this file."
)
@click.option("--ifc-colours", "--ifc-colors", is_flag=True, help="Colour the members of checked.ifc by status.")
@click.option("--ifc-analysis-model", is_flag=True, help="Add the derived analysis model to checked.ifc.")
@click.option("--watch", is_flag=True, help="Check again whenever a model or the project file is saved.")
@click.option("--each", is_flag=True, help="The models are separate buildings: check them in parallel.")
@click.option("-j", "--jobs", type=click.IntRange(1, 60), help="With --each: how many at once. Default: up to 4.")
def check(
    models: tuple[Path, ...],
    project: Path | None,
    output: Path | None,
    formats: str,
    method: str | None,
    units: str | None,
    detail: str,
    strict: bool,
    bcf_version: str | None,
    previous_bcf: Path | None,
    ifc_colours: bool,
    ifc_analysis_model: bool,
    watch: bool,
    each: bool,
    jobs: int | None,
) -> int:
    """Check a building. Several models are one federated building, unless --each is given."""
    wanted = known_formats(formats + ",ifc" * (ifc_colours or ifc_analysis_model))
    choices = OutputOptions(detail, strict, bcf_version, previous_bcf, ifc_colours, ifc_analysis_model)
    job = Job(models, project, method, units, output or Path("reports", models[0].stem), tuple(wanted), choices)
    if each and (watch or previous_bcf):
        raise click.UsageError(f"{'--watch' if watch else '--previous-bcf'} is for one building, and not for --each")
    if jobs and not each:
        raise click.UsageError("--jobs goes with --each")
    if each:
        from ifccheck.cli.each import check_each

        return check_each(job, output or Path("reports"), jobs)
    if watch:
        from ifccheck.cli.watch import Watcher

        return Watcher(job).run()
    return _check_once(job)


@collector_paused()
def _check_once(job: Job) -> int:
    from ifccheck.outputs.terminal.console import showing_progress

    with ExitStack() as storing:
        with showing_progress() as progress:
            result, written = job.run(progress, storing)
        with suppress(KeyboardInterrupt), storing.pop_all():  # the outputs are in place, so the verdict stands
            from ifccheck.outputs.terminal.summary import print_summary  # sooner, it would delay the reading

            print_summary(result, written)
    process.keep(result)
    return job.exit_status(result)
