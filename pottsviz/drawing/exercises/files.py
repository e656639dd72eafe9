"""Exercises as files. Qt is loaded only for a PDF."""

from collections.abc import Sequence
from pathlib import Path

from pottsviz.drawing.core.application import application
from pottsviz.io.core.atomic import check_destination, format_of, replacing_together
from pottsviz.io.exercises.practice_page import write_practice_page
from pottsviz.scene.core.plain_text import plural
from pottsviz.scene.exercises.exercise import Exercise
from pottsviz.types import Progress, within

EXERCISE_KINDS = {".pdf": "Sheets to print", ".html": "A web page that checks answers"}


def solutions_path(path: Path) -> Path:
    return path.with_name(f"{path.stem}-solutions{path.suffix}")


def check_exercise_path(path: Path) -> None:
    printed = format_of(path, EXERCISE_KINDS, "exercises") == ".pdf"
    for each in (path, solutions_path(path)) if printed else (path,):
        check_destination(each)
        if each.is_dir():
            raise IsADirectoryError(f"cannot write {each}: it is a folder")


def save_exercises(exercises: Sequence[Exercise], path: Path, progress: Progress) -> str:
    """Write the file or files, and return a sentence that says so."""
    check_exercise_path(path)
    count = plural(len(exercises), "sheet")
    if path.suffix.lower() == ".html":
        write_practice_page(exercises, path, progress)
        return f"Wrote {count} to {path}."
    application(offscreen=True)
    from pottsviz.drawing.exercises.printed_pages import sheets_pdf, solutions_pdf

    sheets = sheets_pdf(exercises, within(progress, 0, 0.4))
    solutions = solutions_pdf(exercises, within(progress, 0.4, 1))
    with replacing_together(path, solutions_path(path)) as (for_sheets, for_solutions):
        for_sheets.write_bytes(sheets)
        for_solutions.write_bytes(solutions)
        progress(1)  # the last chance to cancel
    return f"Wrote {count} to {path}, and the solutions to {solutions_path(path)}."
