"""Choosing the command, and turning whatever goes wrong into one message and an exit status."""

import io
import os
import sys
from typing import NoReturn

import click

from ifccheck.basics.text import SPELLED_OUT, nearest, printable
from ifccheck.basics.version import VERSION
from ifccheck.cli import process
from ifccheck.cli.check import check
from ifccheck.cli.diff import diff
from ifccheck.cli.explain import explain
from ifccheck.cli.faults import UNUSABLE, fault_message
from ifccheck.cli.init import init
from ifccheck.cli.member import member
from ifccheck.cli.plugins import bonsai, ids
from ifccheck.cli.rules import rules
from ifccheck.cli.size import size
from ifccheck.cli.view import view

INTERRUPTED = 130
_UNCHANGED = "interrupted; the previous outputs are unchanged"


@click.group(
    commands=[check, init, explain, member, view, size, diff, rules, ids, bonsai],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    subcommand_metavar="MODEL [MODEL ...] | COMMAND [ARGS]",
)
@click.version_option(VERSION, prog_name="ifccheck")
def program() -> None:
    """Check whether the steel building in an IFC model stands up.

    \b
      ifccheck model.ifc             check it, and write reports/model/
      ifccheck check --help          the options of a check

    Exit status: 0 nothing fails, 1 something fails, 2 an input cannot be used, 3 no member could be checked.
    """


def run(arguments: list[str]) -> int:
    try:
        return program.main(_with_command(arguments), "ifccheck", standalone_mode=False) or 0
    except (click.Abort, KeyboardInterrupt):
        return _stop(_UNCHANGED, INTERRUPTED)
    except click.ClickException as error:
        if not arguments:
            error.show()
            return UNUSABLE
        return _stop(error.format_message(), UNUSABLE)
    except Exception as error:
        if process.interrupted.is_set():
            return _stop(_UNCHANGED, INTERRUPTED)
        # Python's own status for a crash is 1, which here would mean that the building fails.
        return _stop(fault_message(error), UNUSABLE)


def _with_command(arguments: list[str]) -> list[str]:
    """`check` is understood, unless the words look like a slip in naming another command."""
    if arguments[:1] == ["explain"] and len(arguments) == 2 and not arguments[1].startswith("-"):
        raise click.UsageError("name a model and a member: ifccheck explain MODEL MEMBER")
    if not arguments or arguments[0] in (*program.commands, "-h", "--help", "--version"):
        return arguments
    first, *rest = arguments
    if first.isalpha() and not os.path.exists(first) and not os.path.exists(f"{first}.ifc"):
        if first.lower() == "help":
            return [word for word in rest[:1] if word in program.commands] + ["--help"]
        raise click.UsageError(f"`{first}` is neither a command nor a file; {nearest(first, program.commands)}")
    if rest and rest[0] in program.commands and not first.startswith("-") and not os.path.exists(rest[0]):
        raise click.UsageError(f"the command goes first: ifccheck {rest[0]} {first} ...")
    return ["check", *arguments]


def _stop(message: str, status: int) -> int:
    click.echo(f"ifccheck: {printable(message)}", err=True)
    return status


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELLED_OUT)  # on Windows, output to a file or a pipe is in a legacy code page
    process.tune()
    status = run(sys.argv[1:])
    process.leave()
    sys.exit(status)
