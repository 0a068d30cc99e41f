from lpcli.core.wording import counted, joined, listed, shorten


def test_a_count_takes_the_plural_unless_it_is_one():
    assert [counted(n, "row") for n in (0, 1, 1200)] == ["0 rows", "1 row", "1,200 rows"]
    assert counted(2, "basis", "bases") == "2 bases"


def test_joined_names_every_item():
    assert [joined("a"), joined("ab"), joined("abc", "or")] == ["a", "a and b", "a, b or c"]


def test_listed_counts_the_names_that_it_leaves_out():
    assert [listed("abc", 3), listed("abcde", 3)] == ["a, b, c", "a, b, c and 2 more"]


def test_only_long_text_is_shortened():
    assert [shorten("x" * 40), shorten("x" * 41)] == ["x" * 40, "x" * 39 + "…"]
