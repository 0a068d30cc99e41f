"""What no caller can see or force: the path that a solve takes, long runs of updates, storage."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from lpcli.sparse import is_compiled

if is_compiled():
    pytest.skip(
        "compiled, these methods and fields are C only: run tests.sparse.interpreted",
        allow_module_level=True,
    )

from lpcli.sparse.arrays import ints
from lpcli.sparse.lu import markowitz, sweep
from lpcli.sparse.lu.factor import Factor
from lpcli.sparse.lu.lists import Buckets, PackedLines
from lpcli.sparse.matrix import ConstraintMatrix
from lpcli.sparse.vector import SparseVector
from tests.sparse.lu import bases

every_kind = pytest.mark.parametrize("kind", bases.KINDS)


def factorised(a):
    """With the first columns of the matrix as its basis."""
    factor = Factor(ConstraintMatrix(bases.problem_with(a)))
    assert factor.build(ints(np.arange(len(a), dtype=np.int32))) == 0
    return factor


def solved(solve, rhs):
    vector, result = SparseVector(len(rhs)), np.empty(len(rhs))
    vector.gather(rhs.copy(), len(rhs))
    solve(vector, vector)
    vector.scatter(result, len(rhs))
    return result


def assert_solves_both_ways(factor, basis, rhs):
    assert_allclose(solved(factor.solve, rhs), np.linalg.solve(basis, rhs), atol=1e-8)
    assert_allclose(solved(factor.solve_transposed, rhs), np.linalg.solve(basis.T, rhs), atol=1e-8)


@pytest.mark.parametrize(
    ("kind", "uses_markowitz", "ends_dense"),
    [(bases.triangular, False, False), (bases.bordered, True, False), (bases.filling, True, True)],
)
def test_each_stage_of_the_elimination_is_reached(kind, uses_markowitz, ends_dense, monkeypatch):
    dense_from, eliminate_dense = [], markowitz.eliminate_dense

    def spy(columns, pivots):
        dense_from.append(pivots.count)
        eliminate_dense(columns, pivots)

    monkeypatch.setattr(markowitz, "eliminate_dense", spy)
    factor = factorised(bases.shuffled(kind, 65, 65))
    assert (factor.markowitz.effort > 0, bool(dense_from)) == (uses_markowitz, ends_dense)
    assert all(count > 0 for count in dense_from)


@every_kind
@pytest.mark.parametrize("nonzeros", [1, 4, 70])
def test_marking_and_scanning_give_the_same_bits(kind, nonzeros, monkeypatch):
    a = bases.shuffled(kind, 4, 70)
    factor = factorised(a)
    rhs = bases.scattered(np.random.default_rng(4), 70, 1, nonzeros)[:, 0]
    results = []
    for cost in (1e-9, 0.5, 4.0, 1e9):  # from marking throughout to scanning throughout
        monkeypatch.setattr(sweep, "MARKING_COST", cost)
        results.append([list(solved(f, rhs)) for f in (factor.solve, factor.solve_transposed)])
        assert not any(array.any() for array in factor.sweep.memory.arrays)
    assert all(result == results[0] for result in results)
    assert_solves_both_ways(factor, a, rhs)


@pytest.mark.parametrize("kind", [bases.triangular, bases.full])
def test_as_many_updates_as_there_is_room_for(kind):
    m, rng = 12, np.random.default_rng(5)
    a = np.hstack([bases.shuffled(kind, 5, m), bases.scattered(rng, m, 2 * m, 4)])
    matrix, factor, basic = bases.with_logicals(a), factorised(a), list(range(m))
    column, row, capacity = SparseVector(m), SparseVector(m), factor.upper_columns.capacity
    for _ in range(factor.max_updates):
        q = int(rng.choice([j for j in range(4 * m) if j not in basic]))
        factor.solve_column(q, column)
        p = int(np.argmax([abs(column.entry(p)) for p in range(m)]))
        factor.solve_row(p, row)
        factor.update(p, column.entry(p))
        basic[p] = q
        if factor.updates % 30 == 0:
            assert_solves_both_ways(factor, matrix[:, basic], rng.uniform(-1, 1, m))
    assert factor.upper_columns.capacity > capacity
    assert factor.needs_rebuild()
    assert factor.build(ints(np.array(basic, np.int32))) == 0
    assert not factor.needs_rebuild()
    assert_solves_both_ways(factor, matrix[:, basic], rng.uniform(-1, 1, m))


def contents(lines, count):
    spans = (range(lines.start[k], lines.end[k]) for k in range(count))
    return [{lines.index[e]: lines.value[e] for e in span} for span in spans]


def test_lines_keep_their_entries_as_they_move_and_the_pool_grows():
    rng, lines, expected = np.random.default_rng(6), PackedLines(20, 1), [{} for _ in range(20)]
    for k in range(20):
        lines.open(k, 0)
    for turn, (k, i) in enumerate(rng.integers(20, size=(600, 2)).tolist()):
        if i in expected[k]:
            assert lines.remove(k, i) == expected[k].pop(i)
        else:
            lines.make_room(k, 1)
            lines.push(k, i, float(turn))
            expected[k][i] = turn
    assert contents(lines, 20) == expected
    transpose = PackedLines(20, 1)
    transpose.transpose(lines, 20)
    columns = [{k: line[i] for k, line in enumerate(expected) if i in line} for i in range(20)]
    assert contents(transpose, 20) == columns


def test_a_pool_too_large_for_its_indices_is_refused():
    with pytest.raises(MemoryError, match="too many entries"):
        PackedLines(1, 1).reserve(2**31)


def test_buckets_list_the_items_of_each_count():
    buckets = Buckets(4)
    buckets.clear(4)
    for item, count in enumerate([2, 4, 2, 2]):
        buckets.add(item, count)
    buckets.remove(2)
    assert (buckets.first(2), buckets.following[3], buckets.first(4)) == (3, 0, 1)
    assert min(buckets.following[0], buckets.first(3)) >= 4
