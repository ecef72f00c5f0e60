"""The docs' cells and the jar, in real kernels."""

import re
import shutil

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel

from notebooks import ROOT, execute, faults, stale, texts

JAR = ROOT / "target" / "lloyd-all.jar"


def run(cells, folder, kernel="lloyd"):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    execute(notebook, folder, kernel)
    assert [
        fault for fault in faults(notebook, needs_all_data=False) if "'%jars' magic is deprecated" not in fault
    ] == []
    return notebook


@pytest.mark.parametrize(
    "names",
    [
        ["README.md", "docs/cheat-sheet.md"],
        *([page] for page in sorted((ROOT / "src/test/resources/released").glob("cheat-sheet-*.md"))),
    ],
)
def test_the_cells_of_the_docs_run_as_do_those_of_each_release(tmp_path, names):
    shutil.copytree(ROOT / "data", tmp_path, dirs_exist_ok=True)
    pages = [(ROOT / page).read_text("utf-8") for page in names]
    notebook = run(re.findall(r"```java\n(.*?)```", "".join(pages), re.S), tmp_path)
    assert all(cell.outputs for cell in notebook.cells)
    assert "plotly.js v" in (tmp_path / "chart.html").read_text("utf-8")


@pytest.mark.parametrize("magic", ["%classpath", "%jars"])
def test_the_jar_works_in_a_plain_kernel(tmp_path, magic):
    cells = [
        f"{magic} {shutil.copy(JAR, tmp_path)}",
        "Lloyd.communities(Datasets.football().data()).k(12).fit().table()",
    ]
    assert "<table" in texts(run(cells, tmp_path, kernel="java"))[-1]


def test_a_stale_number_in_a_chart_is_noticed():
    committed, changed = (nbformat.read(ROOT / "notebooks" / "4-political-blogs.ipynb", as_version=4) for _ in range(2))
    chart = [cell.outputs[0].data for cell in changed.cells if "Plots.sweep" in cell.source][0]
    chart["image/png"] = "AAAA"
    assert stale(committed, changed) == []
    chart["application/vnd.plotly.v1+json"]["data"][0]["y"][1] += 1
    assert len(stale(committed, changed)) == 1


def test_arrays_show_as_tables_and_refusals_as_messages(tmp_path):
    cells = [
        "Lloyd.cluster(Datasets.penguins().data()).k(2).fit().centers()",
        "try { Lloyd.cluster(Datasets.penguins().data()).fit(); }"
        "catch (LloydException e) { System.out.print(Arrays.toString(e.getStackTrace())); }",
    ]
    shown = " ".join(texts(run(cells, tmp_path)))
    assert "<table" in shown
    assert "REPL" in shown
    assert "Task.run" not in shown


def test_shift_tab_names_the_parameters():
    manager, client = start_new_kernel(kernel_name="lloyd")
    try:
        client.execute_interactive("var recipe = Lloyd.cluster(Datasets.penguins().data());", timeout=120)
        reply = client.inspect("recipe.restarts()", len("recipe.restarts("), reply=True, timeout=120)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert "restarts(int runs)" in reply["content"]["data"]["text/plain"]
