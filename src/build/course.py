"""Holds the course's prose and exercises to what its cells compute."""

import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

CLAIMS = Path(__file__).resolve().parents[1] / "test" / "claims"
LONGEST_LINE = 100


@dataclass(frozen=True)
class Claim:
    """Words of the prose, and a Java condition that is true after the last cell if they are."""

    words: str
    condition: str


def answers_of(chapter: Path) -> Path:
    return chapter.with_name(f"answers-{chapter.name.split('-')[0]}.ipynb")


def claims_of(chapter: Path) -> list[Claim]:
    """In the file, a line that starts with > quotes the prose, and the lines up to a blank one are its condition."""
    text = (CLAIMS / f"{chapter.stem}.txt").read_text("utf-8")
    return [Claim(words, condition) for words, condition in re.findall(r"^> (.+)\n((?:.+\n)+)", text, re.MULTILINE)]


def cells_that_check(claims: list[Claim]) -> list[NotebookNode]:
    """One cell of helpers, and one that prints the number of each false claim."""
    tests = "".join(f"if (!({claim.condition})) System.out.println({at});\n" for at, claim in enumerate(claims))
    return [
        nbformat.v4.new_code_cell(source) for source in [(CLAIMS / "helpers.jsh").read_text("utf-8"), f"{{{tests}}}"]
    ]


def false_claims(claims: list[Claim], checked: NotebookNode) -> list[str]:
    printed = "".join(output.text for output in checked.outputs)
    return [f"no longer true: {claims[int(at)].words}" for at in printed.split()]


def unquoted_claims(claims: list[Claim], cells: list[NotebookNode]) -> list[str]:
    """A claim whose words have changed would check a sentence that is gone."""
    prose = " ".join(" ".join(cell.source for cell in cells if cell.cell_type == "markdown").split())
    return [f"not in the prose: {claim.words}" for claim in claims if claim.words not in prose]


def verdicts(notebook: NotebookNode) -> list[str]:
    """What the cells that end in check() answered."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.endswith("\ncheck()")]
    return [cell.outputs[-1].data["text/plain"] for cell in cells]


def exercise_faults(chapter: NotebookNode, answers: NotebookNode) -> list[str]:
    expected = [("the stub", chapter, "Not yet"), ("the answer", answers, "Right")]
    return [
        f"the check of {what} says {verdicts(notebook)}, and not '{start}...'"
        for what, notebook, start in expected
        if [verdict.startswith(start) for verdict in verdicts(notebook)] != [True]
    ]


def long_lines(cells: list[NotebookNode]) -> list[str]:
    lines = [line for cell in cells if cell.cell_type == "code" for line in cell.source.splitlines()]
    return [f"over {LONGEST_LINE} characters: {line}" for line in lines if len(line) > LONGEST_LINE]
