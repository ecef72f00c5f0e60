"""Writes the notebooks as a small book that works from disk and loads nothing from a network."""

import html
import json
import re
import shutil
from importlib import resources
from pathlib import Path

import nbformat
from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import markdown2html_mistune
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import JavaLexer

PLOTLY = "application/vnd.plotly.v1+json"
TITLE = "Lloyd's algorithm, by doing"
HERE = Path(__file__).parent

# Code comes first, so that a dollar sign inside it is left alone.
CODE_OR_FORMULA = re.compile(r"`[^`]*`|\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)


def chapters(folder: Path) -> list[Path]:
    return sorted(folder.glob("[0-9]*.ipynb"))


def title_of(notebook: NotebookNode) -> str:
    return str(notebook.cells[0].source.splitlines()[0].removeprefix("# "))


def write_all(folder: Path, book: Path) -> None:
    """The index, the glossary, the styles and scripts, and every notebook with the outputs that it was saved with."""
    book.mkdir(parents=True, exist_ok=True)
    with resources.as_file(resources.files("plotly") / "package_data" / "plotly.min.js") as script:
        shutil.copyfile(script, book / "plotly.min.js")
    shutil.copyfile(HERE / "book.js", book / "book.js")
    light, dark = (HtmlFormatter(style=name).get_token_style_defs(".highlight") for name in ("default", "github-dark"))
    styles = [(HERE / "book.css").read_text("utf-8")]
    for scheme, rules in (("light", light), ("dark", dark)):
        styles += [f"@media (prefers-color-scheme: {scheme}) {{", *rules, "}"]
    (book / "book.css").write_text("\n".join(styles), "utf-8")
    titles = {path.name: title_of(nbformat.read(path, as_version=4)) for path in chapters(folder)}
    entries = "\n".join(f"{number}. [{title}]({name})" for number, (name, title) in enumerate(titles.items()))
    contents = f"# {TITLE}\n\nOne question a chapter, after Lu and Zhou (2016).\n\n{entries}"
    write_page(book / "index.html", TITLE, prose(contents), {})
    write_page(book / "glossary.html", "Glossary", prose((folder / "glossary.md").read_text("utf-8")), {})
    for path in folder.glob("*.ipynb"):
        write_notebook(nbformat.read(path, as_version=4), path, book)


def write_notebook(notebook: NotebookNode, path: Path, book: Path, remark: str = "") -> None:
    order = chapters(path.parent)
    links: dict[str, str] = {}
    if path in order:
        place = order.index(path)
        links |= {f"{other.stem}.html": "← Previous" for other in order[max(0, place - 1) : place]}
        links |= {f"{other.stem}.html": "Next →" for other in order[place + 1 : place + 2]}
    cells = [cell for cell in notebook.cells if "notebook-only" not in cell.metadata.get("tags", [])]
    parts = [f"<aside>{html.escape(remark)}</aside>" if remark else "", *map(cell_html, cells)]
    write_page(book / f"{path.stem}.html", title_of(notebook), "\n".join(parts), links)


def write_page(path: Path, title: str, body: str, links: dict[str, str]) -> None:
    targets = {"index.html": "Contents", "glossary.html": "Glossary"} | links
    menu = "<nav>" + "".join(f'<a href="{page}">{name}</a>' for page, name in targets.items()) + "</nav>"
    path.write_text(
        f"""<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{html.escape(title)}</title><link rel="stylesheet" href="book.css">
<script src="plotly.min.js"></script><script src="book.js"></script></head>
<body>{menu}<main>{body}</main>{menu}</body></html>
""",
        "utf-8",
    )


def cell_html(cell: NotebookNode) -> str:
    if cell.cell_type == "markdown":
        return prose(cell.source)
    outputs = "".join(f'<div class="output">{output_html(output)}</div>' for output in cell.outputs)
    return str(highlight(cell.source, JavaLexer(), HtmlFormatter())) + outputs


def prose(markdown: str) -> str:
    formulas: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        """Markdown would take a formula's underscores for emphasis, so it sees only a mark."""
        if match[0].startswith("`"):
            return match[0]
        # latex2mathml leaves no space around an operator's name.
        spaced = re.sub(r"\\log ", r"\\,\\log\\,", match[1] or match[2])
        formulas.append(convert(spaced, display="block" if match[1] else "inline"))
        return f"⟦{len(formulas) - 1}⟧"

    marked = re.sub(r"\.(ipynb|md)\)", ".html)", CODE_OR_FORMULA.sub(set_aside, markdown))
    return re.sub(r"⟦(\d+)⟧", lambda mark: formulas[int(mark[1])], markdown2html_mistune(marked))


def output_html(output: NotebookNode) -> str:
    forms = output.get("data", {})
    text = html.escape(forms.get("text/plain", output.get("text", "")))
    if PLOTLY not in forms:
        return str(forms.get("text/html", f"<pre>{text}</pre>"))
    figure = json.dumps(forms[PLOTLY], separators=(",", ":")).replace("<", "\\u003c")
    return (
        f'<div class="chart" role="img" aria-label="{text}"></div>'
        f"<script>drawChart(document.currentScript.previousElementSibling, {figure})</script>"
    )
