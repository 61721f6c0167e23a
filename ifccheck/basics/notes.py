"""What a stage has to tell the reader. Notes travel unchanged into the result, and from there into every output."""

from dataclasses import dataclass
from typing import Literal

from ifccheck.basics.arrays import Point
from ifccheck.basics.units import Dim
from ifccheck.basics.workings import Step

Status = Literal["pass", "review", "fail", "not_checked", "ignored"]
Source = Literal["model", "project", "assumed", "derived"]
Cell = str | float | int | bool | None


@dataclass(frozen=True, slots=True)
class Finding:
    """One cause, about the structure and not one member's strength. One that only informs has the status `pass`."""

    kind: str
    status: Status
    message: str
    elements: tuple[int, ...] = ()  # keys of the elements at fault, the cause first
    affected: tuple[int, ...] = ()  # keys of what hangs from them
    point: Point | None = None
    ratio: float | None = None
    accepted: str = ""  # the project file's reason for accepting it


@dataclass(frozen=True, slots=True)
class Assumption:
    """Something that neither the model nor the project file states, with the key that would (`floors.live`)."""

    message: str
    key: str
    elements: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Basis:
    """One line of the basis of design."""

    group: str
    label: str
    value: str
    source: Source


@dataclass(frozen=True, slots=True)
class Hold:
    """Elements whose status can be no better than `status`, and why."""

    elements: tuple[int, ...]
    status: Status
    reason: str


@dataclass(frozen=True, slots=True)
class Column:
    key: str  # in result.json
    heading: str
    dim: Dim = Dim.NONE


@dataclass(frozen=True, slots=True)
class Table:
    """Rows in SI. With `plot`, the columns after the first named are also drawn against that one, which runs up."""

    key: str
    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    plot: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Chapter:
    """A derivation or a set of tables: a section of the report, and `chapters.<key>` in result.json."""

    key: str
    title: str
    paragraphs: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()


class Notes:
    """Collects the notes of one run. Messages are written in the reader's units."""

    def __init__(self) -> None:
        self.findings: list[Finding] = []
        self.assumptions: list[Assumption] = []
        self.basis: list[Basis] = []
        self.holds: list[Hold] = []
        self.chapters: list[Chapter] = []
        self.warnings: list[str] = []  # about the input, such as a selector that matches nothing
        self.omissions: list[str] = []  # what this run did not check; shown on the first page
        self.limits: list[str] = []  # as those, but true of any such building, so listed after them

    def sizes(self) -> dict[str, int]:
        return {kind: len(notes) for kind, notes in vars(self).items()}

    def insert(self, other: "Notes", places: dict[str, int]) -> None:
        """Where they would be, had they been made when `sizes` gave `places`."""
        for kind, place in places.items():
            getattr(self, kind)[place:place] = getattr(other, kind)
