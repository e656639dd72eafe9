"""Adds the programs that a user starts, and the note that says how.

They are compiled, as file managers open a script in an editor, and only a program has an icon.
"""

import io
import shutil
import sys
from pathlib import Path
from string import Template

import resvg_py
from PIL import Image

from targets import GLIBC_VERSION, HERE, LINUX, PROJECT, TEXTS, VERSION, Bundle
from tools import run

_SOURCES = HERE / "launcher"


def add_launchers(bundle: Bundle) -> None:
    shutil.copy(_SOURCES / "start.py", bundle.python)
    note = Template((TEXTS / f"{bundle.target.name}.txt").read_text(encoding="utf-8"))
    (bundle.folder / "README.txt").write_text(note.substitute(version=VERSION), encoding="utf-8")
    if bundle.target is LINUX:
        _compile(bundle, f"x86_64-linux-gnu.{GLIBC_VERSION}", "pottsviz", _SOURCES / "linux.c")
        return
    # Windows cannot tell PottsViz.exe from pottsviz.exe. A prompt tries .com first, so that is
    # the one with a console.
    windows = ("-municode", _SOURCES / "windows.c")
    _compile(bundle, "x86_64-windows-gnu", "pottsviz.com", *windows)
    no_console = ("-DNO_CONSOLE", "-Wl,--subsystem,windows", _icon_resource(bundle.scratch))
    _compile(bundle, "x86_64-windows-gnu", "PottsViz.exe", *windows, *no_console)


def _compile(bundle: Bundle, system: str, name: str, *arguments: str | Path) -> None:
    """Compile with zig, which is a C compiler for every system that pip can install."""
    program, cache = bundle.scratch / "launcher.exe", bundle.cache / "zig"
    run(
        *(sys.executable, "-m", "ziglang", "cc", "-target", system, "-mcpu=baseline"),
        *("-Os", "-s", "-Wall", "-Werror", "-o", program, *arguments),
        variables={"ZIG_GLOBAL_CACHE_DIR": cache, "ZIG_LOCAL_CACHE_DIR": cache},
    )
    program.replace(bundle.folder / name)


def _icon_resource(folder: Path) -> Path:
    """Write the window's icon as a Windows icon, and return the script that names it."""
    svg = (PROJECT / "assets" / "icons" / "pottsviz.svg").read_text(encoding="utf-8")
    png = resvg_py.svg_to_bytes(svg, width=256, height=256, skip_system_fonts=True)
    Image.open(io.BytesIO(png)).save(folder / "pottsviz.ico")  # in all usual sizes
    script = folder / "icon.rc"
    script.write_text('1 ICON "pottsviz.ico"\n')
    return script
