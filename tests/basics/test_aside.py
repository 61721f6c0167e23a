import gc
import os
import signal
import time

import pytest

from ifccheck.basics.aside import aside, can_fork
from ifccheck.basics.collector import collector_paused
from ifccheck.basics.files import replacing

forking = pytest.mark.skipif(not can_fork(), reason="only Linux forks, and only with a second core")


@pytest.mark.parametrize("fork", [False, True])
def test_the_work_is_done_once_by_the_end_of_the_block(tmp_path, fork):
    with aside(lambda: (tmp_path / str(os.getpid())).touch(exist_ok=False), fork):
        pass
    (worker,) = tmp_path.iterdir()
    assert (worker.name != str(os.getpid())) == (fork and can_fork())


@forking
def test_an_answer_larger_than_a_pipe_comes_back_from_the_copy():
    with aside(lambda: (os.getpid(), list(range(200_000)))) as answer:
        worker, numbers = answer()
    assert worker != os.getpid() and numbers == list(range(200_000)) and answer()[1] is numbers


@forking
@pytest.mark.parametrize("fault", [lambda: os.kill(os.getpid(), signal.SIGKILL), lambda: lambda: "cannot be pickled"])
def test_work_that_the_copy_cannot_answer_is_done_here(fault):
    here = os.getpid()
    with aside(lambda: "done" if os.getpid() == here else fault()) as answer:
        assert answer() == "done"


def test_work_that_fails_raises_its_own_error_here(tmp_path):
    with pytest.raises(FileNotFoundError), aside(lambda: (tmp_path / "missing" / "file").touch()):
        pass


@forking
def test_an_interruption_stops_the_work_and_leaves_no_scratch_file(tmp_path):
    begun, tell = os.pipe()

    def work():
        with replacing(tmp_path / "report") as scratch:
            scratch.touch()
            os.write(tell, b".")
            for _ in range(600):
                time.sleep(0.1)

    with pytest.raises(KeyboardInterrupt), aside(work):
        os.read(begun, 1)
        raise KeyboardInterrupt
    os.close(begun)
    os.close(tell)
    assert not list(tmp_path.iterdir())


def test_the_collector_runs_again_after_the_outermost_pause_even_on_an_error():
    with pytest.raises(ValueError), collector_paused():
        with collector_paused():
            pass
        assert not gc.isenabled()
        raise ValueError
    assert gc.isenabled()
