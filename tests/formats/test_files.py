import pytest

from lpcli.errors import OptionError
from lpcli.formats.files import whole_file, write_whole


def test_a_failure_leaves_the_old_file_and_no_other(tmp_path):
    path = tmp_path / "report.txt"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), whole_file(path) as file:
        file.write(b"half")
        raise KeyboardInterrupt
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
