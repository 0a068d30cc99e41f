import math
from array import array

from lpcli.integer.branching import Pseudocosts, children


def taught(rises, conflicts=(0, 0, 0)):
    costs = Pseudocosts(array("d", conflicts))
    for j, both in rises.items():
        for branch, rise in zip(children(j, 0.5), both, strict=True):
            costs.observe(branch, 0.5, rise)
    return costs


def test_two_fair_rises_beat_one_large_one():
    costs = taught({0: (100, 0), 1: (3, 4)})
    assert costs.choose([(0, 7.5), (1, -2.5)], None, 1) == (1, -2.5, 3, 4)


def test_conflicts_decide_where_the_objective_does_not_move():
    costs = taught({0: (0, 0), 1: (0, 0)}, conflicts=(0.1, 0.3, 0))
    assert costs.choose([(0, 0.5), (1, 0.5)], None, 1)[0] == 1


def test_only_a_variable_with_too_few_observations_is_probed():
    probed = []

    def probe(branch):
        probed.append(branch)
        return math.inf

    assert taught({0: (1, 1)}).choose([(0, 0.5), (2, 4.5)], probe, 1)[0] == 2
    assert probed == list(children(2, 4.5))
