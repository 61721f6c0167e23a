"""Moment connections by flange plates (Manual Part 12), with the stiffeners and doublers that the column needs."""

import math
from functools import partial

from ifccheck.basics.units import INCH, Dim
from ifccheck.basics.workings import QUIET, Work
from ifccheck.codes.aisc360 import j_bolts, j_concentrated, j_elements, j_welds
from ifccheck.codes.aisc360.j_elements import Ply
from ifccheck.codes.manual.copes import holed_flange
from ifccheck.connections.details import beam_ends, parts
from ifccheck.connections.details.parts import plate_of
from ifccheck.connections.details.single_plate import SINGLE_PLATE, WEB_PLATE
from ifccheck.connections.kit import Kit
from ifccheck.connections.trial import Family, Limit, Load, MomentSite, Options, ShearSite, Sizes, Trial, Usage, at_most

MOST_ROWS = 10
CLIP = 0.75 * INCH  # of a stiffener's corner


def flange_force(site: MomentSite, load: Load, work: Work = QUIET) -> float:
    """A weak-axis moment counts as the force that takes as much of a plate's plastic strength."""
    force = work.given("M", abs(load.moment), Dim.MOMENT) / work.given("d", site.beam.d, Dim.SIZE)
    if load.axial:
        force = force + work.given("N", abs(load.axial), Dim.FORCE) / 2
    if load.moment_weak:
        weak = work.given("M_y", abs(load.moment_weak), Dim.MOMENT)
        force = force + 2 * weak / work.given("b_f", site.beam.bf, Dim.SIZE)
    return work.let("P_f", force, Dim.FORCE, "Manual Part 12")


def web_plate(trial: Trial) -> Trial:
    site, sizes = trial.site, trial.sizes
    web = Sizes(bolt=sizes.bolt, rows=sizes.web_rows, thickness=sizes.web_thickness)
    return Trial(SINGLE_PLATE, trial.kit, ShearSite(site.beam, site.support, "flange", restrained=True), web)


def _in_web(limit: Limit, trial: Trial, load: Load, work: Work) -> Usage | None:
    return limit.usage(web_plate(trial), Load(load.combination, shear=load.shear), work)


def _web_fit(trial: Trial, load: Load, work: Work) -> Usage:
    return at_most(beam_ends.line(web_plate(trial)).length, trial.site.beam.h, "", "height of the web")


def plate_length(trial: Trial) -> float:
    kit, sizes = trial.kit, trial.sizes
    held = (sizes.rows - 1) * kit.pitch + 2 * kit.edge(sizes.bolt) if trial.family == BOLTED_PLATES else sizes.length
    return kit.stock.setback + held


def _yielding(trial: Trial, load: Load, work: Work) -> Usage:
    plate, sizes = plate_of(trial), trial.sizes
    free = trial.kit.stock.setback + trial.kit.edge(sizes.bolt)
    pull, push = (
        j_elements.tension_yielding(plate, sizes.width, work),
        j_elements.compression(plate, sizes.width, 0.65 * free),
    )
    return Usage(flange_force(trial.site, load, work), j_elements.weakest(pull, push))


def _edge_weld(trial: Trial, load: Load, work: Work) -> Usage | None:
    """To a column's flange; or, beside its web, along the inside of both flanges."""
    site, weld = trial.site, trial.kit.weld(trial.sizes.edge_weld)
    if site.face == "other":
        return None
    force = flange_force(site, load, work)
    if site.face == "web":
        return Usage(force, j_welds.fillet(weld, _outstand(site), 4, work=work))
    return Usage(force, j_welds.fillet(weld, min(trial.sizes.width, site.support.bf), 2, math.pi / 2, work=work))


def _outstand(site: MomentSite) -> float:
    return max((site.support.bf - site.support.tw) / 2 - CLIP, CLIP)


def _plate_at_column(trial: Trial, load: Load, work: Work) -> Usage | None:
    site, plate = trial.site, plate_of(trial)
    if site.face == "web":
        return Usage(flange_force(site, load, work), j_elements.shear_yielding(plate, 2 * _outstand(site), work))
    if site.face == "flange" and site.support.bf < trial.sizes.width:
        return Usage(flange_force(site, load, work), j_elements.tension_yielding(plate, site.support.bf, work))
    return None


def _edge_weld_size(trial: Trial, load: Load, work: Work) -> Usage:
    return parts.least_weld(trial.sizes.edge_weld, trial.sizes.thickness, trial.site.support.tf)


def _column(state: str, trial: Trial, load: Load, work: Work) -> Usage | None:
    site, bearing = trial.site, trial.sizes.thickness
    if site.face != "flange" or (state == "buckling" and not site.opposed):
        return None
    force, column = flange_force(site, load, work), site.support
    from_end = 0.0 if site.at_top else math.inf
    if state == "flange":
        own = j_concentrated.flange_bending(column, from_end, work)
    elif state == "buckling":
        own = parts.doubled(trial, column, partial(j_concentrated.web_buckling, from_end=from_end, work=work), work)
    else:
        clause = j_concentrated.web_yielding if state == "yielding" else j_concentrated.web_crippling
        own = parts.doubled(trial, column, partial(clause, bearing=bearing, from_end=from_end, work=work), work)
    return Usage(force, parts.stiffened(trial, own, 2 * _outstand(site), work))


def _panel_zone(trial: Trial, load: Load, work: Work) -> Usage | None:
    site = trial.site
    if site.face != "flange":
        return None
    moment = work.given("ΣM", abs(load.moment - load.mate), Dim.MOMENT, "what the beams leave unbalanced")
    shear = moment / work.given("d_b", site.beam.d, Dim.SIZE)
    if not site.at_top and site.height > 2 * site.beam.d:
        shear = shear - moment / work.given("H", site.height, Dim.LENGTH)
    clause = partial(j_concentrated.panel_zone, axial_share=site.axial_share, work=work)
    return Usage(work.let("V_r", shear, Dim.FORCE), parts.doubled(trial, site.support, clause, work))


def _bolts(trial: Trial, load: Load, work: Work) -> Usage:
    rows = trial.sizes.rows
    strength = parts.bolt_shear(trial, 2 * rows, 1, work, run=(rows - 1) * trial.kit.pitch)
    return Usage(flange_force(trial.site, load, work), strength)


def _ply(trial: Trial, part: str) -> tuple[Ply, float]:
    beam = trial.site.beam
    return (plate_of(trial), trial.sizes.width) if part == "plate" else (parts.flange_of(beam), beam.bf)


def _holes(part: str, trial: Trial, load: Load, work: Work) -> Usage:
    kit, sizes = trial.kit, trial.sizes
    bolt, ply = kit.bolt(sizes.bolt), _ply(trial, part)[0]
    strength = j_bolts.bearing(bolt, ply, sizes.rows, kit.edge(bolt.d), kit.pitch, 2, 1, work)
    return Usage(flange_force(trial.site, load, work), strength)


def _block(part: str, trial: Trial, load: Load, work: Work) -> Usage:
    """The two outer strips, or in the plate the middle one if that is narrower. The gauge is half of the flange."""
    kit, sizes, (ply, width), gauge = trial.kit, trial.sizes, _ply(trial, part), trial.site.beam.bf / 2
    run, hole = (sizes.rows - 1) * kit.pitch + kit.edge(sizes.bolt), kit.net_hole(sizes.bolt)
    across = max(min(width - gauge, gauge) - hole, 0.0)
    strength = j_elements.block_shear(ply, 2 * run, 2 * (run - (sizes.rows - 0.5) * hole), across, work=work)
    return Usage(flange_force(trial.site, load, work), strength)


def _net_plate(trial: Trial, load: Load, work: Work) -> Usage:
    width = trial.sizes.width
    net = min(width - 2 * trial.kit.net_hole(trial.sizes.bolt), 0.85 * width)
    return Usage(flange_force(trial.site, load, work), j_elements.tension_rupture(plate_of(trial), net, work))


def _net_flange(trial: Trial, load: Load, work: Work) -> Usage | None:
    strength = holed_flange(trial.site.beam, 2 * trial.kit.net_hole(trial.sizes.bolt), work)
    return strength and Usage(abs(load.moment), strength, Dim.MOMENT)


def _welds(trial: Trial, load: Load, work: Work) -> Usage:
    strength = j_welds.fillet(trial.kit.weld(trial.sizes.weld), trial.sizes.length, 2, end_loaded=True, work=work)
    return Usage(flange_force(trial.site, load, work), strength)


def _base_metal(trial: Trial, load: Load, work: Work) -> Usage:
    ply = min(plate_of(trial), parts.flange_of(trial.site.beam), key=lambda each: each.t * each.fu)
    return Usage(flange_force(trial.site, load, work), j_elements.shear_rupture(ply, 2 * trial.sizes.length, work))


def _lagging_plate(trial: Trial, load: Load, work: Work) -> Usage:
    length, width = work.given("l", trial.sizes.length, Dim.SIZE), work.given("w", trial.sizes.width, Dim.SIZE)
    lag = work.let("U", 3 * length**2 / (3 * length**2 + width**2), clause="Table D3.1")
    return Usage(flange_force(trial.site, load, work), j_elements.tension_rupture(plate_of(trial), lag * width, work))


def _weld_size(trial: Trial, load: Load, work: Work) -> Usage:
    return parts.least_weld(trial.sizes.weld, trial.sizes.thickness, trial.site.beam.tf)


def _weld_room(trial: Trial, load: Load, work: Work) -> Usage:
    return at_most(trial.sizes.weld, j_welds.largest_size(trial.sizes.thickness), "J2.2b", "largest fillet on an edge")


def _options(kit: Kit, site: MomentSite, bolt: float) -> dict[str, range | tuple[float, ...]]:
    stock = kit.stock
    return {
        "thickness": tuple(t for t in stock.plates if t <= 3.01 * INCH),
        "edge_weld": (*stock.welds[1:], *(t for t in stock.plates if stock.welds[-1] < t <= 1.6 * INCH)),
        "web_rows": beam_ends.row_options(kit, ShearSite(site.beam, site.support, "flange", restrained=True), bolt),
        "web_thickness": stock.plates[:4],
        "stiffener": parts.reinforcing(kit),
        "doubler": parts.reinforcing(kit),
    }


def _bolted_options(kit: Kit, site: MomentSite, bolt: float) -> Options | None:
    if site.beam.bf < 6 * bolt:
        return None
    return _options(kit, site, bolt) | {"rows": range(2, MOST_ROWS + 1), "width": (kit.rounded(site.beam.bf),)}


def _welded_options(kit: Kit, site: MomentSite, bolt: float) -> Options | None:
    width = max(kit.rounded(site.beam.bf) - 2 * kit.stock.step, 2 * kit.stock.step)
    lengths = [width + 2 * kit.stock.step * n for n in range(16)]
    return _options(kit, site, bolt) | {"width": (width,), "length": lengths, "weld": kit.stock.welds[2:]}


def _words(trial: Trial) -> str:
    kit, sizes = trial.kit, trial.sizes
    held = f"2 fillets {kit.size(sizes.weld, sizes.length)}"
    if trial.family == BOLTED_PLATES:
        held = kit.bolts(2 * sizes.rows, sizes.bolt)
    ending = "the same on the other beam" if trial.site.face == "other" else f"fillets {kit.size(sizes.edge_weld)}"
    return (
        f"Flange plates {kit.size(sizes.thickness, sizes.width, plate_length(trial))}, each with {held}, and {ending}; "
        f"web plate {kit.size(sizes.web_thickness)} with {kit.bolts(sizes.web_rows, sizes.bolt)}{parts.extras(trial)}"
    )


def _of_web(limit: Limit) -> Limit:
    return Limit(limit.id, partial(_in_web, limit), tuple(f"web_{cure}" for cure in limit.cures), demand=_web_shear)


def _web_shear(site: MomentSite, load: Load) -> float:
    return abs(load.shear)


_of_flange = partial(Limit, demand=flange_force)
_SHARED = (
    _of_flange("flange_plate_yielding", _yielding, ("thickness",)),
    _of_flange("flange_plate_end", _plate_at_column, ("thickness",)),
    Limit("edge_weld_size", _edge_weld_size, ("edge_weld",), proportion=True),
    _of_flange("edge_weld", _edge_weld, ("edge_weld",)),
    *map(_of_web, WEB_PLATE),
    Limit("panel_zone", _panel_zone, ("doubler",)),
    _of_flange("flange_bending", partial(_column, "flange"), ("stiffener",)),
    _of_flange("web_yielding", partial(_column, "yielding"), ("stiffener", "doubler")),
    _of_flange("web_crippling", partial(_column, "crippling"), ("stiffener", "doubler")),
    _of_flange("web_buckling", partial(_column, "buckling"), ("stiffener", "doubler")),
    Limit("fit", _web_fit, proportion=True),
    Limit("spacing", parts.bolt_spacing, proportion=True),
)
BOLTED_PLATES = Family(
    "bolted flange plates",
    (
        Limit("flange_rupture", _net_flange),
        _of_flange("flange_bolts", _bolts, ("rows",)),
        _of_flange("flange_bearing", partial(_holes, "flange"), ("rows",)),
        _of_flange("flange_block_shear", partial(_block, "flange"), ("rows",)),
        _of_flange("flange_plate_rupture", _net_plate, ("thickness",)),
        _of_flange("flange_plate_bearing", partial(_holes, "plate"), ("thickness",)),
        _of_flange("flange_plate_block_shear", partial(_block, "plate"), ("thickness",)),
        *_SHARED,
    ),
    _bolted_options,
    _words,
)
WELDED_PLATES = Family(
    "welded flange plates",
    (
        Limit("weld_size", _weld_size, ("weld",), proportion=True),
        _of_flange("weld", _welds, ("length", "weld")),
        Limit("weld_room", _weld_room, ("thickness",), proportion=True),
        _of_flange("flange_plate_rupture", _lagging_plate, ("thickness",)),
        _of_flange("base_metal", _base_metal, ("length",)),
        *_SHARED,
    ),
    _welded_options,
    _words,
)
