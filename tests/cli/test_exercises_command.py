import json
import subprocess
import sys

import pytest

from pottsviz.cli import main
from pottsviz.scene.exercises import generator as dealer


def test_the_json_has_its_promised_keys(capsys):
    assert main(["exercises", "--count", "3", "--seed", "7", "--json"]) == 0
    sheets = json.loads(capsys.readouterr().out)["sheets"]
    assert [sheet["number"] for sheet in sheets] == [1, 2, 3]
    second = sheets[1]
    assert second["sites"] == 8 and second["bonds"][0] == [0, 1, "1.2"]
    expected = {"value": "9.2", "b": "-0.4", "K": "0.2", "cut": "0.8"}
    assert expected.items() <= second["answers"].items()


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("--json --count 501", "from 1 to 500, not '501'"),
        ("--json --count 1e12", "from 1 to 500"),
        ("--json --count 0", "from 1 to 500"),
        ("--json --seed -1", "the seed must be a whole number"),
        ("-o sheets.docx", "must end in .pdf, .html"),
        ("-o nowhere/sheets.pdf", "does not exist"),
        ("-o taken.pdf", "taken-solutions.pdf: it is a folder"),
        ("", "-o sheets.pdf, -o practice.html or --json"),
    ],
)
def test_a_mistake_is_refused_before_any_dealing(
    arguments, complaint, capsys, monkeypatch, tmp_path
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(dealer, "sheets_of", lambda seed: pytest.fail("it began to deal"))
    (tmp_path / "taken-solutions.pdf").mkdir()
    assert main(["exercises", *arguments.split()]) == 2
    assert complaint in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["taken-solutions.pdf"]


def test_only_paper_needs_qt(tmp_path):
    script = (
        "import sys; from pottsviz.cli import main;"
        "assert main(['exercises', '--count', '2', '--json', '-o', sys.argv[1]]) == 0;"
        "assert 'PySide6' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "a.html"], check=True)
    assert "One step of optimal cooperation" in (tmp_path / "a.html").read_text(encoding="utf-8")
