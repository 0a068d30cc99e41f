import pytest

from lpcli.errors import OptionError
from lpcli.formats.files import write_whole


def test_a_failure_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    path = tmp_path / "report.txt"
    path.write_text("old")

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("shutil.copymode", interrupt)  # after the draft is written
    with pytest.raises(KeyboardInterrupt):
        write_whole(path, "new")
    assert [(item, item.read_text()) for item in tmp_path.iterdir()] == [(path, "old")]


def test_a_link_and_the_permissions_stay(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_whole(link, "new")
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o600)


@pytest.mark.parametrize("name", ["missing/file", "."])
def test_an_unwritable_path_is_a_clear_error(tmp_path, name):
    with pytest.raises(OptionError, match="cannot write"):
        write_whole(tmp_path / name, "text")
