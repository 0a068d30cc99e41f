import os

import pytest

from lpcli.batch.discovery import discover
from lpcli.errors import OptionError
from tests.batch.folders import in_empty_folder, write  # noqa: F401


def found(*paths):
    return [task.file for task in discover(paths)]


def touch(*names):
    write(dict.fromkeys(names, ""))


def test_finds_every_kind_in_a_stable_order():
    models = ["m/A.LP", "m/b/c/d.Mps.GZ", "m/b/e.ltx", "m/b.lp/f.lp", "m/g.lp.gz", "m/h.mps"]
    models += ["m/i.lp.bz2", "m/j.mps.xz"]
    touch(*reversed(models), "m/notes.txt", "m/data.gz", "m/old.lp.bak", "m/help")
    assert found("m") == models


def test_named_paths_keep_their_order_whatever_their_names():
    touch("z.txt", "a.lp", ".hidden/b.lp")
    assert found("z.txt", ".hidden", "a.lp") == ["z.txt", ".hidden/b.lp", "a.lp"]


def test_skips_what_is_hidden_or_installed():
    touch("a.lp", "._a.lp", ".git/b.lp", "env/pyvenv.cfg", "env/c.lp", "node_modules/d.lp")
    assert found(".") == ["a.lp"]


def test_a_model_named_twice_is_solved_once():
    touch("m/a.lp", "m/b.lp")
    os.symlink("m", "link")
    paths = ("m/b.lp", "m", "./m/a.lp", os.path.abspath("m/b.lp"), "link")
    assert found(*paths) == ["m/b.lp", "m/a.lp"]


def test_follows_links_but_not_round_in_circles():
    touch("m/a.lp", "other/b.lp", "outside.lp")
    for link, target in {"m/self": ".", "m/up": "..", "m/o": "../other", "other/m": "../m"}.items():
        os.symlink(target, link)
    assert found("m") == ["m/a.lp", "m/o/b.lp"]


def test_what_cannot_be_read_is_a_failure_and_not_passed_over():
    touch("m/a.lp")
    os.symlink("nowhere", "m/broken.lp")
    os.symlink("loop.lp", "m/loop.lp")
    os.mkfifo("m/pipe.lp")
    faults = {task.file: task.fault and task.fault.code for task in discover(["m", "gone.lp"])}
    assert faults.pop("m/a.lp") is None
    assert faults == dict.fromkeys(["m/broken.lp", "m/loop.lp", "m/pipe.lp", "gone.lp"], 2)


def test_a_folder_that_cannot_be_listed_is_a_failure(monkeypatch):
    touch("m/a.lp", "m/locked/b.lp")
    scandir = os.scandir

    def guarded(path):
        if path == "m/locked":
            raise PermissionError(13, "Permission denied")
        return scandir(path)

    monkeypatch.setattr(os, "scandir", guarded)
    assert discover(["m"])[1].fault.reason == "cannot read the folder: permission denied"


def test_a_folder_with_no_models_is_an_error_even_beside_others():
    touch("a.lp", "empty/notes.txt")
    with pytest.raises(OptionError, match="no models in empty"):
        discover(["a.lp", "empty"])
