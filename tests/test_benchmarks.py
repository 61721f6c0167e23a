"""The benchmark's own parts. Nothing here is timed."""

import pytest

import ifccheck
from benchmarks.measure import ROOT, Run
from benchmarks.parts import at_most
from benchmarks.tables import figures, rewrite
from benchmarks.towers import SIZES, Size, save_tower, tower
from samples.builder import Bar


@pytest.mark.parametrize(("name", "members"), [("1k", 1001), ("10k", 10860), ("50k", 55300)])
def test_the_towers_have_the_members_that_the_manual_says(name, members):
    storey = tower(SIZES[name]._replace(storeys=1))
    assert SIZES[name].storeys * sum(isinstance(part, Bar) for part in storey.parts.values()) == members


def test_a_tower_is_sound_and_its_project_file_is_found(tmp_path, monkeypatch):
    monkeypatch.setitem(SIZES, "tiny", Size(2, 2, 2, 2, 8))
    result = ifccheck.check(save_tower("tiny", tmp_path))
    assert result.project_file == "tower-tiny.toml"
    assert {member.status for member in result.members} == {"pass"}


def test_new_figures_replace_the_old_and_leave_the_rest_of_the_page(tmp_path):
    page = tmp_path / "performance.md"
    page.write_bytes((ROOT / "docs" / "performance.md").read_bytes())
    for seconds in (1.25, 2.75):
        runs = {"shed": Run(seconds, {"Reading": seconds}, 12, 0)}
        rewrite(page, figures([at_most("shed", seconds, 2, " s")], runs))
    text = " ".join(page.read_text(encoding="utf-8").split())
    assert "| shed | 2.75 s | 2 s or less | no |" in text
    assert "1.25" not in text
    assert "## Method" in text
