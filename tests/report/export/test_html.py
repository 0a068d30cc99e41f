import re

import pytest

import lpcli
from lpcli.cli.exports import Exports
from lpcli.report.export import html, worked_solution
from lpcli.report.trace import narrate
from tests.report.drawing import ODD_NAMES, notation, odd_model, sample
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


def test_on_a_phone_b_and_the_ratios_stay_in_reach(chromium, tmp_path):
    result = lpcli.solve(sample("diet"), "primal", trace=True)
    (file := tmp_path / "a.html").write_text(html.render(worked_solution(result)), encoding="utf-8")
    phone = {"width": 375, "height": 700, "deviceScaleFactor": 1, "mobile": True}
    chromium.send("/goog/cdp/execute", cmd="Emulation.setDeviceMetricsOverride", params=phone)
    chromium.send("/url", url=file.as_uri())
    table = "document.querySelector('.current .numbers')"
    edges = chromium.evaluate(
        f"[...{table}.rows[0].querySelectorAll('.pinned')]"
        ".map(cell => [cell.textContent, cell.getBoundingClientRect().right])"
    )
    widths = chromium.evaluate(f"[{table}.offsetWidth, document.documentElement.scrollWidth]")
    chromium.send("/goog/cdp/execute", cmd="Emulation.clearDeviceMetricsOverride", params={})
    assert widths[0] > 375 == widths[1]
    assert [text for text, right in edges if text and 150 < right <= 375] == ["b", "ratio"]


def test_a_fragment_is_typeset_and_styles_only_itself():
    page = html.fragment(narrate(lpcli.solve(sample("perfume"), trace=True), notation("zj-cj")))
    assert "<msub><mi>x</mi><mn>1</mn></msub>" in page
    assert "<mfrac><mn>11</mn><mn>3</mn></mfrac>" in page
    assert "<script" not in page
    styles = re.sub(r"/\*.*?\*/|@media.*", "", page.split("<style>")[1].split("</style>")[0])
    selectors = [one for rule in re.findall(r"([^{}]+){", styles) for one in rule.split(",")]
    assert all(selector.strip().startswith(".lpsolve") for selector in selectors)
