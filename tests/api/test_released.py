"""The released interface. It may grow, but nothing that is listed here may change or go."""

import inspect
import json
import re

import pytest

import pottsviz as pv
from pottsviz.cli import main

GRAPH = pv.lattice("square", 3)
SOLUTION, HIERARCHY = pv.solve(GRAPH), pv.hierarchy(GRAPH)
DRAWING = "ties='finest', order='rows'"
SIGNATURES = [
    (pv.Graph, "n_sites, bonds, weights, denominator=1", "names=None, coordinates=None"),
    (
        pv.lattice,
        "kind, size",
        "w1='1/5', w2='4/5', p='1/2', seed=1, periodic=False, disorder='bimodal'",
    ),
    (pv.solve, "graph, ties='finest'", "order='fastest'"),
    (pv.hierarchy, "graph", ""),
    (pv.read_graph, "path", ""),
    (pv.save_partition, "optimum, path", ""),
    (
        pv.save_picture,
        "graph, path",
        f"view='all', step=None, stage='collect', {DRAWING}, pixels=(1920,1080)",
    ),
    (
        pv.save_frames,
        "graph, path",
        f"view='all', detail=None, steps=None, sweep=None, frames=None, fps=None, {DRAWING}, "
        "pixels=(1280,720)",
    ),
    (SOLUTION.labels_at, "k", ""),
    (SOLUTION.step, "k", ""),
    (HIERARCHY.at, "t, ties='finest'", ""),
]
ATTRIBUTES = [
    (pv.Graph(1, [], []), "n_sites bonds weights denominator names coordinates notices"),
    (GRAPH, "n_sites bonds weights denominator names coordinates notices"),
    (SOLUTION, "graph ties value labels order labels_at step"),
    (SOLUTION.step(5), "u H N W b cut K"),
    (HIERARCHY, "graph breakpoints at"),
    (HIERARCHY.at(1), "graph ties value labels"),
]
MODEL = "--version --size --lattice --boundary --disorder --w1 --w2 --p --seed --ties --order"
CHOICES = "square triangular honeycomb cubic open periodic bimodal uniform finest coarsest rows"
FLAGS = {
    "": "FILE",
    "solve": "FILE --json -o --output",
    "scan": "FILE --json -o --output",
    "frames": "FILE -o --output --view --pixels --detail --sweep --steps --frames --fps --step "
    "--stage all lattice shrunk network stages plots flow heights diagrams site stage operation "
    "choose shrink cut collect merge",
    "ensemble": "--sizes --samples --workers --scheduler --json -o --output --plot",
}
KEYS = {
    "solve": "sites bonds value clusters largest ties",
    "scan": "sites bonds axis breakpoints curves t x value value_per_site inside_weight energy "
    "clusters largest crossing",
    "ensemble --sizes 2,3 --samples 2 --workers 1": "parameters lattice boundary disorder w1 w2 p "
    "ties ensemble_seed averages size samples value_per_site value_per_site_error "
    "clusters_per_site clusters_per_site_error largest largest_error crossing crossing_error "
    "fractal_dimension fractal_dimension_error conjectured_dimension",
}


def test_names():
    released = "Graph Notice __version__ hierarchy lattice read_graph solve"
    assert {*released.split(), "save_frames", "save_partition", "save_picture"} <= {*pv.__all__}
    assert all(hasattr(pv, name) for name in pv.__all__) and issubclass(pv.Notice, UserWarning)


@pytest.mark.parametrize(("function", "by_place", "by_name"), SIGNATURES)
def test_arguments(function, by_place, by_name):
    written = {True: [], False: []}
    for name, each in inspect.signature(function).parameters.items():
        default = "" if each.default is each.empty else f"={each.default!r}".replace(" ", "")
        written[each.kind == each.KEYWORD_ONLY].append(name + default)
    assert ", ".join(written[False]) == by_place
    assert set(filter(None, by_name.split(", "))) <= set(written[True])
    assert all("=" in each for each in written[True]), "a new argument needs a default"


@pytest.mark.parametrize(("result", "names"), ATTRIBUTES)
def test_attributes(result, names):
    assert [name for name in names.split() if not hasattr(result, name)] == []


@pytest.mark.parametrize("command", FLAGS)
def test_flags_and_their_choices(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    words = set(re.findall(r"[\w-]+", capsys.readouterr().out))
    released = f"{MODEL} {CHOICES} squares blocks random fastest {FLAGS[command]}"
    assert set(released.split()) - words == set()


@pytest.mark.parametrize("command", KEYS)
def test_json_keys(command, capsys):
    assert main([*command.split(), "--json"]) == 0
    keys = set()
    json.loads(capsys.readouterr().out, object_hook=keys.update)
    assert set(KEYS[command].split()) - keys == set()
