"""The released interface. It may grow, but nothing that is listed here may change or go."""

import inspect
import json
import re

import pytest

import pottsviz as pv
from pottsviz.cli import main

GRAPH = pv.lattice("square", 3)
SOLUTION, HIERARCHY = pv.solve(GRAPH), pv.hierarchy(GRAPH)
LATTICE = "w1='1/5', w2='4/5', p='1/2', seed=1, periodic=False, disorder='bimodal'"
DRAWING = "ties='finest', order='rows'"
SIGNATURES = [
    (pv.Graph, "n_sites, bonds, weights, denominator=1", "names=None, coordinates=None"),
    (pv.lattice, "kind, size", LATTICE),
    (pv.solve, "graph, ties='finest'", "order='fastest', weight='weight', site_values=None"),
    (pv.hierarchy, "graph", "weight='weight'"),
    (
        pv.ensemble,
        "kind, sizes, samples",
        f"{LATTICE}, ties='finest', scan=False, measure=None, workers=None, scheduler=None, "
        "path=None",
    ),
    (pv.show, "graph", "weight='weight'"),
    (pv.read_graph, "path", "columns=None"),
    (pv.save_partition, "optimum, path", ""),
    (
        pv.save_picture,
        "graph, path",
        f"view='all', step=None, stage='collect', {DRAWING}, pixels=(1920,1080), q=None, look=None, "
        "turn=None",
    ),
    (
        pv.save_frames,
        "graph, path",
        f"view='all', detail=None, steps=None, sweep=None, frames=None, fps=None, {DRAWING}, "
        "smooth=False, pixels=(1280,720), q=None, look=None, turn=None",
    ),
    (pv.Simulation, "graph, q, seed=1, start='empty'", "weight='weight'"),
    (pv.Simulation(GRAPH, 2).run, "sweeps", ""),
    (SOLUTION.labels_at, "k", ""),
    (SOLUTION.step, "k", ""),
    (HIERARCHY.at, "t, ties='finest'", ""),
]
ATTRIBUTES = [
    (pv.Graph(1, [], []), "n_sites bonds weights denominator names coordinates notices"),
    (GRAPH, "n_sites bonds weights denominator names coordinates notices"),
    (SOLUTION, "graph ties value labels clusters order labels_at step _repr_png_"),
    (pv.solve(GRAPH, site_values={0: 0}), "graph ties value labels clusters order labels_at"),
    (SOLUTION.step(5), "u H N W b cut K"),
    (pv.Simulation(GRAPH, 2), "graph q run bond_set labels spins"),
    (HIERARCHY, "graph breakpoints at curves"),
    (HIERARCHY.at(1), "graph ties value labels clusters _repr_png_"),
]
MODEL = "--version --size --lattice --boundary --disorder --w1 --w2 --p --seed --ties --order"
CHOICES = "square triangular honeycomb cubic open periodic bimodal uniform finest coarsest rows"
FLAGS = {
    "": "FILE --columns solve scan frames ensemble exercises",
    "solve": "FILE --columns --json -o --output",
    "scan": "FILE --columns --json -o --output",
    "frames": "FILE --columns -o --output --view --pixels --detail --sweep --steps --frames --fps "
    "--smooth --step --stage --q --look",
    "ensemble": "--sizes --samples --scan --workers --scheduler --json -o --output --plot",
}
FRAMES_CHOICES = {
    "--view": "all lattice shrunk network stages plots phase-diagram joining flow heights diagrams "
    "spins unions bill dual",
    "--look": "spins bonds magnetisation",
    "--detail": "site stage operation",
    "--stage": "choose shrink build cut collect merge",
}
CURVES = "t x value value_per_site inside_weight energy clusters largest crossing"
SUMMARY = (
    "parameters lattice boundary disorder w1 w2 p ties ensemble_seed averages size samples "
    "value_per_site value_per_site_error clusters_per_site clusters_per_site_error "
    "largest largest_error crossing crossing_error "
    "fractal_dimension fractal_dimension_error conjectured_dimension left_out"
)
SCAN_SUMMARY = (
    f"{SUMMARY} latent_heat latent_heat_error share_jump share_jump_error "
    "first_crossing first_crossing_error spread spread_error "
    "nu nu_error critical_point critical_point_error"
)
KEYS = {
    "solve": "sites bonds value clusters largest ties",
    "scan": f"sites bonds axis breakpoints curves {CURVES}",
    "ensemble --sizes 2,3 --samples 2 --workers 1": SUMMARY,
    "ensemble --sizes 2,3 --samples 2 --workers 1 --scan": SCAN_SUMMARY,
    "exercises --count 1": "sheets number kind sites names bonds bond_set answers f H p K W b cut value",
}
ROW = "size sample seed sites value clusters largest crosses"


def keys_in(text):
    """Return the keys of a JSON text, at any depth."""
    keys = set()
    json.loads(text, object_hook=keys.update)
    return keys


def help_of(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    return capsys.readouterr().out


def test_names():
    released = (
        "Graph Notice Simulation __version__ ensemble hierarchy lattice read_graph show solve"
    )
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
    words = set(re.findall(r"[\w-]+", help_of(command, capsys)))
    released = f"{MODEL} {CHOICES} squares blocks random fastest {FLAGS[command]}"
    assert set(released.split()) - words == set()


def test_the_flags_of_exercises(capsys):
    words = set(re.findall(r"[\w-]+", help_of("exercises", capsys)))
    assert {"--count", "--seed", "--json", "-o", "--output"} <= words


def test_what_a_simulation_returns():
    for start in ("empty", "full", "optimum"):
        assert {"f", "clusters", "bonds", "largest"} <= pv.Simulation(GRAPH, 2, start=start).run(
            1
        ).keys()


@pytest.mark.parametrize("flag", FRAMES_CHOICES)
def test_choices_of_what_to_draw(flag, capsys):
    offered = re.search(flag + r" \{(.*?)\}", help_of("frames", capsys)).group(1)
    assert set(FRAMES_CHOICES[flag].split()) - set(offered.split(",")) == set()


@pytest.mark.parametrize("command", KEYS)
def test_json_keys(command, capsys):
    assert main([*command.split(), "--json"]) == 0
    assert set(KEYS[command].split()) - keys_in(capsys.readouterr().out) == set()


def test_the_columns_of_the_curves():
    assert set(CURVES.split()) - HIERARCHY.curves.keys() == set()


@pytest.mark.parametrize(
    ("scan", "row", "summary"),
    [(False, ROW, SUMMARY), (True, f"{ROW} first_crossing latent_heat share_jump", SCAN_SUMMARY)],
    ids=["plain", "scan"],
)
def test_what_an_ensemble_returns(scan, row, summary):
    samples = pv.ensemble(
        "square", [2, 3], 2, scan=scan, workers=1, measure=lambda s: {"mine": len(s.clusters)}
    )
    first = samples.rows[0]
    assert set(row.split()) - first.keys() == set()
    assert first["mine"] == first["clusters"] and isinstance(first["value"], float)
    assert set(summary.split()) - keys_in(json.dumps(samples.summary)) == set()


def test_the_attributes_in_a_steps_graphs():
    step = SOLUTION.step(5)
    assert {"s", "t"} <= set(step.N)
    assert {name for *_, edge in step.H.edges(data=True) for name in edge} >= {"weight"}
    assert {name for *_, arc in step.N.edges(data=True) for name in arc} >= {"capacity"}
    assert "p" in step.N.nodes[step.u]
