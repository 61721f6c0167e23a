import numpy as np

from benchmarks import solver
from ifccheck.analysis.factor import Factor, assemble


def test_the_order_found_without_axial_load_fills_in_no_more_than_one_found_with_it(monkeypatch):
    """In a regular frame many elastic entries cancel exactly, and axial load brings them back."""
    frames, solve = [], solver.equilibrium
    monkeypatch.setattr(solver, "equilibrium", lambda frame, *a, **k: frames.append(frame) or solve(frame, *a, **k))
    solver.ours(*solver.tower(), np.ones((len(solver.CASES), 1)))
    (frame,) = frames
    stiffness = frame.stiffness(np.random.default_rng(0).uniform(-1e5, 0, (len(frame.bars), 1)), 0.8)[0][:, 0]
    assert frame.factorised(stiffness)._lu.L.nnz <= 1.1 * Factor(assemble(frame.strains, stiffness))._lu.L.nnz
