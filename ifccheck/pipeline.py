"""The one way through: IFC, model, structure, loads, response, checks, result."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

from ifccheck.basics.aside import aside, can_fork
from ifccheck.basics.collector import collector_paused
from ifccheck.basics.files import paths_among
from ifccheck.basics.guard import guarded
from ifccheck.basics.notes import Hold, Notes
from ifccheck.basics.units import Units
from ifccheck.checks.building import Building
from ifccheck.checks.catalogue import member_rules
from ifccheck.checks.members import MemberChecker
from ifccheck.checks.penetrations.rule import check_penetrations
from ifccheck.checks.storeys import check_storeys
from ifccheck.connections.joints import check_joints
from ifccheck.connections.net_areas import net_area_rule
from ifccheck.connections.records import Connection
from ifccheck.framing.frame import frame
from ifccheck.identify.identify import identify, natural_units
from ifccheck.ifc.early import Reader, read
from ifccheck.lateral.find import find_lateral_system
from ifccheck.loads.assumed_floors import assume_floors
from ifccheck.loads.combinations import combine
from ifccheck.loads.gravity import gravity_loads
from ifccheck.loads.lateral_actions import LateralActions, add_lateral_loads
from ifccheck.model import Model
from ifccheck.project.project import Project
from ifccheck.project.properties import check_properties
from ifccheck.project.settings import Settings
from ifccheck.project.tables.members import MemberBlock
from ifccheck.response.analyser import Analyser
from ifccheck.result.assemble import assemble
from ifccheck.result.result import Result
from ifccheck.sections.section import Section
from ifccheck.sizing.fixes import find_fixes, with_fixes
from ifccheck.sizing.resize import Examined, Sizer

if TYPE_CHECKING:
    from ifccheck.ifc.source import ModelSource

Progress = Callable[[str], None]
WORTH_FORKING = range(500, 100_000)  # members; with more, what a copy adds to the memory matters


def silently(stage: str) -> None:
    """Progress that nobody watches."""


@collector_paused()
def run(
    sources: Sequence["ModelSource"],
    project: Project,
    progress: Progress = silently,
    reader: Reader | None = None,
    fork: bool = False,
) -> Result:
    """A `reader` has already begun on the sources. With `fork`, a copy of this process may check the joints."""
    progress("Reading the model")
    model, notes = reader() if reader else read(sources, project.selectors)
    result = check_model(model, project, notes, progress, fork and can_fork() and len(model.members) in WORTH_FORKING)
    paths = [path.resolve() for path in paths_among(sources)]
    return replace(result, inputs=(*paths, *result.inputs))


def check_model(
    model: Model, project: Project, notes: Notes, progress: Progress = silently, fork: bool = False
) -> Result:
    result, checker, verdicts = examine(model, project, notes, progress, fork)
    progress("Looking for fixes")
    return with_fixes(result, find_fixes(checker, verdicts, notes))


@collector_paused()
def examine(
    model: Model, project: Project, notes: Notes, progress: Progress = silently, fork: bool = False
) -> Examined:
    building = analyse(model, project, notes, progress)
    progress("Checking storeys")
    with guarded("drift, stability and overturning", notes):
        check_storeys(building, notes)
    progress("Checking joints")
    places = notes.sizes()
    with aside(partial(_joints, building, tuple(notes.holds)), fork) as joints:
        if not fork:
            joints()  # now, under its own name in the progress line
        progress("Checking members")
        with guarded("ducts and pipes", notes, building.model.member):
            building = check_penetrations(building, notes)
        checker = MemberChecker(building, member_rules(net_area_rule(lambda: joints()[0])))
        verdicts = checker.check(notes)
    connections, said = joints()
    notes.insert(said, places)
    progress("Gathering the result")
    return Examined(assemble(building, verdicts, notes, connections), checker, verdicts)


def _joints(building: Building, holds: Sequence[Hold]) -> tuple[tuple[Connection, ...], Notes]:
    failure = Notes()
    with guarded("the joints", failure):
        return check_joints(building, holds)
    return (), failure


def sizer(sources: Sequence["ModelSource"], project: Project, no_deeper: bool, progress: Progress = silently) -> Sizer:
    """The model is read once. Each round states its sections as a project file would, and checks it all again."""
    progress("Reading the model")
    (model, notes), rounds = read(sources, project.selectors), count(1)

    def again(sections: Mapping[int, Section]) -> Examined:
        keys: dict[str, set[int]] = {}
        for key, section in sections.items():
            keys.setdefault(section.name, set()).add(key)
        blocks = tuple(MemberBlock(select=f"sized as {name}", section=name) for name in keys)
        selections = {**model.selections, **{f"sized as {name}": frozenset(own) for name, own in keys.items()}}
        file = project.file.model_copy(update={"members": project.file.members + blocks})
        progress(f"Analysis {next(rounds)}")
        return examine(replace(model, selections=selections), replace(project, file=file), deepcopy(notes))

    return Sizer(again, no_deeper)


def analyse(model: Model, project: Project, notes: Notes, progress: Progress = silently) -> Building:
    units = project.file.design.units
    settings = Settings(project, model, Units(units) if units else natural_units(model))
    check_properties(model, notes)
    progress("Identifying sections")
    model = identify(model, settings, notes)
    progress("Tracing the load path")
    structure = frame(model, settings, notes)
    model = assume_floors(model, structure, settings, notes)
    structure, lateral = find_lateral_system(model, structure, settings, notes)
    progress("Applying loads")
    floors, loading = gravity_loads(model, structure, settings, notes)
    progress("Analysing")
    analyser = Analyser(model, structure, lateral, settings, notes)
    structure, actions = analyser.structure, LateralActions()
    with guarded("wind and earthquake", notes, model.member):
        loading, actions = add_lateral_loads(model, structure, lateral, floors, loading, analyser, settings, notes)
    combinations = combine(loading, settings, notes)
    response = analyser.solve(loading, combinations)
    return Building(model, settings, structure, lateral, floors, loading, actions, combinations, response)
