import numpy as np

import lpcli
from lpcli.sparse.convert import problem_of
from lpcli.sparse.simplex import Simplex


def crashed(text, method):
    simplex = Simplex(problem_of(lpcli.parse(text)), scale=False)
    simplex.solve(method, iterations=0)
    return simplex


def test_columns_replace_the_logicals_of_equations():
    text = "min: x + 0y + 0z; a: x = 1; b: y + z = 2; c: z >= 0.5; d: x + z <= 9;"
    assert crashed(text, "primal").basic().tolist() == [0, 1, 5, 6]


def test_the_dual_method_takes_only_columns_without_a_cost():
    text = "min: x + 0y; a: x = 1; b: y = 2;"
    assert crashed(text, "dual").basic().tolist() == [2, 1]


def test_a_chain_of_good_pivots_is_cut_before_its_inverse_explodes():
    rows = [f"r{k}: x{k} - 3 x{k + 1} = 1;" for k in range(60)]
    simplex = crashed("min: x0;" + "".join(rows), "primal")
    assert (simplex.basic() < simplex.n).sum() > 45
    assert max(np.abs(simplex.tableau_row(p)).max() for p in range(60)) < 1e5
