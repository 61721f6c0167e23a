import json
from pathlib import Path
from xml.etree import ElementTree as xml

import pytest
from markdown_it import MarkdownIt

from tests.buildings import AWKWARD, STATED_TOML, bay

# A W18X35 under this floor has a bending ratio of 174.2 / 165.9 = 1.05 by ASD.
ACCEPT = '[[accepted]]\nselect = \'Name="B1"\'\nkind = "flexure"\nreason = "Propped by a wall"\n'


@pytest.fixture
def accept(ifccheck, model):
    def check(blocks, frame=None, limit=200):
        (frame or bay("W18X35")).save(model)
        limits = STATED_TOML.replace('ends = "pinned"', f'ends = "pinned", total_deflection = {limit}')
        Path("bay.toml").write_text(limits + blocks)
        status, out, _ = ifccheck(model, "--format", "json,junit", "--method", "asd", "-o", "out")
        assert bool(xml.parse("out/junit.xml").findall(".//failure")) == (status == 1)
        members = json.loads(Path("out/result.json").read_text("utf-8"))["members"]
        return status, out, next(member for member in members if member["name"] == "B1")

    return check


def test_an_accepted_failure_stays_in_the_report_and_leaves_the_exit_status(accept):
    status, out, beam = accept(ACCEPT + "ratio = 1.05")
    assert (status, beam["status"], beam["accepted"]) == (0, "fail", "Propped by a wall")
    assert "1 member accepted" in out and "W18X35" in out


@pytest.mark.parametrize(
    ("blocks", "warning"),
    [
        (ACCEPT + "ratio = 1.03", "accepts 1.03"),
        (ACCEPT, "states no `ratio`"),
        (ACCEPT.replace("flexure", "shear"), "matches nothing"),
    ],
)
def test_it_counts_again_when_the_acceptance_does_not_cover_it(accept, blocks, warning):
    status, out, beam = accept(blocks)
    assert (status, beam["accepted"]) == (1, None) and warning in out


def test_accepting_a_ratio_does_not_accept_losing_a_support(accept):
    frame = bay("W18X35")
    frame.change("B1", end=(11, 21, frame.parts["B1"].end[2]))
    status, _, beam = accept(ACCEPT + "ratio = 9", frame)
    assert (status, beam["accepted"]) == (1, None)


@pytest.mark.parametrize(("short", "accepted"), [(0.1, "Cambered"), (0.95, None)])
def test_accepting_a_check_does_not_accept_another_reason_for_review(accept, short, accepted):
    frame = bay("W18X40")
    del frame.parts["B1"]
    frame.beam("B1", "W18X40", (11, 0), (11, 24), 13.5, cutback=short)
    camber = ACCEPT.replace("flexure", "deflection_total").replace("Propped by a wall", "Cambered")
    _, _, beam = accept(f"{camber}ratio = 9\n", frame, limit=300)
    assert (beam["status"], beam["accepted"]) == ("review", accepted) and "camber" in beam["reason"]


def test_strict_also_fails_on_review(ifccheck, model):
    Path("bay.toml").write_text(STATED_TOML.partition("wind")[0])  # with no site loads, braces are for review
    assert ifccheck(model, "--format", "junit")[0] == 0
    assert ifccheck(model, "--format", "junit", "--strict")[0] == 1
    assert {failure.get("type") for failure in xml.parse("reports/bay/junit.xml").iter("failure")} == {"review"}


def test_names_stay_text_in_junit_and_markdown(ifccheck, model):
    name = AWKWARD + "|[x](y)*z*"
    frame = bay(names=(name, "B2"))
    frame.change(name, end=(11, 21, frame.parts[name].end[2]))
    ifccheck(frame.save(model), "--format", "junit,md", "-o", "out")
    assert any(case.get("name").startswith(name) for case in xml.parse("out/junit.xml").iter("testcase"))
    page = MarkdownIt("commonmark").enable("table").render(Path("out/summary.md").read_text("utf-8"))
    assert "<table>" in page and "=1+1&lt;b&gt;&amp;&lt;/script&gt;|[x](y)*z*" in page
