"""The command hands work to a copy of itself. That must change nothing but the time."""

import os
from pathlib import Path

import pytest

from ifccheck import api, pipeline
from ifccheck.basics.aside import can_fork
from ifccheck.ifc import read

pytestmark = pytest.mark.skipif(not can_fork(), reason="only Linux forks, and only with a second core")
SAMPLES = Path(__file__).parents[2] / "samples"


@pytest.fixture
def workers(monkeypatch, tmp_path):
    """The processes that have read a model, and those that have checked joints."""
    monkeypatch.setattr(pipeline, "WORTH_FORKING", range(10**6))

    def sign(module, name):
        work = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: (tmp_path / f"{name}.{os.getpid()}").touch() or work(*given))

    sign(read, "read_model")
    sign(pipeline, "check_joints")
    return lambda name: {int(path.suffix[1:]) for path in tmp_path.glob(f"{name}.*")}


@pytest.mark.parametrize("sample", ["office.ifc", "moment_frame.ifc"])
def test_the_outputs_are_those_of_one_process_byte_for_byte(ifccheck, workers, sample):
    ifccheck(SAMPLES / sample, "--format", "json,html", "-o", "two")
    for work in ("read_model", "check_joints"):
        assert len(workers(work)) == 1 and os.getpid() not in workers(work)
    for path in api.write(api.check(SAMPLES / sample), "one", ["json", "html"]):
        assert path.read_bytes() == Path("two", path.name).read_bytes()


def test_a_wrong_statement_about_joints_is_still_one_message(ifccheck, workers, model):
    model.with_suffix(".toml").write_text('[[connections]]\nbolt_grade = "A999"')
    status, _, error = ifccheck(model, "--format", "json")
    assert status == 2 and error.count("\n") == 1 and "A999" in error and not Path("reports").exists()


def test_joints_that_stop_with_a_fault_are_reported_as_missing(ifccheck, workers, model, monkeypatch):
    monkeypatch.delenv("IFCCHECK_DEBUG", raising=False)
    monkeypatch.setattr(pipeline, "check_joints", lambda *_: 1 / 0)
    assert "The check of the joints stopped" in " ".join(ifccheck(model, "--format", "json")[1].split())
