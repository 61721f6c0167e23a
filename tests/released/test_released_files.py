"""Files as a release wrote or read them, in a folder for each `schema` of result.json. Never edit them."""

import json
from pathlib import Path

import pytest

import ifccheck
from ifccheck.outputs.json_file import encode, to_document
from ifccheck.project.project import open_project
from tests.buildings import STATED, bay

each_release = pytest.mark.parametrize("folder", sorted(Path(__file__).parent.glob("[0-9]*")), ids=lambda f: f.name)


def paths(value, path=()):
    if isinstance(value, dict):
        return {found for key, inner in value.items() for found in {(*path, key), *paths(inner, (*path, key))}}
    return {found for inner in value for found in paths(inner, path)} if isinstance(value, list) else set()


@each_release
def test_a_stored_result_still_opens_and_all_its_keys_are_still_written(folder):
    """It is of `bay()`. Its numbers are not compared: a wrong one may be corrected."""
    now = ifccheck.check(bay().to_ifc(), STATED)
    assert not ifccheck.diff(folder, now).changes
    assert paths(json.loads((folder / "result.json").read_bytes())) <= paths(json.loads(encode(to_document(now))))


@each_release
def test_a_project_file_and_a_rule_pack_still_open(folder):
    project = open_project({"extends": folder / "project.toml", "design": {"rules": [str(folder / "pack.toml")]}})
    assert len(project.file.floors) == 2 and project.file.snow.ground and len(project.rules.own) == 1
