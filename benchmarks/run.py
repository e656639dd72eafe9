"""Prints the tables of docs/benchmarks.md. Run it when the machine is otherwise idle."""

import argparse
import os
import platform
from importlib.metadata import version
from pathlib import Path

import brush
import scaling
import shapes
import solid
import solves
import spins
import waits
import window

from pottsviz.analysis.warm_up import warm_up


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parts = {
        "solves": solves.main,
        "peers": lambda: scaling.main(options.plot),
        "shapes": shapes.main,
        "waits": waits.main,
        "window": window.main,
        "brush": brush.main,
        "spins": spins.main,
        "solid": solid.main,
    }
    parser.add_argument("--only", choices=parts, help="run one part")
    parser.add_argument("--plot", type=Path, help="where to draw the log–log plot")
    options = parser.parse_args()
    if not os.environ.get("DISPLAY") and platform.system() == "Linux":
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    libraries = ", ".join(
        f"{name} {version(name)}" for name in ("numba", "numpy", "scipy", "PyMaxflow", "networkx")
    )
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {libraries}"
    )
    warm_up()  # compiles, or loads what is compiled
    for name, part in parts.items():
        if options.only in (None, name):
            part()


if __name__ == "__main__":
    main()
