"""Each rule of the table reader decides its own example."""

import importlib
import pkgutil

import pytest
from reference import bonds_of

from pottsviz.io import graphs
from pottsviz.io.graphs.graph_file import read_source
from pottsviz.io.graphs.parsing.rules import Rule

MODULES = [
    importlib.import_module(module.name)
    for module in pkgutil.walk_packages(graphs.__path__, f"{graphs.__name__}.")
]
RULES = {
    name: value
    for module in MODULES
    for name, value in vars(module).items()
    if isinstance(value, Rule)
}


def read(text, folder):
    """Return the bonds and the notices, or None and the error."""
    path = folder / "table"
    path.write_text(text, encoding="utf-8")
    try:
        graph = read_source(path).graph
    except ValueError as error:
        return None, str(error).removeprefix(str(path))
    bonds = " ".join(f"{graph.names[a]}-{graph.names[b]}:{w}" for a, b, w in bonds_of(graph))
    return bonds, " ".join(graph.notices)


@pytest.mark.parametrize("name", RULES)
def test_a_rule_decides_its_example(name, tmp_path, monkeypatch):
    example = RULES[name].example
    bonds, said = read(example.text, tmp_path)
    assert bonds == example.bonds, said
    assert example.says in said

    monkeypatch.setattr(RULES[name], "applies", lambda *_: False)
    bonds, said = read(example.text, tmp_path)
    assert bonds != example.bonds or example.says not in said


def test_the_reader_gains_no_new_guess():
    """A table that these rules leave unclear is to be refused: `--columns` settles it."""
    assert len(RULES) == 41
