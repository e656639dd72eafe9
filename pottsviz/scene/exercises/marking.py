"""Marks what a student has typed. The script of assets/web/practice.html does the same."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pottsviz.scene.exercises.exercise import NodeSet, U
from pottsviz.scene.exercises.questions import Blank, ExerciseReply, Question
from pottsviz.scene.exercises.typed_numbers import is_close, read_number, without_invisible_marks

NOT_A_NUMBER = "needs a number, such as 0.5 or 1/2."


class Verdict(NamedTuple):
    """The result of marking the answer to one question."""

    marks: list[bool]  # one for each blank, or none if W is wrong
    reply: ExerciseReply | None  # to the first mistake
    mistaken: bool  # whether a number or W is wrong, and not just missing or unreadable


def mark(question: Question, texts: Sequence[str], nodes: NodeSet = (U,)) -> Verdict:
    """Mark the texts of a question's blanks, and the W that was chosen if it asks for one."""
    if nodes in question.wrong_sets:
        return Verdict([], question.wrong_sets[nodes], mistaken=True)
    blanks = question.right_sets.get(nodes, question.blanks)
    replies = [_mistake_in(blank, text) for blank, text in zip(blanks, texts, strict=True)]
    mistaken = any(reply and reply.figure for reply in replies)  # a non-number gets no picture
    return Verdict(
        [reply is None for reply in replies], next(filter(None, replies), None), mistaken
    )


def _mistake_in(blank: Blank, text: str) -> ExerciseReply | None:
    value = (
        0 if blank.may_be_empty and not without_invisible_marks(text).strip() else read_number(text)
    )
    if value is None:
        return ExerciseReply(f"{blank.label} {NOT_A_NUMBER}")
    if is_close(value, blank.answer):
        return None
    causes = [cause for slip, cause in blank.slips.items() if is_close(value, slip)]
    return replace(blank.reply, text=" ".join([*causes, blank.reply.text]))
