"""The book, opened from disk in headless Chromium, on a phone and on a wide screen."""

import json
import re

import pytest
from playwright.sync_api import expect, sync_playwright
from test_browser import CHROMIUM

from notebooks import BOOK, ROOT

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="no Chromium on PATH")
PAGES = ["index", "glossary", *sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))]

# What sticks out of the page, unless it is in a box that scrolls. Plotly keeps hidden parts outside its charts.
CUT_OFF = """() => [...document.querySelectorAll('main *:not(svg *)')].filter(part => {
  for (let box = part.parentElement; box; box = box.parentElement) {
    if (getComputedStyle(box).overflowX === 'auto' && !part.closest('.chart')) return false;
  }
  return part.getBoundingClientRect().right > innerWidth + 1;
}).map(part => part.outerHTML.slice(0, 80))"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu"])
        yield browser
        browser.close()


@pytest.fixture
def visit(browser):
    contexts = []

    def opened(name, width=1200, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, **options))
        page = contexts[-1].new_page()
        faults = []
        page.on("pageerror", faults.append)
        page.route(re.compile("^http"), lambda route: (faults.append(route.request.url), route.abort()))
        page.goto((BOOK / f"{name}.html").as_uri())
        expect(page.locator(".chart:not(:has(.main-svg))")).to_have_count(0)
        assert faults == []
        return page

    yield opened
    for context in contexts:
        context.close()


@pytest.mark.parametrize("name", PAGES)
def test_on_a_phone_nothing_is_cut_off_or_raw(visit, name):
    page = visit(name, 390, has_touch=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.evaluate(CUT_OFF) == []
    prose = " ".join(page.locator("main > :not(.highlight, .output)").all_text_contents())
    assert not re.search(r"[\\$⟦]|Shift\+Enter", prose)
    for target in page.locator("a[href]").evaluate_all("links => links.map(link => link.getAttribute('href'))"):
        assert target.startswith(("#", "https://arxiv.org/")) or (BOOK / target).is_file()


def test_a_finger_on_a_chart_scrolls_the_page(visit):
    page = visit("1-two-mixtures", 390, has_touch=True, is_mobile=True)
    chart = page.locator(".chart").first
    chart.scroll_into_view_if_needed()
    box, top, ticks = chart.bounding_box(), page.evaluate("scrollY"), chart.locator(".ytick").all_text_contents()
    touch = page.context.new_cdp_session(page)
    for kind, rise in [("touchStart", 0), *(("touchMove", rise) for rise in range(10, 101, 10))]:
        finger = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2 - rise}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_function(f"scrollY > {top + 50}")
    assert chart.locator(".ytick").all_text_contents() == ticks


def test_the_theme_follows_the_readers(visit):
    def red(page, name):
        return int(re.findall(r"\d+", page.evaluate(f"getComputedStyle(document.body).{name}"))[0])

    light, dark = (visit("index", color_scheme=scheme) for scheme in ("light", "dark"))
    assert red(light, "color") < 60 and red(light, "backgroundColor") > 200
    assert red(dark, "color") > 200 and red(dark, "backgroundColor") < 60


@pytest.fixture
def board(visit):
    board = visit("0-start-here").locator(".lloyd-playground")
    board.scroll_into_view_if_needed()
    expect(board).to_have_attribute("aria-busy", "false", timeout=60_000)
    return board


def run_to_the_end(board):
    """The final cost, by the Step button, which does not wait between steps."""
    script = """root => {
      for (let step = 0; step < 300 && !root.querySelector('output').textContent.includes('converged'); step++) {
        root.querySelector('button').click();
      }
      return root.querySelector('output').textContent;
    }"""
    return float(re.search(r"cost ([\d.]+): converged", board.evaluate(script))[1])


def test_a_run_from_any_place_ends_at_the_colour_of_that_place(board):
    # The colour of each square, unless a point or a line hides the pixel, and the costs that each colour stands for.
    read = """root => {
      const pen = root.querySelector('canvas').getContext('2d');
      const pixel = at => pen.getImageData(at % 72 * 20 + 3, Math.floor(at / 72) * 20 + 3, 1, 1).data;
      const colour = at => `rgb(${pixel(at).slice(0, 3).join(', ')})`;
      const keys = [...root.querySelectorAll('span')].map(key => [key.style.backgroundColor, key.textContent]);
      return [Array.from({ length: 72 * 48 }, (_, at) => colour(at)), Object.fromEntries(keys)];
    }"""
    colours, costs = board.evaluate(read)
    borders = [
        at for at in range(1, 72 * 48) if colours[at] != colours[at - 1] and {*colours[at - 1 : at + 1]} <= {*costs}
    ]
    assert len(borders) > 40
    canvas, mouse = board.locator("canvas").bounding_box(), board.page.mouse
    for at in borders[:: len(borders) // 20]:
        # The centre in hand lies on top, wherever the last run left it.
        board.get_by_label("Centre 0").hover()
        mouse.down()
        mouse.move(canvas["x"] + 1, canvas["y"] + 1)
        mouse.move(canvas["x"] + at % 72 * 10 + 1, canvas["y"] + at // 72 * 10 + 1)
        mouse.up()
        ends = [float(cost) for cost in costs[colours[at]].split(" to ")]
        assert ends[0] <= run_to_the_end(board) <= ends[-1]


def test_a_click_or_a_tab_changes_no_start(board):
    start = json.loads(board.get_attribute("data-start"))
    run_to_the_end(board)
    handle = board.get_by_label("Centre 2").bounding_box()
    mouse = board.page.mouse
    mouse.move(handle["x"] + 15, handle["y"] + 15)
    mouse.down()
    mouse.move(handle["x"] + 16, handle["y"] + 16)
    mouse.up()
    assert json.loads(board.get_attribute("data-start")) == start
    for _ in range(4):
        board.page.keyboard.press("Shift+Tab")
    expect(board.get_by_role("button", name="Run")).to_be_focused()
    expect(board).to_contain_text("From each place of centre 2")
