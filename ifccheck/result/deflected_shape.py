"""The displaced position of every span, for drawing."""

import numpy as np

from ifccheck.basics.arrays import Floats
from ifccheck.checks.building import Building

STATIONS = np.linspace(0, 1, 7)
DEEPEST_TIER = 4  # joist on beam on girder on transfer girder


def deflected_shapes(building: Building) -> dict[str, Floats]:
    """By case, (spans, stations, 3): how far evenly spaced points on each span move. First order, bare steel."""
    structure, response = building.structure, building.response
    sums = response.factors.in_case
    bends = np.zeros((len(structure.spans), len(sums), len(STATIONS), 3), dtype=np.float32)
    for batch in response.batches():
        sag = response.deflections(batch)
        _, first = np.unique(sag.columns, return_index=True)
        sampled = np.einsum("nsk,npkd->npsd", _weights(sag.x / sag.x[:, -1:], STATIONS[None]), sag.offsets[:, first])
        by_case = np.einsum("cp,npsd->ncsd", sums[:, sag.columns[first]], sampled)
        bends[sag.spans] = by_case @ structure.axes[sag.spans, None, 1:]
    moved = np.einsum("cp,pnd->ncd", sums, response.displacements[:, :, :3])
    # A cantilever's bend is measured from its root, so the root stands for both ends of its chord.
    tips = np.array([[end.fixity == "free" for end in span.ends] for span in structure.spans], dtype=bool).reshape(
        -1, 2
    )
    chords = np.where(tips, structure.end_nodes[:, ::-1], structure.end_nodes)
    inner = [(index, node) for index, span in enumerate(structure.spans) for node in span.nodes[1:-1]]
    spans, nodes = np.array(inner, dtype=np.int64).reshape(-1, 2).T
    shares = np.linalg.norm(structure.nodes[nodes] - structure.nodes[structure.end_nodes[spans, 0]], axis=1)
    at_nodes = _weights(np.tile(STATIONS, (len(spans), 1)), (shares / structure.lengths[spans])[:, None])[:, 0]
    for _ in range(DEEPEST_TIER):
        start, end = moved[chords[:, 0], :, None], moved[chords[:, 1], :, None]
        shapes = start + (end - start) * STATIONS[:, None] + bends
        moved[nodes] = np.einsum("ns,ncsd->ncd", at_nodes, shapes[spans])
    return {case: shapes[:, place] for place, case in enumerate(response.cases)}


def _weights(known: Floats, wanted: Floats) -> Floats:
    """(n, wanted, known): the weights of linear interpolation along each row."""
    after = (known[:, None, :] <= wanted[:, :, None]).sum(axis=2).clip(1, known.shape[1] - 1)
    low, high = np.take_along_axis(known, after - 1, 1), np.take_along_axis(known, after, 1)
    share = ((wanted - low) / np.maximum(high - low, 1e-12)).clip(0, 1)[..., None]
    places = np.arange(known.shape[1])
    return (places == after[..., None] - 1) * (1 - share) + (places == after[..., None]) * share
