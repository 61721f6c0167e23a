"""Setting up the command's own process, which does one large job and ends. A library must do none of this."""

import gc
import os
import signal
import threading

interrupted = threading.Event()  # a library that is loading can turn Ctrl-C into an error of its own
_kept: list[object] = []


def tune() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small: threads only add start-up time
    gc.set_threshold(2_000_000, 20, 100)  # the libraries load half a million objects that live to the end
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)


def _interrupt(*_: object) -> None:
    interrupted.set()
    raise KeyboardInterrupt


def keep(value: object) -> None:
    """Until the next call or the end of the process, which frees it far sooner than Python would."""
    _kept[:] = [value, _kept]  # a cycle, which only the collector could free


def leave() -> None:
    gc.freeze()  # or Python would search everything for cycles as it exits
