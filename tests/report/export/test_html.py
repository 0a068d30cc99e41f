import re

import pytest

import lpcli
from lpcli.cli.exports import Exports
from tests.report.drawing import ODD_NAMES, odd_model
from tests.report.export import browser as driver

VISIBLE = """[...document.querySelectorAll('%s')]
    .filter(element => getComputedStyle(element).visibility == 'visible')
    .map(element => element.id || element.textContent)"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    file = tmp_path_factory.mktemp("html") / "report.html"
    Exports("-", None, str(file)).write_solve(lpcli.solve(odd_model(), trace=True))
    return file


@pytest.fixture(scope="module")
def chromium():
    if not driver.is_installed:
        pytest.skip("needs chromium and chromium-driver")
    with driver.chromium() as browser:
        yield browser


@pytest.fixture
def browser(chromium, page):
    chromium.send("/url", url=page.as_uri())
    return chromium


def showing(browser):
    return browser.evaluate(VISIBLE % ".step h3"), browser.evaluate(VISIBLE % "[id^=stop-]")


def test_the_page_refers_to_no_other_file(page):
    targets = re.findall(r'(?:src|href)="([^"]*)"|url\(([^)]*)\)', page.read_text(encoding="utf-8"))
    assert targets
    assert all("".join(target).startswith(("#", "data:")) for target in targets)


def test_keys_step_through_the_pivots_and_the_plot(browser):
    keys = [
        driver.LEFT,
        driver.RIGHT,
        driver.RIGHT,
        driver.RIGHT,
        driver.LEFT,
        driver.HOME,
        driver.END,
    ]
    for key, step in zip(keys, [0, 1, 2, 2, 1, 0, 2], strict=True):
        browser.press(key)
        assert showing(browser) == ([f"Iteration {step}"], [f"stop-{step}-1"])
    browser.press("a")
    assert showing(browser)[0] == ["Iteration 0", "Iteration 1", "Iteration 2"]


def test_buttons_do_the_same(browser):
    browser.click("#next")
    assert showing(browser)[0] == ["Iteration 1"]
    browser.click("#previous")
    assert showing(browser)[0] == ["Iteration 0"]


def test_names_stay_text(browser):
    cells = browser.evaluate(VISIBLE % ".numbers td")
    assert set(ODD_NAMES) <= set(cells)
    assert browser.evaluate("document.querySelectorAll('b').length") == 0
