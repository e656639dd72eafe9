"""The sheets and the solutions on paper."""

import os
import re
from collections import Counter
from fractions import Fraction
from io import BytesIO
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter
from reading import read, sums_in

from pottsviz.cli import main
from pottsviz.drawing.core.application import application
from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.exercises import printed_pages as exercise_pages
from pottsviz.drawing.exercises.files import save_exercises
from pottsviz.drawing.export.render_process import in_render_process
from pottsviz.scene.exercises.exercise import NODE_NAMES, written
from pottsviz.scene.exercises.generator import generate_exercises
from pottsviz.scene.exercises.questions import questions_of
from pottsviz.types import no_progress


def texts_of(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_each_student_gets_one_numbered_page_with_no_answer_on_it(tmp_path, capsys):
    command = ["exercises", "--count", "3", "--seed", "7", "-o", str(tmp_path / "a.pdf")]
    assert main(command) == 0
    assert "a-solutions.pdf" in capsys.readouterr().err
    if os.name == "nt":  # where the tests' offscreen Qt has no bold face, and so writes text twice
        assert in_render_process(main, command) == 0
    sheets, solutions = texts_of(tmp_path / "a.pdf"), texts_of(tmp_path / "a-solutions.pdf")
    for exercise, sheet, solution in zip(generate_exercises(3, 7), sheets, solutions, strict=True):
        assert sheet.startswith(f"Sheet {exercise.number} ") and "seed 7" in sheet
        weights = Counter(written(bond.weight) for bond in exercise.bonds)
        assert Counter(re.findall(r"\d\.\d", sheet)) == weights
        assert solution.startswith(f"Solution {exercise.number} ")
        assert re.search(rf"f\* = [^=]*= ?{written(exercise.value)}", solution)


class PlacingCanvas(Canvas):
    """Notes where on the page each text is, also inside a scaled figure."""

    def text(self, *arguments, **options):
        box = super().text(*arguments, **options)
        if box.width():
            self.boxes.append(self.painter.transform().mapRect(box.adjusted(2, 1, -2, -1)))
        return box


@pytest.mark.parametrize("draw", [exercise_pages.draw_sheet, exercise_pages.draw_solution])
def test_a_page_has_no_colour_and_no_text_over_another(draw):
    application(offscreen=True)
    printable = QRectF(40, 40, 714, 1010)  # on A4 and on US Letter
    for exercise in generate_exercises(24, 3):
        image = QImage(*exercise_pages._A4, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            canvas = PlacingCanvas(painter, *exercise_pages._A4, exercise_pages._PRINT, 13, True)
            canvas.boxes = []
            draw(canvas, exercise)
        assert all(printable.contains(box) for box in canvas.boxes)
        assert not any(a.intersects(b) for a, b in combinations(canvas.boxes, 2))
    pdf = exercise_pages.pdf_of(exercise_pages._pages([exercise], draw, no_progress), (794, 1123))
    content = PdfReader(BytesIO(pdf)).pages[0].get_contents()
    colours = np.array([rgb for rgb, verb in content.operations if verb.lower() == b"scn"], float)
    assert len(colours) > 20 and not np.ptp(colours, axis=1).any()


@pytest.mark.parametrize("draw", [exercise_pages.draw_sheet, exercise_pages.draw_solution])
def test_letter_paper_loses_no_ink_at_either_end(draw):
    width, height = exercise_pages._A4
    margin = height - 11 * 96 + 24  # what Letter lacks, and a quarter inch that printers leave bare
    image = QImage(width, height, QImage.Format.Format_Grayscale8)
    for paint in exercise_pages._pages(generate_exercises(8, 3), draw, no_progress):
        image.fill(QColor("white"))
        with QPainter(image) as painter:
            paint(painter)
        inked = np.asarray(image.constBits()).reshape(height, -1)[:, :width].min(axis=1) < 200
        assert inked.any() and not inked[:margin].any() and not inked[-margin:].any()


@pytest.mark.parametrize("failing_write", [0, 1])
def test_a_full_disk_leaves_both_earlier_files(failing_write, tmp_path, monkeypatch):
    save_exercises(generate_exercises(1, 1), tmp_path / "a.pdf", no_progress)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    write, writes = Path.write_bytes, []

    def filling(path, content):
        writes.append(path)
        if len(writes) > failing_write:
            write(path, content[:100])
            raise OSError(28, "No space left on device")
        write(path, content)

    monkeypatch.setattr(Path, "write_bytes", filling)
    with pytest.raises(OSError, match="No space left"):
        save_exercises(generate_exercises(2, 2), tmp_path / "a.pdf", no_progress)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before and len(before) == 2


def test_no_line_of_a_solution_ends_inside_a_formula():
    image = QImage(*exercise_pages._A4, QImage.Format.Format_RGB32)
    for exercise in generate_exercises(16, 1):
        with QPainter(image) as painter:
            canvas = Canvas(painter, *exercise_pages._A4, exercise_pages._PRINT, 13, True)
            exercise_pages.draw_solution(canvas, exercise)
        assert not [text for text in canvas.texts if re.search(r"^[+−/=] | [−/]$|\{u,[^}]*$", text)]


def test_every_sum_and_every_price_on_a_solution_is_true():
    image = QImage(1, 1, QImage.Format.Format_RGB32)
    for exercise in generate_exercises(8, 2):
        with QPainter(image) as painter:
            canvas = Canvas(painter, *exercise_pages._A4, exercise_pages._PRINT, 13, True)
            exercise_pages.draw_solution(canvas, exercise)
        prices = dict(text.split(": ") for text in canvas.texts if re.match(r"u[C-F]*: ", text))
        assert {name: read(price).value for name, price in prices.items()} == {
            "".join(NODE_NAMES[node] for node in nodes): Fraction(tenths, 10)
            for nodes, tenths in exercise.shrunk.prices.items()
        }
        workings = [blank.solution for each in questions_of(exercise) for blank in each.blanks]
        verdicts = [
            verdict for working in workings for verdict in sums_in(working.replace(")/", ") / "))
        ]
        assert len(verdicts) > 3 and all(verdicts), workings
