import html

import pytest
from markdown_it import MarkdownIt

import lpcli
from lpcli.report.blocks import Bullets, Listing, Paragraph, Table
from lpcli.report.export import markdown, worked_solution
from tests.report.drawing import ODD_NAMES, sample

READER = MarkdownIt("commonmark").enable(["table", "strikethrough"])


@pytest.mark.parametrize("name", [*ODD_NAMES, "_a_", "1.", "- x", "#", "[a](b)", "~~a~~", "&amp;"])
def test_a_name_stays_text(name):
    document = [Paragraph(name), Bullets([name]), Table([name], [[name]], "l")]
    page, text = READER.render(markdown.render(document)), html.escape(name)
    assert all(f"<{tag}>{text}</{tag}>" in page for tag in ("p", "li", "th", "td"))


def test_a_listing_cannot_close_its_fence():
    assert "```\n# a\n</code>" in READER.render(markdown.render([Listing(["```", "# a"])]))


def test_the_report_has_every_part():
    result = lpcli.solve(sample("perfume"), trace=True)
    page = READER.render(markdown.render(worked_solution(result)))
    parts = [
        "of perfume.lp",
        "<h2>Model",
        "<h2>Standard form",
        r"$\boxed{3}$",
        "Iteration 2",
        "Proved",
    ]
    places = [page.index(part) for part in parts]
    assert places == sorted(places)
