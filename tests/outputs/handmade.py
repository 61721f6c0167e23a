"""A result put together by hand, so that the outputs can be tested with any ratios and no engineering."""

from dataclasses import MISSING, fields
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import shapely

from ifccheck.basics.notes import Assumption, Basis, Chapter, Column, Table
from ifccheck.basics.units import Dim, Units
from ifccheck.checks.check import Check
from ifccheck.framing.structure import GROUND, End, Level, Span, Structure
from ifccheck.lateral.system import Frame, LateralSystem
from ifccheck.loads.floors import Floors, Panel
from ifccheck.model import GridLine, Member, Model, Piece, Slab, SourceFile
from ifccheck.result.result import Balance, MemberDiagram, MemberResult, Reaction, Result

BAY, STOREY, CAPACITY = 8.0, 4.0, 400e3
SHA256 = "5f" * 32
OUTLINE = shapely.union_all(
    [shapely.box(-0.1, 0.2, 0.1, 0.22), shapely.box(-0.1, -0.22, 0.1, -0.2), shapely.box(-0.005, -0.2, 0.005, 0.2)]
)


def handmade(bays=2, storeys=2, ratio=lambda name: 0.8, rename=lambda name: name, units=Units.US, findings=()):
    """Square bays of beams on columns. Beams are named like `B1.0.0x` (storey, i, j, direction), columns `C1.0.0`."""
    lines = range(bays + 1)
    node = {at: index for index, at in enumerate(product(range(storeys + 1), lines, lines))}
    nodes = np.array([(i * BAY, j * BAY, level * STOREY) for level, i, j in node])
    bars = {}
    for level, i, j in (at for at in node if at[0]):
        bars[f"C{level}.{i}.{j}"] = ((level - 1, i, j), (level, i, j))
        for way, end in (("x", (level, i + 1, j)), ("y", (level, i, j + 1))):
            if end in node:
                bars[f"B{level}.{i}.{j}{way}"] = ((level, i, j), end)
    key = {name: index for index, name in enumerate(bars)}
    graph, members, spans, results = nx.DiGraph(), [], [], []
    for name, (start, end) in bars.items():
        column, guid = name[0] == "C", f"{key[name]:022d}"
        under = [key.get("C{}.{}.{}".format(*at), GROUND) for at in ((start,) if column else (start, end))]
        graph.add_edges_from((key[name], each) for each in under)
        up = (1.0, 0.0, 0.0) if column else (0.0, 0.0, 1.0)
        piece = Piece(tuple(nodes[node[start]]), tuple(nodes[node[end]]), up)
        members.append(Member(key=key[name], guid=guid, name=rename(name), pieces=(piece,), outline=OUTLINE))
        spans.append(Span(key[name], (node[start], node[end]), up, (End("pinned", under[0]), End("pinned", under[-1]))))
        place = (rename(name), f"Level {end[0]}", f"{chr(65 + start[1])}/{start[2] + 1}")
        kind = ("column" if column else "beam", "W18X35", "A992", piece.length, 4e3)
        status, value = "fail" if ratio(name) > 1 else "pass", ratio(name)
        rework = partial(_rework, CAPACITY)
        check = Check(
            "flexure", "F2", "1.2D + 1.6L", value * CAPACITY, CAPACITY, value, status, Dim.MOMENT, rework=rework
        )
        verdict = (status, "too weak in bending" if value > 1 else "", value, True, (), {}, (check,))
        results.append(MemberResult(key[name], guid, key[name], *place, *kind, *verdict))
    side = bays * BAY
    plan = shapely.box(0, 0, side, side)
    levels = tuple(Level(f"Level {level}", level * STOREY) for level in range(storeys + 1))
    slabs = tuple(
        Slab(key=len(key) + at, name=f"Slab {at}", plan=plan, plane=(0, 0, level.elevation + 0.35), thickness=0.13)
        for at, level in enumerate(levels[1:])
    )
    grids = [GridLine(chr(65 + i), (i * BAY, 0), (i * BAY, side)) for i in lines]
    grids += [GridLine(str(j + 1), (0, j * BAY), (side, j * BAY)) for j in lines]
    in_frame = tuple(key[name] for name, (start, end) in bars.items() if start[2] == end[2] == 0)
    columns = (Column("z", "Height", Dim.LENGTH), Column("shear", "V_x", Dim.FORCE))
    rows = tuple((level.elevation, 90e3 * (storeys - at)) for at, level in enumerate(levels[1:]))
    return _result(
        name=rename("Handmade"),
        units=units,
        method="LRFD",
        standards=("AISC 360-22", "ASCE 7-22"),
        project_file=None,
        members=tuple(results),
        findings=tuple(findings),
        assumptions=(Assumption("Floors are offices.", "floors.occupancy"),),
        basis=(Basis("Floors", "Live load", "50 psf", "assumed"), Basis("Design", "Method", "LRFD", "project")),
        omissions=("Fatigue is not checked.",),
        loads={"D": Balance((0, 0, -900e3), (0, 0, 800e3), (0, 0, -100e3))},
        reactions=(Reaction(0, "A/1", (0, 0, 0), {"D": (0, 0, 800e3, 0, 0, 0)}),),
        chapters=(Chapter("wind", "Wind", tables=(Table("shear", "Storey shear", columns, rows, ("z", "shear")),)),),
        model=Model(tuple(members), slabs, grids=tuple(grids), files=(SourceFile("made.ifc", SHA256, "IFC4", "", 1),)),
        structure=Structure(nodes, tuple(spans), (), {}, levels, {}, {}, graph, frozenset(key.values())),
        floors=Floors(tuple(Panel(s.key, plan, (1, 0), False, "office", 4e3, 2.4e3) for s in slabs), {}, {}),
        lateral=LateralSystem(frames=(Frame("Line 1", "moment", (0, 0), (side, 0), in_frame),)),
        slab_supports={},
        diagram=_diagram,
    )


def _result(**given):
    """Whatever else a result must have is left empty."""
    needed = [field.name for field in fields(Result) if field.default is field.default_factory is MISSING]
    return Result(**dict.fromkeys(needed, ()) | given)


def _rework(capacity, work):
    fy = work.given("F_y", 345e6, Dim.STRESS)
    work.let("φM_n", 0.9 * fy * work.given("Z_x", capacity / 0.9 / 345e6, Dim.MODULUS), Dim.MOMENT, "F2-1")


def _diagram(key):
    x, load = np.linspace(0, BAY, 21), 30e3
    shear, moment, sag = load * (BAY / 2 - x), load * x * (BAY - x) / 2, -0.02 * np.sin(np.pi * x / BAY)
    return MemberDiagram("1.2D + 1.6L", x, (0, BAY), load + 0 * x, (), 0 * x, shear, moment, 0 * x, sag)
