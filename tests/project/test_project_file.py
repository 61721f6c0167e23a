import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifccheck.basics.errors import InputError
from ifccheck.basics.units import PSF, Units
from ifccheck.model import Member, Model
from ifccheck.project.finding import find_project
from ifccheck.project.project import open_project
from ifccheck.project.schema import ProjectFile
from ifccheck.project.settings import Settings

TEXT = '# Büro\n[design]\nmethod = "ASD"\n\n[[floors]]\nselect = "IfcSlab"\ndead = "100 psf"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("text", [TEXT, TEXT.replace("\n", "\r\n"), TEXT.replace("\n", "\r"), TEXT.upper()])
def test_it_opens_however_it_was_saved(tmp_path, encoding, text):
    (tmp_path / "p.toml").write_bytes(text.encode(encoding))
    file = open_project(tmp_path / "p.toml").file
    assert (file.design.method, file.floors[0].dead) == ("ASD", pytest.approx(100 * PSF))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[[floors]]\n[[floors]]\nded = "1 psf"', r"floors\[2\].ded: unknown key; did you mean `dead`"),
        ("[desing]", "did you mean `design`"),
        ('[[floors]]\ndead = "100 ft"', r"floors\[1\].dead: .* is not a pressure"),
        ("[[floors]]\ndead = 100", "has no unit"),
        ("[[floors]]\ndead = 100 psf", "line 2.* go in quotes"),
        ('[[floors]]\ndead = "-5 psf"', "greater than or equal to 0"),
        ('[floors]\ndead = "1 psf"', r"write \[\[floors\]\]"),
        ("[seismic]\nsds = 0,15", "decimal comma"),
        ("[design]\nmethod = “ASD”", "curly quotes"),
        ('[design]\nmethod = "LFRD"', "'LRFD' or 'ASD'"),
        ('[design]\nloads = "ASCE 7-98"', "ASCE 7-22"),
        ('[design]\nsteel = "AISC ASD 1989"\nmethod = "LRFD"', "must be ASD"),
    ],
)
def test_a_wrong_file_gets_one_message_that_names_the_place(tmp_path, text, message):
    (tmp_path / "p.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message) as caught:
        open_project(tmp_path / "p.toml")
    assert "\n" not in str(caught.value)


def test_the_file_named_after_the_model_is_found_before_the_shared_one(tmp_path):
    model = tmp_path / "Tower.IFC"
    assert find_project([model]) is None
    (tmp_path / "ifccheck.toml").touch()
    assert find_project([model]).name == "ifccheck.toml"
    (tmp_path / "tower.TOML").touch()
    assert find_project([model]).name.lower() == "tower.toml"


def test_later_blocks_win_key_by_key_and_all_of_them_over_the_model():
    member = Member(key=7, stated={"studs": 10, "camber": "1 in", "shored": True})
    blocks = [{"studs": 20, "ends": "fixed"}, {"select": "mine", "studs": 30}, {"select": "other", "shored": False}]
    model = Model(members=(member,), selections={"mine": frozenset({7}), "other": frozenset()})
    stated = Settings(open_project({"members": blocks}), model, Units.US).member(member)
    assert (stated.studs, stated.ends, stated.camber, stated.shored) == (30, "fixed", pytest.approx(0.0254), True)


def _keys():
    schema = ProjectFile.model_json_schema()
    return sorted({key for table in (schema, *schema["$defs"].values()) for key in table.get("properties", ())})


VALUES = st.recursive(
    st.booleans() | st.integers() | st.floats() | st.sampled_from(["1 ft", "5 psf", "-2 kN", "fixed", "", "B"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(_keys()), inner, max_size=3),
    max_leaves=8,
)


@settings(max_examples=200)
@given(st.dictionaries(st.sampled_from(sorted(ProjectFile.model_fields)), VALUES, max_size=2))
def test_any_table_is_accepted_or_refused_but_never_crashes(data):
    with contextlib.suppress(InputError):
        assert isinstance(open_project(data).file, ProjectFile)
