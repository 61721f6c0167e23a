"""Finding the project file of a model."""

from collections.abc import Sequence
from pathlib import Path


def find_project(models: Sequence[Path]) -> Path | None:
    """`<model name>.toml`, or else `ifccheck.toml`, beside the models, in any letter case."""
    for folder, name in [(m.parent, f"{m.stem}.toml") for m in models] + [(m.parent, "ifccheck.toml") for m in models]:
        beside = [folder / name, *sorted(folder.glob("*.[tT][oO][mM][lL]"))]
        if found := next((path for path in beside if path.name.lower() == name.lower() and path.is_file()), None):
            return found
    return None
