"""Answers to the exercises that are almost right, and so are wrong."""

import random
from decimal import Decimal

from pottsviz.scene.exercises.generator import generate_exercises
from pottsviz.scene.exercises.questions import questions_of

GAPS = ["0.1", "0.05", "0.04", "0.01", "0.004", "0.001", "0.0001", "0.000001"]


def near_misses(count, seed):
    """Yield a sheet's and a question's index, the question, the best W, texts, and the wrong one."""
    dice = random.Random(seed)
    for sheet, exercise in enumerate(generate_exercises(count, seed)):
        for index, question in enumerate(questions_of(exercise)):
            best = exercise.shrunk.minimisers[0] if question.right_sets else (0,)
            blanks = question.right_sets.get(best, question.blanks)
            for gap in GAPS:
                numbers, wrong = (
                    [Decimal(b.answer) / 10 for b in blanks],
                    dice.randrange(len(blanks)),
                )
                numbers[wrong] += dice.choice([1, -1]) * Decimal(gap)
                yield sheet, index, question, best, [str(number) for number in numbers], wrong
