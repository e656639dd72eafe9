"""What an exercise was meant to teach, for its solution and for the student who has finished it."""

from pottsviz.scene.exercises.exercise import ONE, Exercise, U, written
from pottsviz.scene.exercises.generator import GROUP, LONE, TIE
from pottsviz.scene.exercises.questions import price_working, set_name


def takeaway_of(exercise: Exercise) -> str:
    shrunk = exercise.shrunk
    best, tempting = set_name(shrunk.minimisers[0]), shrunk.tempting_sets()[0]
    if exercise.kind == GROUP:
        point = f"No pair pays, as every edge at u is below 1, and yet {best} does."
    elif exercise.kind == LONE:
        point = "No merge pays, so u stays alone."
    elif exercise.kind == TIE:
        point = f"{best} ties with {set_name(shrunk.minimisers[1])}, and either is right."
    elif max(shrunk.weights_at(U)) == ONE:
        point = f"No pair pays, as an edge of exactly 1 only ties, and yet {best} does."
    else:
        point = f"An edge at u is heavy enough to merge a pair, and {best} is best."
    price = f"{price_working(exercise, tempting)} = {written(shrunk.price(tempting))}"
    return f"{point} {set_name(tempting)} is tempting, but does not pay: it has b = {price}."
