"""Setting up the command's own process, which does one large job and ends. A library must do none of this."""

import ctypes
import gc
import os
import sys
from contextlib import suppress

# From glibc's malloc.h.
_TRIM_THRESHOLD, _TOP_PAD, _MMAP_THRESHOLD = -1, -2, -3
_kept: list[object] = []


def tune() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small: threads only add start-up time
    gc.set_threshold(2_000_000, 20, 100)  # the libraries load half a million objects that live to the end
    if sys.platform == "linux":
        # Or each large temporary array is handed back to the system, and the next one faulted in afresh.
        with suppress(OSError, AttributeError):
            for option, size in ((_MMAP_THRESHOLD, 32 << 20), (_TRIM_THRESHOLD, 256 << 20), (_TOP_PAD, 16 << 20)):
                ctypes.CDLL(None).mallopt(option, size)


def keep(value: object) -> None:
    """Until the next call or the end of the process, which frees it far sooner than Python would."""
    _kept[:] = [value, _kept]  # a cycle, which only the collector could free


def leave() -> None:
    gc.freeze()  # or Python would search everything for cycles as it exits
