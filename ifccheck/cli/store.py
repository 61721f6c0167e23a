"""The last result of each model, in this user's private cache, so that `explain` and `view` need not check again."""

import hashlib
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from importlib.metadata import entry_points
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from ifccheck.basics.errors import InputError
from ifccheck.basics.files import replacing
from ifccheck.basics.version import VERSION
from ifccheck.project.finding import find_project
from ifccheck.project.project import open_project

if TYPE_CHECKING:
    from ifccheck.result.result import Result

MOST_BYTES, MOST_RESULTS = 500_000_000, 30
RULES_GROUP = "ifccheck.rules"
SUFFIX = ".result"
_DIGEST = hashlib.sha256().digest_size


def cache_folder() -> Path | None:
    """`IFCCHECK_CACHE` names another, or is "off"."""
    if chosen := os.environ.get("IFCCHECK_CACHE"):
        return None if chosen.lower() == "off" else Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local", "ifccheck", "cache")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches" / "ifccheck"
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "ifccheck")


def _is_private(path: Path) -> bool:
    """Whether only this user can have written it. On Windows the user's profile sees to that."""
    if sys.platform == "win32":
        return True
    facts = path.stat()
    return facts.st_uid == os.getuid() and not facts.st_mode & 0o022


class Store:
    """For one command line. Whatever goes wrong here only means that the model is checked again."""

    def __init__(self, models: Sequence[Path], project: Path | None, method: str | None, units: str | None) -> None:
        self._models, self._project, self._method, self._units = models, project, method, units
        self._file: Path | None = None
        self._inputs = b""
        with suppress(OSError, RuntimeError, ValueError, ImportError, InputError):
            if (folder := cache_folder()) and all(model.is_file() for model in models):
                named = repr(([model.resolve() for model in models], project and project.resolve(), method, units))
                self._inputs = self._fingerprint()
                self._file = folder / (hashlib.sha256(named.encode()).hexdigest()[:32] + SUFFIX)

    @property
    def is_on(self) -> bool:
        return self._file is not None

    def result(self, progress: Callable[[str], None]) -> "Result":
        if (found := self.load()) is None:
            from ifccheck import api

            found = api.check(self._models, self._project, method=self._method, units=self._units, progress=progress)
            self.save(found)
        return found

    def load(self) -> "Result | None":
        with suppress(Exception):
            if self._file and _is_private(self._file.parent) and _is_private(self._file):
                data = self._file.read_bytes()
                if data[:_DIGEST] == self._seal(packed := data[_DIGEST:]):
                    from ifccheck.result.packing import unpack

                    os.utime(self._file)
                    return unpack(packed)
        return None

    def save(self, result: "Result") -> None:
        """Unless an input was saved again while it was being checked."""
        with suppress(Exception):
            if self._file is None or self._fingerprint() != self._inputs:
                return
            if {file.sha256 for file in result.model.files} != {_digest(model).hex() for model in self._models}:
                return  # the reading began before the fingerprint was taken
            self._file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            if not _is_private(self._file.parent):
                return
            from ifccheck.result.packing import pack

            packed = pack(result)
            with replacing(self._file) as scratch:
                scratch.touch(mode=0o600)
                with scratch.open("wb") as file:
                    file.writelines((self._seal(packed), packed))
            _prune(self._file.parent)

    def _seal(self, packed: bytes) -> bytes:
        digest = hashlib.sha256(self._inputs)
        digest.update(packed)
        return digest.digest()

    def _fingerprint(self) -> bytes:
        """Of all that the result depends on."""
        project = open_project(self._project or find_project(self._models), method=self._method, units=self._units)
        digest = hashlib.sha256(repr((VERSION, _program(), project.rules.data, project.files)).encode())
        for path in (*self._models, *project.files):
            digest.update(_digest(path))
        return digest.digest()


def _digest(path: Path) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()


@cache
def _program() -> object:
    """When each file of the program, and of any installed package of rules, was saved."""
    entries = sorted(entry_points(group=RULES_GROUP), key=lambda entry: (entry.name, entry.value))
    files: list[str] = []
    for name in ("ifccheck", *(entry.module.partition(".")[0] for entry in entries)):
        if spec := find_spec(name):
            files += [file for root in spec.submodule_search_locations or () for file in _sources(root)]
            files += [spec.origin] if spec.origin else []
    return sys.version, [entry.value for entry in entries], sorted((f, os.stat(f).st_mtime_ns) for f in files)


def _sources(root: str) -> Iterator[str]:
    for folder, inner, names in os.walk(root):
        inner[:] = set(inner) - {"__pycache__"}
        yield from (os.path.join(folder, name) for name in names)


def _prune(folder: Path) -> None:
    """The least recently used go first."""
    newest = sorted(((path.stat(), path) for path in folder.glob(f"*{SUFFIX}")), key=lambda pair: -pair[0].st_mtime_ns)
    total = 0
    for place, (facts, path) in enumerate(newest):
        total += facts.st_size
        if total > MOST_BYTES or place >= MOST_RESULTS:
            path.unlink()
