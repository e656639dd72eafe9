import json
import os
import subprocess
import sys

import pytest
from reference import LACKS_LIBRARIES, LATTICE_CASES

import pottsviz as pv
from pottsviz.cli import main
from pottsviz.drawing.core.qt_diagnosis import debian_package

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="displays and libraries of Linux")


def python(*arguments, **variables):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    return subprocess.run(
        [sys.executable, *arguments],
        env=environment | variables,
        capture_output=True,
        text=True,
        timeout=120,
    )


def test_solve_prints_json(capsys):
    case = next(case for case in LATTICE_CASES if case["size"] == 16)
    model = f"--size 16 --boundary periodic --w1 {case['w1']} --w2 {case['w2']} --seed 16 --ties coarsest"
    assert main(["solve", "--json", *model.split()]) == 0
    assert json.loads(capsys.readouterr().out) == {
        "sites": 256,
        "bonds": 512,
        "value": case["value"],
        "clusters": case["coarsest"]["clusters"],
        "largest": case["coarsest"]["largest"],
        "ties": "coarsest",
    }


def test_solve_prints_text_and_takes_negative_weights(capsys):
    assert main(["solve", "--size", "2", "--w1", "-1/6", "--p", "1"]) == 0
    assert "f*        4\n" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--size 0", "size L must be a whole number from 1 to 4096"),
        ("--size 1000000", "from 1 to 4096"),
        ("--w1 nan", "w1 must be a finite number"),
        ("--w2 1/0", "w2 divides by zero"),
        ("--w1 1e999999999999", "exponent"),
        ("--p 2", "probability"),
        ("--ties best", "invalid choice"),
        ("--sise 3", "unrecognized"),
    ],
)
@pytest.mark.parametrize("command", ["solve", ""])
def test_a_mistake_is_one_line_and_status_2(command, arguments, message, capsys):
    assert main(f"{command} {arguments}".split()) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


@pytest.mark.parametrize(("flag", "expected"), [("--version", pv.__version__), ("--help", "solve")])
def test_version_and_help(flag, expected, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([flag])
    assert expected in capsys.readouterr().out


def test_solve_needs_neither_display_nor_qt():
    script = "import sys; from pottsviz.cli import main; main(['solve']); print('PySide6' in sys.modules)"
    result = python("-c", script)
    assert "clusters" in result.stdout and result.stdout.endswith("False\n")


@on_linux
def test_no_display_is_explained():
    result = python("-m", "pottsviz")
    assert result.returncode == 2
    assert "neither DISPLAY nor WAYLAND_DISPLAY is set" in result.stderr


@on_linux
@pytest.mark.skipif(LACKS_LIBRARIES, reason="the window lacks other libraries here already")
@pytest.mark.parametrize("library", ["libxcb-icccm.so.4", "libEGL.so.1"])
def test_a_missing_library_is_named(library, tmp_path):
    (tmp_path / library).touch()  # found first, and cannot be loaded
    result = python("-m", "pottsviz", DISPLAY="unix:4321", LD_LIBRARY_PATH=str(tmp_path))
    assert result.returncode == 2
    assert library in result.stderr and debian_package(library) in result.stderr


def test_debian_package_names():
    libraries = ["libxcb-icccm.so.4", "libEGL.so.1", "libxkbcommon-x11.so.0", "libdbus-1.so.3"]
    assert list(map(debian_package, libraries)) == [
        "libxcb-icccm4",
        "libegl1",
        "libxkbcommon-x11-0",
        "libdbus-1-3",
    ]
