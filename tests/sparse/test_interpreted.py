"""The interpreted run fails on an index that would go astray in compiled code."""

import subprocess
import sys

from tests.models import ROOT

MISTAKES = """
import pytest
from lpcli.sparse.vector import SparseVector

@pytest.mark.parametrize("i", [-1, 0, 2, 3])
def test_write(i):
    vector = SparseVector(3)
    vector.append(i, 1.0)
    vector.scatter(vector.memory.floats(3), 3)

@pytest.mark.parametrize("i", [-1, 0, 2, 3])
def test_read(i):
    SparseVector(3).memory.ints(3)[i]
"""


def test_an_index_outside_an_array_fails_in_the_workers(tmp_path):
    (tmp_path / "test_mistakes.py").write_text(MISTAKES)
    command = [sys.executable, "-m", "tests.sparse.interpreted", "-n", "1", "--tb=line"]
    command += [f"--rootdir={tmp_path}", f"--confcutdir={tmp_path}", tmp_path]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 1
    assert "4 failed, 4 passed" in run.stdout
    for test in ("test_write[-1]", "test_write[3]", "test_read[-1]", "test_read[3]"):
        assert f"::{test}" in run.stdout
    assert "IndexError: negative index -1" in run.stdout
    assert "IndexError: index out of bounds" in run.stdout
