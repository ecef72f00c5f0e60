"""The checks that hold the course to its outputs, and the course without its data sets."""

import shutil

import course
import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from notebooks import ROOT, SAVED_RESULTS, execute, process, texts

FOLDER = ROOT / "notebooks"


def test_a_claim_fails_if_it_is_false_or_its_words_are_gone(tmp_path):
    claims = [course.Claim("two and two", "sum == 4"), course.Claim("make five", "sum == 5")]
    cells = [new_markdown_cell("Here two\nand two make four."), new_code_cell("int sum = 2 + 2;")]
    checks = course.cells_that_check(claims)
    execute(new_notebook(cells=cells + checks), tmp_path)
    assert course.false_claims(claims, checks[-1]) == ["no longer true: make five"]
    assert course.unquoted_claims(claims, cells) == ["not in the prose: make five"]


def test_a_stub_that_passes_and_an_answer_that_fails_are_noticed():
    chapter = FOLDER / "0-start-here.ipynb"
    stub, answer = (nbformat.read(path, as_version=4) for path in (chapter, course.answers_of(chapter)))
    assert course.exercise_faults(stub, answer) == []
    assert len(course.exercise_faults(answer, stub)) == 2


def test_a_notebook_of_answers_runs_by_itself():
    answers = nbformat.read(FOLDER / "answers-6.ipynb", as_version=4)
    execute(answers, FOLDER)
    assert course.verdicts(answers)[0].startswith("Right")


@pytest.mark.parametrize(
    ("name", "sets"),
    [
        ("3-gene-microarrays", "brain, leukemia, lung, lymphoma, prostate, srbct"),
        ("5-crowdsourcing", "bird, rte, trec, dog, web"),
    ],
)
def test_without_its_sets_a_chapter_names_them_and_the_book_has_the_saved_results(tmp_path, monkeypatch, name, sets):
    monkeypatch.delenv("LLOYD_DATA", raising=False)
    monkeypatch.setenv("LLOYD_CACHE", str(tmp_path))
    shutil.copytree(FOLDER, tmp_path / "notebooks")
    path = tmp_path / "notebooks" / f"{name}.ipynb"
    assert process(path, refresh=False, compare=False, folder=tmp_path) == []
    page = (tmp_path / f"{name}.html").read_text("utf-8")
    assert SAVED_RESULTS in page and ", printed" in page and "Skipped" not in page

    notebook = nbformat.read(path, as_version=4)
    execute(notebook, path.parent)
    assert any(sets in text and "Fetch it from" in text for text in texts(notebook))
    for cell in notebook.cells:
        if "Datasets.using" in cell.source:
            assert [output.data["text/plain"][:7] for output in cell.outputs] == ["Skipped"]
