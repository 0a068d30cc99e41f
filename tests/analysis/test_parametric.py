"""The pieces of a parametric analysis, against direct solves."""

import random
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import pytest

import lpcli
from lpcli.analysis.parametric import solve_parametric
from lpcli.analysis.parametric.checking import checked_piece
from lpcli.analysis.parametric.sweep import ParameterSweep
from lpcli.core.answer import Limits
from lpcli.core.findings.parametric import Interval, ParametricModel
from lpcli.core.options import Options
from lpcli.core.style import STYLES, Notation
from lpcli.methods.resuming import Work
from lpcli.report.blocks import Heading
from lpcli.report.export import html, latex, markdown
from lpcli.report.parametric import piece_blocks, sweep_blocks
from tests.models import METHODS, random_model

TINY = Fraction(1, 10**9)


def random_parametric(seed):
    rng, model = random.Random(seed), random_model(seed // 2)
    in_rows = seed % 2 and model.rows
    count = len(model.rows if in_rows else model.variables)
    slopes = {rng.randrange(count): Fraction(rng.choice([-2, -1, 1, 3])) for _ in range(3)}
    low = rng.choice([None, None, None, Fraction(0), Fraction(-2), Fraction(1)])
    high = rng.choice([None, None, None, Fraction(1), Fraction(5, 2)])
    rhs, costs = (slopes, {}) if in_rows else ({}, slopes)
    return ParametricModel(model, "t", rhs, costs, Fraction(seed % 3), Interval(low, high))


def samples(interval):
    low, high, open_low, open_high = interval
    yield interval.inside()
    yield -(10**9) + interval.inside() if low is None else low + TINY * open_low
    yield 10**9 + interval.inside() if high is None else high - TINY * open_high


def test_the_pieces_cover_the_range_and_agree_with_direct_solves():
    seen = Counter()
    for seed in range(200):
        parametric = random_parametric(seed)
        pieces = solve_parametric(parametric, Options((None, *METHODS)[seed % 5])).pieces
        assert (pieces[0].interval.low, pieces[-1].interval.high) == parametric.span[:2], seed
        assert all(a.interval.high == b.interval.low for a, b in pairwise(pieces)), seed
        for piece in pieces:
            seen[piece.status, bool(parametric.rhs)] += 1
            for t in samples(piece.interval):
                direct = lpcli.solve(parametric.at(t))
                objective = piece.objective and piece.objective.at(t)
                assert (direct.status, direct.objective) == (piece.status, objective), (seed, t)
    assert len(seen) == 6 and min(seen.values()) > 2, seen


def test_a_piece_that_is_stretched_fails_its_check():
    rejected = Counter()
    for seed in range(120):
        parametric = random_parametric(seed)._replace(span=Interval())
        sweep = ParameterSweep(parametric, Options(), Work(Limits()))
        sweep.run()
        for piece in sweep.pieces:
            high = piece.interval.high
            if high is None or lpcli.solve(parametric.at(high + TINY)).status == piece.status:
                continue
            for wrong in (high + 2 * TINY, None):
                with pytest.raises(lpcli.ProofError):
                    checked_piece(
                        parametric, piece._replace(interval=piece.interval._replace(high=wrong))
                    )
            rejected[piece.status] += 1
    assert len(rejected) == 3


def test_what_a_limit_leaves_undone_is_said_to_be():
    for seed in range(40):
        parametric = random_parametric(seed)
        for pivots in range(solve_parametric(parametric, Options()).iterations):
            result = solve_parametric(parametric, Options(max_iterations=pivots))
            assert result.iterations == pivots and not result.is_complete, seed


def test_every_sweep_can_be_drawn():
    for seed in range(36):
        options = Options((None, *METHODS)[seed % 5], trace=True)
        result = solve_parametric(random_parametric(seed), options)
        view = ("tableau", "dictionary", "matrix")[seed // 12]
        notation = Notation([*STYLES.values()][seed // 2 % 4], view, seed % 3 == 0)
        document = [Heading("", 1), *sweep_blocks(result, notation), *piece_blocks(result)]
        assert "Proved exactly" in (html, latex, markdown)[seed % 3].render(document)
