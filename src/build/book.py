"""Writes the notebooks as a small book that works from disk and loads nothing from a network."""

import copy
import html
import json
import re
import shutil
from importlib import resources
from pathlib import Path

import nbformat
from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbformat import NotebookNode

PLOTLY = "application/vnd.plotly.v1+json"

# Code comes first, so that a dollar sign inside it is left alone.
CODE_OR_FORMULA = re.compile(r"`[^`]*`|\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)


def chapters(folder: Path) -> dict[str, str]:
    """Each notebook's title, by the name of its page."""
    return {
        f"{path.stem}.html": nbformat.read(path, as_version=4).cells[0].source.splitlines()[0].removeprefix("# ")
        for path in sorted(folder.glob("*.ipynb"))
    }


def write_all(folder: Path, book: Path) -> None:
    """The index, the charts' script, and every chapter with the outputs that it was saved with."""
    book.mkdir(parents=True, exist_ok=True)
    with resources.as_file(resources.files("plotly") / "package_data" / "plotly.min.js") as script:
        shutil.copyfile(script, book / "plotly.min.js")
    entries = [f"{number}. [{title}]({page})" for number, (page, title) in enumerate(chapters(folder).items())]
    contents = "# Lloyd's algorithm, by doing\n\nOne question a chapter, after Lu and Zhou (2016).\n\n"
    index = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(contents + "\n".join(entries))])
    (book / "index.html").write_text(render(index, "Lloyd's algorithm, by doing", {}), "utf-8")
    for path in folder.glob("*.ipynb"):
        write_chapter(nbformat.read(path, as_version=4), path, book)


def write_chapter(notebook: NotebookNode, path: Path, book: Path) -> None:
    titles = chapters(path.parent)
    pages = list(titles)
    place = pages.index(f"{path.stem}.html")
    links = {"index.html": "Contents"}
    links |= {page: f"← {titles[page]}" for page in pages[max(0, place - 1) : place]}
    links |= {page: f"{titles[page]} →" for page in pages[place + 1 : place + 2]}
    (book / pages[place]).write_text(render(notebook, titles[pages[place]], links), "utf-8")


def render(original: NotebookNode, title: str, links: dict[str, str]) -> str:
    notebook = copy.deepcopy(original)
    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        """Markdown would take a formula's underscores for emphasis, so it sees only a mark."""
        if match[0].startswith("`"):
            return match[0]
        formulas.append(convert(match[1] or match[2], display="block" if match[1] else "inline"))
        return f"⟦{len(formulas) - 1}⟧"

    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = CODE_OR_FORMULA.sub(set_aside, cell.source).replace(".ipynb)", ".html)")
        for output in cell.get("outputs", []):
            if PLOTLY in output.get("data", {}):
                output.data = {"text/html": live_chart(output.data)}
    exporter = HTMLExporter(template_file=str(Path(__file__).with_name("book.html.j2")))
    page: str = exporter.from_notebook_node(notebook, {"metadata": {"name": title}, "links": links})[0]
    return re.sub(r"⟦(\d+)⟧", lambda mark: formulas[int(mark[1])], page)


def live_chart(forms: NotebookNode) -> str:
    figure = json.dumps(forms[PLOTLY], separators=(",", ":")).replace("<", "\\u003c")
    return (
        f'<div role="img" aria-label="{html.escape(forms["text/plain"])}"></div>'
        f"<script>Plotly.newPlot(document.currentScript.previousElementSibling, {figure})</script>"
    )
