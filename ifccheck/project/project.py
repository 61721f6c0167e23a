"""Opening a project file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from ifccheck.basics.errors import InputError
from ifccheck.project.fields import Block
from ifccheck.project.layers import flattened
from ifccheck.project.rulepacks import Rules, load_rules
from ifccheck.project.schema import ProjectFile
from ifccheck.project.tables.limits import Specification
from ifccheck.project.validation import read_toml, validate

ProjectSource = str | PathLike[str] | Mapping[str, Any] | None


@dataclass(frozen=True)
class Project:
    file: ProjectFile
    rules: Rules
    path: Path | None = None
    others: tuple[Path, ...] = ()  # the project files that it extends, and the firm's rule packs

    @property
    def files(self) -> tuple[Path, ...]:
        return tuple(path.resolve() for path in (self.path, *self.others) if path)

    @property
    def selectors(self) -> dict[str, str]:
        """Every selector, with the first place that uses it."""
        return dict(reversed(list(_selectors(self.file, ""))))


def _selectors(value: object, place: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, Block) and value.select is not None:
        yield value.select, place
    if isinstance(value, BaseModel):
        for name in type(value).model_fields:
            yield from _selectors(getattr(value, name), f"{place}.{name}".lstrip("."))
    elif isinstance(value, tuple):
        for number, item in enumerate(value, 1):
            yield from _selectors(item, f"{place}[{number}]")


def open_project(source: ProjectSource = None, **design: object) -> Project:
    """From a path, or a mapping shaped like the file. `design` overrides keys of `[design]`, where it is not None."""
    path = None if source is None or isinstance(source, Mapping) else Path(source)
    where = str(path or "project")
    data, bases = flattened(read_toml(path) if path else source if isinstance(source, Mapping) else {}, path)
    file = validate(ProjectFile, data, where)
    if overrides := {key: value for key, value in design.items() if value is not None}:
        given = validate(type(file.design), overrides, "options")
        changed = file.design.model_copy(update={key: getattr(given, key) for key in overrides})
        file = file.model_copy(update={"design": changed})
    own = tuple((path.parent if path else Path()) / name for name in file.design.rules)
    rules = load_rules(file.design.loads, file.design.steel, own)
    if rules.table("specification", Specification).allowable_stress_1989:
        if file.design.states("method") and file.design.method != "ASD":
            raise InputError(f"{where}: design.method: {rules.steel} is allowable stress design, so it must be ASD")
        file = file.model_copy(update={"design": file.design.model_copy(update={"method": "ASD"})})
    return Project(file, rules, path, (*bases, *own))
