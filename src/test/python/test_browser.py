"""Real JupyterLab in headless Chromium, with every request beyond the server blocked."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import time

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

from notebooks import execute

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="no Chromium on PATH")
expect.set_options(timeout=90_000)

CELLS = {
    "chart": """var s = TwoMixture.of(300, 5, 2).sample(1);
var fit = Lloyd.cluster(s.data()).startFrom(Starts.withError(s.truth(), 0.4, 1)).fit();
Plots.clusters(fit, s.truth()).save("page.html");
Plots.clusters(fit, s.truth())""",
    "plain": 'ScatterPlot.create("it\'s </script><b>$5 and $6", fit.table(), "distance", "confidence")',
    "playground": """var board = Mixture.of(200, new double[][] {{0, 0}, {5, 0}, {0, 5}, {9, 7}}).sample(1).data();
Plots.playground(board, 4)""",
    "long": """Experiment.vary("x", 1).trials(100_000)
    .run((x, seed) -> Lloyd.communities(BlockModel.balanced().sample(seed).data()).k(10).fit().iterations())""",
    # The job's threads must be gone at once. The vector kernels' rehearsal serves later cells, and ends by itself.
    # The warm-up may wait, but must not work while a cell runs. The kernel's own thread waits in our shell.
    "after": """Thread.sleep(1000);
List<Thread> ours() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(t -> Arrays.toString(t.getValue()).matches(".*io.lloyd.(?!notebook.(WarmUp.run|shell.)).*"))
        .map(Map.Entry::getKey).toList();
}
var busy = ours().stream().map(Thread::getName).filter(name -> !name.equals("lloyd-rehearsal")).toList();
for (var thread : ours()) thread.join(30_000);
"busy: " + busy + ", left: " + ours()""",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def server(folder):
    kernel = {"kernelspec": {"name": "lloyd", "display_name": "Java (Lloyd)"}}
    cells = [nbformat.v4.new_code_cell(source) for source in CELLS.values()]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / "test.ipynb")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    # The server must not fetch news or extension lists either.
    offline = [
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    command = ["jupyter", "lab", "--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", *offline]
    settings = folder / ".JUPYTER_CONFIG_DIR" / "lab" / "user-settings" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    private = {
        name: str(folder / f".{name}") for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR")
    }
    process = subprocess.Popen(command, cwd=folder, env=os.environ | private | {"JUPYTER_TOKEN": token})
    try:
        deadline = time.monotonic() + 90
        while not list(folder.glob(".JUPYTER_RUNTIME_DIR/jpserver-*.json")):
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}/", token
    finally:
        process.terminate()
        process.wait(60)


@pytest.fixture(scope="module")
def page(server):
    address, token = server
    quiet = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)
        context = browser.new_context(viewport={"width": 1300, "height": 3200}, has_touch=True)
        context.route(lambda url: not url.startswith((address, "file:")), lambda route: route.abort())
        page = context.new_page()
        page.goto(f"{address}lab/tree/test.ipynb?token={token}")
        # JJava reports no status until it has run a cell.
        expect(page.get_by_text(re.compile(r"Java \(Lloyd\) \| (Idle|Unknown)"))).to_be_visible()
        yield page
        browser.close()


def run(page, name):
    cell = page.locator(".jp-CodeCell").nth(list(CELLS).index(name))
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def draw(page, name):
    """Plotly's extension shows the PNG until the pointer reaches it."""
    output = run(page, name)
    expect(output.locator(".plot-img")).to_be_visible()
    output.locator(".plot-img").hover(force=True)
    return output


def dots(chart):
    """The colour of each point that is drawn, by its id. Rings and centres have another opacity."""
    script = """dots => dots.filter(dot => dot.style.opacity == 0.75)
        .map(dot => [dot.__data__.htx.split('<br>')[0], dot.style.fill])"""
    return dict(chart.locator(".scatterlayer .point").evaluate_all(script))


@pytest.fixture(scope="module")
def chart(page):
    output = draw(page, "chart")
    expect(output.locator(".scatterlayer .point").first).to_be_attached()
    assert len(dots(output)) == 300
    return output


def test_the_slider_goes_back_to_the_start(chart):
    expect(chart.locator(".legend")).not_to_contain_text("120 mistakes")
    before = dots(chart)
    chart.locator(".slider-rail-touch-rect").click(position={"x": 2, "y": 10}, force=True)
    expect(chart.locator(".legend")).to_contain_text("120 mistakes")
    after = dots(chart)
    assert len(after) == 300
    assert sum(before[point] != colour for point, colour in after.items()) > 100


def test_hovering_names_a_point_and_the_legend_hides_a_cluster(page, chart):
    chart.locator(".scatterlayer .point").first.hover(force=True)
    expect(chart.locator(".hovertext")).to_contain_text(re.compile(r"\d+cluster \d"))
    chart.locator(".legendtoggle").first.click()
    expect(chart.locator(".legend .traces").first).to_have_css("opacity", "0.5")
    assert len(set(dots(chart).values())) == 1


def test_a_plain_figure_is_drawn_with_its_title_as_text(page, chart):
    output = draw(page, "plain")
    expect(output.locator(".gtitle")).to_have_text("it's </script><b>$5 and $6")
    expect(output.locator(".scatterlayer .point")).to_have_count(300)


def test_a_dragged_start_ends_at_the_librarys_labels(page, chart, folder):
    board = run(page, "playground").locator(".lloyd-playground")
    expect(board).to_contain_text("From each place of centre 0")
    starts = [json.loads(board.get_attribute("data-start"))]

    def moved():
        starts.append(json.loads(board.get_attribute("data-start")))
        return [h for h in range(4) if starts[-1][h] != starts[-2][h]]

    board.get_by_label("Centre 2").hover()
    page.mouse.down()
    canvas = board.locator("canvas").bounding_box()
    page.mouse.move(canvas["x"] + 20, canvas["y"] + 30, steps=5)
    page.mouse.up()
    assert moved() == [2]
    expect(board).to_contain_text("From each place of centre 2")
    board.get_by_label("Centre 1").press("ArrowDown")
    assert moved() == [1]
    handle = board.get_by_label("Centre 3").bounding_box()
    touch = page.context.new_cdp_session(page)
    for kind, offsets in (("touchStart", [15]), ("touchMove", [45]), ("touchEnd", [])):
        fingers = [{"x": handle["x"] + offset, "y": handle["y"] + 15} for offset in offsets]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    expect(board).not_to_have_attribute("data-start", json.dumps(starts[-1], separators=(",", ":")))
    assert moved() == [3]

    board.get_by_role("button", name="Step").click()
    expect(board.locator("output")).to_contain_text("Step 1,")
    board.get_by_role("button", name="Run").click()
    expect(board.locator("output")).to_contain_text("converged")
    centres = json.dumps(starts[-1]).replace("[", "{").replace("]", "}")
    source = CELLS["playground"].splitlines()[0] + (
        f"Arrays.toString(Lloyd.cluster(board).startFrom(new double[][] {centres}).fit().labels().toArray())"
    )
    check = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    execute(check, folder)
    assert json.loads(f"[{board.get_attribute('data-labels')}]") == json.loads(
        check.cells[0].outputs[-1].data["text/plain"]
    )
    board.get_by_role("button", name="Reset").click()
    expect(board.locator("output")).to_contain_text("Step 0,")


def test_one_bar_updates_and_the_stop_button_stops(page, chart):
    output = run(page, "long")
    expect(output).to_contain_text("of 100000")
    expect(output).not_to_have_text(output.inner_text())
    expect(output.locator("progress")).to_have_count(1)
    page.locator('[data-command="notebook:interrupt-kernel"]').first.click()
    expect(output).to_contain_text("nterrupted")
    expect(output.locator("progress")).to_have_count(0)
    expect(run(page, "after")).to_contain_text("busy: [], left: []")


def test_a_saved_page_draws_by_itself(page, chart, folder):
    saved = page.context.new_page()
    saved.goto((folder / "page.html").as_uri())
    expect(saved.locator(".scatterlayer .point").first).to_be_attached()
    assert len(dots(saved)) == 300
    saved.close()
