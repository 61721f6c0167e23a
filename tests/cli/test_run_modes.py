import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

from ifccheck import api, pipeline
from ifccheck.cli import each, store, watch
from ifccheck.outputs.window.review import Review
from tests.buildings import STATED_TOML, bay


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("IFCCHECK_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def runs(monkeypatch):
    """Grows by one for each check that is really made."""
    made, run = [], pipeline.run
    monkeypatch.setattr(pipeline, "run", lambda *arguments: made.append(1) or run(*arguments))
    return made


def test_explain_answers_from_the_stored_result_word_for_word(ifccheck, model, cache, runs, monkeypatch):
    bay("W16X26").save(model)
    ifccheck(model, "--format", "json")
    stored = [ifccheck("explain", model, name) for name in ("B1", "Column A1", "Brace A1")]
    assert len(runs) == 1 and "Fix" in stored[0][1]
    monkeypatch.setenv("IFCCHECK_CACHE", "off")
    assert [ifccheck("explain", model, name) for name in ("B1", "Column A1", "Brace A1")] == stored
    assert len(runs) == 4


def test_the_window_shows_the_same_from_a_stored_result(model, cache, runs):
    bay("W16X26").save(model)
    reviews = [Review(store.Store([model], None, None, None).result(lambda stage: None)) for _ in range(2)]
    for review in reviews:
        review.step(1)
    assert len(runs) == 1 and reviews[0].text() == reviews[1].text() and "Fix: Use W" in reviews[1].text()


@pytest.mark.parametrize("change", ["model", "project", "base", "pack", "option", "version"])
def test_a_change_to_any_input_is_checked_again(ifccheck, model, cache, runs, monkeypatch, change):
    Path("pack.toml").write_text("[limits]\nfloor_live = 360")
    Path("base.toml").write_text(STATED_TOML.replace("design = {", 'design = {rules = ["pack.toml"], '))
    Path("bay.toml").write_text('extends = "base.toml"')
    ifccheck("explain", model, "B1")
    if change == "model":
        bay("W18X46").save(model)
    elif change == "version":
        monkeypatch.setattr(store, "VERSION", "99")
    elif change != "option":
        path = Path("bay.toml" if change == "project" else f"{change}.toml")
        path.write_text(path.read_text().replace("360", "480") + "\n# saved again")
    assert ifccheck("explain", model, "B1", *["--method", "asd"] * (change == "option"))[0] in (0, 1)
    assert len(runs) == 2


def test_a_result_is_not_stored_for_a_model_that_was_saved_after_it_was_read(model, cache):
    result = api.check(model)
    bay("W16X26").save(model)
    store.Store([model], None, None, None).save(result)
    assert store.Store([model], None, None, None).load() is None
    store.Store([model], None, None, None).save(api.check(model))
    assert store.Store([model], None, None, None).load().find("B1").section == "W16X26"


def test_an_installed_package_of_rules_is_a_part_of_the_program(tmp_path, monkeypatch):
    before = store._program.__wrapped__()
    (tmp_path / "firm-1.dist-info").mkdir()
    (tmp_path / "firm-1.dist-info" / "METADATA").write_text("Name: firm\nVersion: 1\n")
    (tmp_path / "firm-1.dist-info" / "entry_points.txt").write_text("[ifccheck.rules]\nfirm = firm_rules:RULES\n")
    (tmp_path / "firm_rules.py").write_text("RULES = []")
    monkeypatch.syspath_prepend(tmp_path)
    installed = store._program.__wrapped__()
    os.utime(tmp_path / "firm_rules.py", (1, 1))
    assert before != installed != store._program.__wrapped__()


@pytest.mark.parametrize("damage", [lambda data: data[:-9], lambda data: b"", lambda data: pickle.dumps("other")])
def test_a_damaged_store_is_silently_made_again(ifccheck, model, cache, runs, damage):
    first = ifccheck("explain", model, "B1")
    (stored,) = cache.iterdir()
    stored.write_bytes(damage(stored.read_bytes()))
    assert ifccheck("explain", model, "B1") == ifccheck("explain", model, "B1") == first
    assert len(runs) == 2


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such modes")
def test_a_cache_that_others_can_write_to_is_not_read(ifccheck, model, cache, runs):
    ifccheck("explain", model, "B1")
    assert not any(path.stat().st_mode & 0o077 for path in (cache, *cache.iterdir()))
    cache.chmod(0o777)
    assert ifccheck("explain", model, "B1")[0] == 0 and len(runs) == 2


def test_a_cache_that_cannot_be_made_does_not_stop_a_check(ifccheck, model, cache):
    cache.write_text("a file")
    assert ifccheck(model, "--format", "json")[::2] == (0, "")


def test_the_cache_keeps_only_the_latest_results(ifccheck, model, cache, runs, monkeypatch):
    monkeypatch.setattr(store, "MOST_RESULTS", 2)
    for options in ((), ("--units", "si"), ("--units", "us"), ("--units", "us")):
        ifccheck("explain", model, "B1", *options)
    assert len(list(cache.iterdir())) == 2 and len(runs) == 3


def test_watching_reports_each_save_and_outlives_bad_files(ifccheck, model, monkeypatch):
    whole = model.read_bytes()
    saves = [
        lambda: bay("W16X26").save(model),
        lambda: model.write_bytes(whole[:40]),
        model.unlink,
        lambda: model.write_bytes(whole),
        lambda: Path("bay.toml").write_text("floors = [{"),
        lambda: Path("bay.toml").write_text(STATED_TOML.replace("120 psf", "400 psf")),
    ]
    looks = []

    def pause(seconds):
        looks.append(seconds)
        if len(looks) % 3 == 0:
            if not saves:
                raise KeyboardInterrupt
            saves.pop(0)()

    monkeypatch.setattr(watch.time, "sleep", pause)
    status, out, errors = ifccheck(model, "--watch", "--format", "json")
    first, *later = out.split(" changed\n", 1)[0], *out.split("Watching for a save")[1:]
    assert "Passes" in first
    assert "Newly failing" in later[0] and "W16X26" in later[0]
    assert "Fixed" in later[3] and "Now: Passes" in later[3]
    assert "bay.toml changed" in later[5] and "Newly failing" in later[5]
    assert errors.count("ifccheck: ") == 3 and "not valid TOML" in errors and "fault" not in errors
    assert status == json.loads(Path("reports/bay/result.json").read_text())["exit_status"] == 1


def test_each_model_is_checked_by_itself_and_a_bad_one_stops_no_other(ifccheck, tmp_path):
    for folder, section in (("north", "W18X40"), ("south", "W16X26")):
        os.mkdir(folder)
        bay(section).save(tmp_path / folder / "frame.ifc")
        Path(folder, "ifccheck.toml").write_text(STATED_TOML)
    Path("broken.ifc").write_text("not a model")
    status, out, _ = ifccheck("--each", "broken.ifc", "north/frame.ifc", "south/frame.ifc", "--format", "json")
    assert status == 2 and "3 models: 1 unusable, 1 failing, 1 with nothing failing." in out
    found = {path.parent.name: json.loads(path.read_text())["exit_status"] for path in Path("reports").glob("*/*")}
    assert found == {"north-frame": 0, "south-frame": 1}


def test_models_of_one_name_get_folders_of_their_own():
    paths = [Path(name) for name in ("a/x/m.ifc", "b/x/M.ifc", "x-m.ifc", "a/x/m.ifczip", "n.ifc")]
    names = list(each.folder_names(paths))
    assert len({name.casefold() for name in names}) == 5 and (names[2], names[4]) == ("x-m", "n")


@pytest.mark.parametrize("options", [("--each", "--watch"), ("--jobs", "2"), ("--each", "--previous-bcf", "old.bcf")])
def test_options_that_do_not_go_together_are_refused(ifccheck, model, options):
    status, _, errors = ifccheck(model, *options)
    assert status == 2 and "--each" in errors


def test_an_interruption_that_a_library_turns_into_its_own_error_is_still_an_interruption(model):
    script = """
import signal
from ifccheck.cli import job, main

def loading(*_):
    try:
        signal.raise_signal(signal.SIGINT)
    except KeyboardInterrupt:
        raise ImportError("failed to import") from None

signal.signal(signal.SIGINT, signal.default_int_handler)
job.Job.run = loading
main()
"""
    done = subprocess.run([sys.executable, "-c", script, model], capture_output=True, text=True)
    assert done.returncode == 130 and "interrupted" in done.stderr
