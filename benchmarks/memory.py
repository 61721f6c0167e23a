"""The memory of a process and its copies together, on Linux."""

import time
from contextlib import suppress
from pathlib import Path
from subprocess import Popen

PAUSE = 0.05  # seconds between looks. Each slows the process, so a run that is watched is not timed.


def watched(process: Popen[bytes]) -> float:
    """Waits for it to end, and gives the most bytes that it had at any look. A page that is shared counts once."""
    peak = 0
    while process.poll() is None:
        peak = max(peak, _proportional(process.pid))
        time.sleep(PAUSE)
    return peak


def _proportional(pid: int) -> int:
    with suppress(OSError, IndexError):  # it has just ended
        own = int(Path(f"/proc/{pid}/smaps_rollup").read_text(encoding="utf-8").partition("\nPss:")[2].split()[0])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text(encoding="utf-8").split()
        return 1024 * own + sum(_proportional(int(child)) for child in children)
    return 0
