"""Exercises as one web page that checks the answers, and needs nothing else."""

import json
from collections.abc import Hashable, Sequence
from pathlib import Path

from pottsviz.installation import ASSETS
from pottsviz.io.core.atomic import write_bytes
from pottsviz.scene.exercises.exercise import NODE_NAMES, Exercise, NodeSet, U, written
from pottsviz.scene.exercises.figures import (
    ExerciseFigure,
    network_figure,
    optimum_figure,
    problem_figure,
    shrunk_figure,
)
from pottsviz.scene.exercises.line_breaks import with_whole_formulas
from pottsviz.scene.exercises.marking import NOT_A_NUMBER
from pottsviz.scene.exercises.questions import (
    DEFINITIONS,
    SETTING,
    TITLE,
    Blank,
    ExerciseReply,
    Question,
    questions_of,
)
from pottsviz.scene.exercises.takeaway import takeaway_of
from pottsviz.types import Progress

_PLACE_OF_DATA = "{/* exercises */}"


class _PageData:
    """Turns exercises into the JSON data of the practice page.

    Figures have most of their spots and links in common, so each of those is listed only once.
    """

    def __init__(self) -> None:
        self.parts: dict[Hashable, int] = {}

    def sheet(self, exercise: Exercise) -> dict[str, object]:
        return {
            "problem": self.figure(problem_figure(exercise)),
            "shrunk": self.figure(shrunk_figure(exercise)),
            "network": self.figure(network_figure(exercise, "The network N(H, w)", ())),
            "optima": {
                _key(w): self.figure(optimum_figure(exercise, w))
                for w in exercise.shrunk.minimisers
            },
            "questions": [self.question(question) for question in questions_of(exercise)],
            "takeaway": with_whole_formulas(takeaway_of(exercise)),
        }

    def question(self, question: Question) -> dict[str, object]:
        return {
            "title": question.title,
            "text": with_whole_formulas(f"{question.text} {question.hint}".strip()),
            "blanks": self.blanks(question.blanks),
            "rightSets": {_key(w): self.blanks(own) for w, own in question.right_sets.items()},
            "wrongSets": {_key(w): self.reply(reply) for w, reply in question.wrong_sets.items()},
        }

    def blanks(self, blanks: Sequence[Blank]) -> list[dict[str, object]]:
        return [
            {
                "label": blank.label,
                "answer": blank.answer,
                "shown": written(blank.answer),
                "solution": with_whole_formulas(blank.solution),
                "reply": self.reply(blank.reply),
                "slips": [
                    (slip, with_whole_formulas(cause)) for slip, cause in blank.slips.items()
                ],
                "mayBeEmpty": blank.may_be_empty,
            }
            for blank in blanks
        ]

    def reply(self, reply: ExerciseReply) -> dict[str, object]:
        return {
            "text": with_whole_formulas(reply.text),
            "figure": reply.figure and self.figure(reply.figure),
        }

    def figure(self, figure: ExerciseFigure) -> list[object]:
        spots = [self.parts.setdefault(spot, len(self.parts)) for spot in figure.spots]
        links = [self.parts.setdefault(link, len(self.parts)) for link in figure.links]
        return [figure.title, figure.size, spots, links, figure.shaded, figure.note]


def _key(nodes: NodeSet) -> str:
    return "".join(NODE_NAMES[node] for node in nodes if node != U)


def write_practice_page(exercises: Sequence[Exercise], path: Path, progress: Progress) -> None:
    packer, sheets = _PageData(), []
    for done, exercise in enumerate(exercises):
        progress(done / len(exercises))
        sheets.append(packer.sheet(exercise))
    data = {
        "title": TITLE,
        "setting": SETTING,
        "definitions": [
            (symbol, with_whole_formulas(meaning)) for symbol, meaning in DEFINITIONS.items()
        ],
        "notANumber": NOT_A_NUMBER,
        "oldNodes": list(NODE_NAMES[1:]),
        "seed": exercises[0].seed,
        "sheets": sheets,
        "parts": list(packer.parts),
    }
    script = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    template = (ASSETS / "web" / "practice.html").read_text(encoding="utf-8")
    write_bytes(path, template.replace(_PLACE_OF_DATA, script).encode(), progress)
