"""Every rule, in the order in which they run."""

from ifccheck.checks.bearing_rule import BEARING
from ifccheck.checks.composite.rule import COMPOSITE
from ifccheck.checks.deflection_rule import DEFLECTION
from ifccheck.checks.joint_rules import JOINT_RULES
from ifccheck.checks.joist_rule import JOISTS
from ifccheck.checks.ledger import Listed, Rule
from ifccheck.checks.openings.rule import OPENINGS
from ifccheck.checks.own_rules import own_rules
from ifccheck.checks.seismic.rule import SEISMIC
from ifccheck.checks.strength_rule import STRENGTH
from ifccheck.checks.vibration.rule import VIBRATION

# Rules on the structure as a whole. Each gives findings of that kind.
BUILDING_RULES = (
    Listed("unsupported", "Every load has a path to the ground", "ASCE 7 1.4.1"),
    Listed("equilibrium", "The reactions of each load case balance its loads", "Statics"),
    Listed("unreadable", "Every member, slab and wall could be read", "The model"),
    Listed("duplicate", "No member is modelled twice", "The model"),
    Listed("section_mismatch", "A member's name and its solid agree", "The model"),
    Listed("transfer", "Columns and walls that stand on beams or slabs", "The load path"),
    Listed("slab_span", "A slab or deck spans no further than is usual", "Rule pack, [slab_spans]"),
    Listed("assumed_moment_frames", "Moment frames that are needed but not stated", "ASCE 7 12.1.3"),
    Listed("discontinuity", "Frames and walls run to the ground", "ASCE 7 12.3.3"),
    Listed("one_way_bracing", "A tension-only brace has a partner of the opposite slope", "ASCE 7 1.4.1"),
    Listed("no_lateral_system", "Every storey is held sideways and in twist", "ASCE 7 1.4.1, 12.1.3"),
    Listed("unstable", "No mechanism, and no load past buckling", "AISC 360 C1, C2"),
    Listed("drift", "Storey and total drift", "ASCE 7 12.12.1, Appendix CC"),
    Listed("stability", "Stability coefficient", "ASCE 7 12.8.7; AISC 360 Appendix 7"),
    Listed("irregularity", "Torsional, soft-storey and discontinuity irregularities", "ASCE 7 12.3.2"),
    Listed("seismic_system", "Category and height limits of the seismic system", "ASCE 7 Table 12.2-1"),
    Listed("seismic_method", "Where equivalent lateral forces are allowed", "ASCE 7 12.6"),
    Listed("overturning", "Overturning of the whole building", "ASCE 7 12.8.5"),
    Listed("penetration", "Ducts and pipes through steel members", "AISC Design Guide 2"),
    Listed("uplift", "Net uplift at a base", "ASCE 7 2.3, 2.4"),
)


def member_rules(*added: Rule) -> tuple[Rule, ...]:
    """The shipped ones, then those `added`. The firm's own come last, and see the results of all the others."""
    shipped = (STRENGTH, DEFLECTION, OPENINGS, BEARING, JOISTS, SEISMIC, COMPOSITE, VIBRATION)
    taken = frozenset(listed.id for lines in (*(rule.lists for rule in shipped), BUILDING_RULES) for listed in lines)
    return (*shipped, *added, *own_rules(taken))


def rules() -> list[Listed]:
    """What `ifccheck rules` prints."""
    return [listed for rule in member_rules() for listed in rule.lists] + [*BUILDING_RULES, *JOINT_RULES]
