"""Executes the notebooks in the Lloyd kernel, checks their outputs and claims, and writes them as a book."""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import time
from datetime import UTC, datetime
from pathlib import Path

import book
import course
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

ROOT = Path(__file__).resolve().parents[2]
BOOK = ROOT / "target" / "notebooks"
LARGEST_BYTES = 1_500_000
SKIPPED = "Skipped: this cell needs"
SAVED_RESULTS = (
    "Some data sets of this chapter were missing when this book was built. "
    "It shows the results that were saved with the notebook, from a run that had them all."
)


def execute(notebook: NotebookNode, folder: Path, kernel: str = "lloyd") -> None:
    """Runs every cell, and drops what is left of progress bars and timings."""
    client = NotebookClient(notebook, kernel_name=kernel, timeout=600, record_timing=False)
    # The kernel logs every start and stop; what cells print does not go this way.
    client.execute(cwd=str(folder), stderr=subprocess.DEVNULL)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if output.get("data", {}).get("text/plain") != ""]
    notebook.metadata.language_info.pop("version", None)


def texts(notebook: NotebookNode) -> list[str]:
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    forms = ("text/plain", "text/html")
    return [
        output.get("text", "") + "".join(output.get("data", {}).get(form, "") for form in forms) for output in outputs
    ]


def faults(notebook: NotebookNode, needs_all_data: bool) -> list[str]:
    """What is wrong although no cell failed."""
    signs = ["cannot be shown", "No picture", "SLF4J", *([SKIPPED] if needs_all_data else [])]
    found = [text[:300] for text in texts(notebook) if any(sign in text for sign in signs)]
    found += [text[:300] for text in texts(notebook) if str(ROOT) in text and SKIPPED not in text]
    streams = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    found += [output.text[:300] for output in streams if output.get("name") == "stderr"]
    size = len(serialize(notebook).encode())
    return found + ([f"{size} bytes, over the limit of {LARGEST_BYTES}"] if size > LARGEST_BYTES else [])


def shown(cell: NotebookNode) -> str:
    """A cell's outputs without their pictures, whose pixels depend on the fonts."""
    forms = [
        output.get("text") or dict(output.get("data", {})) | {"image/png": ""} for output in cell.get("outputs", [])
    ]
    return re.sub(r"base64,[\w+/=]+", "", json.dumps(forms, sort_keys=True))


def lacks_data(notebook: NotebookNode) -> bool:
    return any(SKIPPED in text for text in texts(notebook))


def stale(committed: NotebookNode, executed: NotebookNode) -> list[str]:
    """The cells whose saved outputs are not today's. Those that lack their data set cannot be judged."""
    if lacks_data(executed):
        return []
    pairs = enumerate(zip(committed.cells, executed.cells, strict=True))
    return [f"cell {index} has other outputs now: ./run refresh" for index, (a, b) in pairs if shown(a) != shown(b)]


def serialize(notebook: NotebookNode) -> str:
    """Jupyter's own layout, but with each chart on one line: a line for each number would treble the size."""
    tree = json.loads(nbformat.writes(notebook))
    charts: list[str] = []
    for cell in tree["cells"]:
        for output in cell.get("outputs", []):
            for form in [form for form in output.get("data", {}) if form.endswith("+json")]:
                charts.append(json.dumps(output["data"][form], separators=(",", ":"), sort_keys=True))
                output["data"][form] = f"\0{len(charts) - 1}"
    text = json.dumps(tree, indent=1, sort_keys=True, ensure_ascii=False)
    return re.sub(r'"\\u0000(\d+)"', lambda match: charts[int(match[1])], text) + "\n"


def run_with_answers(
    chapter: NotebookNode, answers: NotebookNode, folder: Path, claims: list[course.Claim]
) -> list[str]:
    """Runs a chapter, its answers and its claims in one kernel, and returns the claims that are false."""
    # The answers' first cell only loads the chapter.
    continued = [cell for cell in answers.cells if not cell.source.startswith("%load")]
    checks = course.cells_that_check(claims)
    whole = nbformat.v4.new_notebook(metadata=chapter.metadata)
    whole.cells = [*chapter.cells, *continued, *checks]
    execute(whole, folder)
    chapter.metadata = answers.metadata = whole.metadata
    return course.false_claims(claims, checks[-1])


def process(path: Path, refresh: bool, compare: bool, folder: Path = BOOK) -> list[str]:
    paths = [path, course.answers_of(path)]
    saved, executed = ([nbformat.read(each, as_version=4) for each in paths] for _ in range(2))
    chapter, answers = executed
    claims = course.claims_of(path)
    try:
        found = run_with_answers(chapter, answers, path.parent, claims)
    except CellExecutionError as error:
        return [str(error)]
    cells = chapter.cells + answers.cells
    found += course.unquoted_claims(claims, cells) + course.long_lines(cells) + course.exercise_faults(chapter, answers)
    for each, before, now in zip(paths, saved, executed, strict=True):
        if lacks_data(now):
            book.write_notebook(before, each, folder, SAVED_RESULTS)
        else:
            book.write_notebook(now, each, folder)
        found += faults(now, refresh or bool(os.environ.get("LLOYD_DATA")))
        found += [f"{each.name}: {fault}" for fault in stale(before, now)] if compare else []
    if refresh and not found:
        for each, now in zip(paths, executed, strict=True):
            each.write_text(serialize(now), "utf-8")
    return found


def seconds(notebook: NotebookNode, kernel: str) -> tuple[float, float]:
    """From the kernel's launch to the end of the last cell, and for the slowest cell."""
    launched = datetime.now(UTC)
    NotebookClient(notebook, kernel_name=kernel).execute(cwd=str(ROOT / "notebooks"), stderr=subprocess.DEVNULL)
    stamps = [cell.metadata.execution for cell in notebook.cells if cell.cell_type == "code"]
    spans = [
        [
            datetime.strptime(stamp[key], "%Y-%m-%dT%H:%M:%S.%f%z")
            for key in ("iopub.status.busy", "shell.execute_reply")
        ]
        for stamp in stamps
    ]
    return (spans[-1][1] - launched).total_seconds(), max((end - begin).total_seconds() for begin, end in spans)


def print_times(paths: list[Path]) -> None:
    bare = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 + 1")])
    unit = statistics.median(seconds(bare, "java")[0] for _ in range(3))
    print(f"In start-ups of a bare kernel, which gives its first answer after {unit:.1f} s\n")
    print("| Notebook | Whole | Slowest cell |\n| --- | --- | --- |")
    for path in paths:
        whole, slowest = seconds(nbformat.read(path, as_version=4), "lloyd")
        print(f"| {path.stem} | {whole / unit:.1f} | {slowest / unit:.1f} |", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--refresh", action="store_true", help="save the outputs into the notebooks")
    parser.add_argument("--compare", action="store_true", help="fail unless the saved outputs are today's")
    parser.add_argument("--times", action="store_true", help="only time them, against a bare kernel")
    parser.add_argument("names", nargs="*", help="parts of the names of the notebooks to run; all by default")
    arguments = parser.parse_args()
    paths = book.chapters(ROOT / "notebooks")
    paths = [path for path in paths if not arguments.names or any(name in path.name for name in arguments.names)]
    if not paths:
        parser.error(f"no notebook matches {arguments.names}")
    if arguments.times:
        print_times(paths)
        return 0
    book.write_all(ROOT / "notebooks", BOOK)
    failed = 0
    for path in paths:
        started = time.monotonic()
        found = process(path, arguments.refresh, arguments.compare)
        print(
            f"{path.name}: {'FAILED' if found else 'ok'} in {time.monotonic() - started:.0f} s",
            *found,
            sep="\n",
            flush=True,
        )
        failed += bool(found)
    print(f"notebooks: {len(paths) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
