import random
from dataclasses import replace
from fractions import Fraction

import pytest

import lpcli
from lpcli.integer.presolve.editable import Rewritten
from lpcli.integer.presolve.symmetry import identical_blocks, without_symmetry
from lpcli.model import ONE, ZERO, Model, Row, Variable
from tests.integer.presolve.test_presolve import assert_keeps_the_optimum


def bins(sizes, count, capacity, *, copies=1):
    """Each item goes into `copies` bins. A bin's switch comes after its items."""
    width = len(sizes) + 1
    variables = tuple(Variable(f"v{k}", ZERO, ONE, True) for k in range(width * count))
    rows = [
        Row(f"item{i}", {width * b + i: ONE for b in range(count)}, ONE * copies, ONE * copies)
        for i in range(len(sizes))
    ]
    for b in range(count):
        terms = {width * b + i: Fraction(size) for i, size in enumerate([*sizes, -capacity])}
        rows.append(Row(f"bin{b}", terms, None, ZERO))
    return Model("min", {width * b + width - 1: ONE for b in range(count)}, variables, tuple(rows))


@pytest.mark.parametrize(("items", "count", "copies"), [(2, 3, 1), (4, 2, 1), (2, 3, 2)])
def test_ordering_the_blocks_keeps_the_optimum(items, count, copies):
    def step(model):
        assert without_symmetry(model) != model
        return Rewritten(without_symmetry(model), lambda point: point)

    for seed in range(4):
        rng = random.Random(seed)
        sizes = [rng.randint(2, 8) for _ in range(items)]
        assert_keeps_the_optimum(bins(sizes, count, 10, copies=copies), step)


def test_the_blocks_are_found_in_spite_of_equal_items():
    blocks = identical_blocks(bins([4, 4, 7, 3], 5, 10))
    assert sorted(blocks) == [list(range(5 * b, 5 * b + 5)) for b in range(5)]


def test_a_block_that_differs_by_less_than_a_double_is_left_alone():
    model = bins([4, 5, 7], 3, 10)
    model = replace(model, objective={**model.objective, 11: 1 + Fraction(1, 10**30)})
    assert sorted(identical_blocks(model)) == [[0, 1, 2, 3], [4, 5, 6, 7]]


def test_many_identical_bins_do_not_multiply_the_tree():
    result = lpcli.solve(bins([51, 52, 53, 54, 55, 56, 57, 34, 35, 36, 37], 11, 85))
    assert result.objective == 9 and result.search.nodes < 200
