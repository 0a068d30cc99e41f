from lpcli.core.answer import Pivot
from lpcli.report.trace.pivots import PivotLines
from tests.report.drawing import printed, sample


def test_a_line_for_each_pivot_and_a_word_on_a_change_of_method():
    pivots = [
        Pivot(1, 1, "dual", "x1", "rose", 0.0, 12.5),
        Pivot(2, 2, "dual", "x2", None, 78.0, 0.0),
        Pivot(2, 3, "primal", "lily", "x2", 82.0, 0.0),
    ]
    lines = PivotLines(sample("perfume"))
    text = printed([block for pivot in pivots for block in lines.tell(pivot)])
    assert (
        """
  pivot phase enters   leaves        objective infeasibility
      1 I     x1       rose                  0          12.5
      2 II    x2       (bound)              78             0

The primal simplex makes the next pivots.
"""
        in text
    )
