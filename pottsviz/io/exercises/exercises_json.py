"""Exercises with their answers, for a program to read."""

from collections.abc import Iterable

from pottsviz.scene.exercises.exercise import NODE_NAMES, NODES, Exercise, plain


def exercises_json(exercises: Iterable[Exercise]) -> dict[str, object]:
    return {"sheets": [_sheet(exercise) for exercise in exercises]}


def _sheet(exercise: Exercise) -> dict[str, object]:
    shrunk = exercise.shrunk
    return {
        "number": exercise.number,
        "kind": exercise.kind,
        "sites": exercise.n_sites,
        "names": exercise.site_names,
        "bonds": [[tail, head, plain(weight)] for tail, head, weight in exercise.bonds],
        "bond_set": [exercise.bonds.index(bond) for bond in exercise.asked_set],
        "answers": {
            "f": plain(exercise.f(exercise.asked_set)),
            "H": [
                [NODE_NAMES[tail], NODE_NAMES[head], plain(weight)]
                for (tail, head), weight in shrunk.edges.items()
            ],
            "p": {NODE_NAMES[node]: plain(shrunk.p(node)) for node in NODES},
            "K": plain(shrunk.offset),
            "W": [[NODE_NAMES[node] for node in nodes] for nodes in shrunk.minimisers],
            "b": plain(shrunk.b),
            "cut": plain(shrunk.cut),
            "value": plain(exercise.value),
        },
    }
