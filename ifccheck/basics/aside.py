"""Work that is done on a second core, by a copy of this process. Only Linux copies a process safely."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any, TypeVar

from ifccheck.basics.pickling import dumps

T = TypeVar("T")


def can_fork() -> bool:
    return sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


@contextmanager
def aside(work: Callable[[], T], fork: bool = True) -> Iterator[Callable[[], T]]:
    """Gives the function that waits for the answer of `work`. It is done by the end of the block, if not asked sooner.

    Without a copy it is done here, when it is asked for. So is work that fails in the copy, which then raises here.
    """
    copy = _Copy.started(work) if fork and can_fork() else None

    @cache
    def answer() -> T:
        packed = copy.answer() if copy else None
        return work() if packed is None else pickle.loads(packed)

    try:
        yield answer
        answer()
    finally:
        if copy:
            copy.close()


class _Copy:
    """It leaves its answer in a file in memory, and then says so down a pipe."""

    def __init__(self, process: int, file: int, pipe: int) -> None:
        self._process, self._file, self._pipe = process, file, pipe
        self._answered = False

    @classmethod
    def started(cls, work: Callable[[], Any]) -> "_Copy | None":
        opened: list[int] = []
        try:
            opened.append(os.memfd_create("ifccheck"))
            opened += os.pipe()
            process = os.fork()
        except (OSError, AttributeError):
            for each in opened:
                os.close(each)
            return None
        file, listen, tell = opened
        if process:
            os.close(tell)
            return cls(process, file, listen)
        try:
            signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent stops it, in a way that lets it tidy up
            signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
            sys.stderr = open(2, "w", closefd=False)  # noqa: SIM115 - the progress line may have held the old one's lock
            with open(file, "wb") as stream:
                stream.write(dumps(work()))
            os.write(tell, b".")
        finally:
            os._exit(0)

    def answer(self) -> bytes | None:
        if not os.read(self._pipe, 1):
            return None
        self._answered = True
        with open(self._file, "rb", closefd=False) as stream:
            stream.seek(0)
            return stream.read()

    def close(self) -> None:
        if self._answered:  # all that it has left to do is to give its memory back, which is not worth waiting for
            threading.Thread(target=self._wait, daemon=True).start()
        else:
            with suppress(ProcessLookupError):
                os.kill(self._process, signal.SIGTERM)
            self._wait()
        os.close(self._file)
        os.close(self._pipe)

    def _wait(self) -> None:
        with suppress(ChildProcessError):
            os.waitpid(self._process, 0)
