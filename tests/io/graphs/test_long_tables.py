"""The short ways that long, plain tables take must give what the long ways give."""

import numpy as np
import pytest

import pottsviz as pv
from pottsviz.io.core import limits
from pottsviz.io.graphs.parsing import cells, listing, numbers
from pottsviz.io.graphs.tables import table

pytestmark = pytest.mark.filterwarnings("ignore::pottsviz.Notice")


@pytest.mark.parametrize("separator", [",", " ", "\t", ";"])
@pytest.mark.parametrize("digits", [0, 2, 9])
def test_short_and_long_ways_agree(separator, digits, tmp_path, monkeypatch):
    draw, path = np.random.RandomState(digits), tmp_path / "bonds.txt"
    rows = np.column_stack([draw.randint(3, 90, (300, 2)), draw.uniform(-5, 50, 300)])
    np.savetxt(path, rows, ["%d", "%d", f"%.{digits}f"], separator)

    def read():
        graph = pv.read_graph(path)
        return (
            graph.names,
            graph.bonds.tolist(),
            graph.weights.tolist(),
            graph.denominator,
            graph.notices,
        )

    short = read()
    monkeypatch.setattr(cells, "_is_bare", lambda *_: False)
    monkeypatch.setattr(listing, "_numbered_sites", lambda _: None)
    monkeypatch.setattr(numbers, "_floats_if_plain", lambda _: None)
    assert read() == short


def test_one_bond_too_many_is_refused_before_the_table_is_split(tmp_path, monkeypatch):
    for module in (limits, table):
        monkeypatch.setattr(module, "MOST_BONDS", 9000)
    path = tmp_path / "bonds.csv"
    text = "# made for a test\nsource,target,weight\n" + "".join(
        f"{n},{n + 1},0.5\n" for n in range(9000)
    )
    path.write_text(text)
    assert len(pv.read_graph(path).bonds) == 9000
    path.write_text(text + "0,7,0.5\n")
    monkeypatch.setattr(listing, "check_size", None)
    with pytest.raises(ValueError, match="the limit for a file is 9,000 bonds"):
        pv.read_graph(path)
