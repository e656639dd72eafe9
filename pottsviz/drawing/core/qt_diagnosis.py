"""Why Qt cannot start, in words that say what to do. Imports no Qt, as that may be what fails."""

import ctypes
import importlib.util
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

_WITHOUT_A_WINDOW = "`pottsviz solve` works without one."
_PLUGINS = {"xcb": "libqxcb.so", "offscreen": "libqoffscreen.so"}
_ODD_PACKAGE_NAMES = {
    "libglib-2.0.so.0": "libglib2.0-0",
    "libgthread-2.0.so.0": "libglib2.0-0",
    "libz.so.1": "zlib1g",
}


def missing_display() -> str | None:
    """Return an error message if no display is set for a window, or else None."""
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in names):
        return None
    return (
        "there is no display for the window: neither DISPLAY nor WAYLAND_DISPLAY is set. "
        f"Start it from a desktop, or log in with `ssh -X`. {_WITHOUT_A_WINDOW}"
    )


def explain_failure(qt_says: str, offscreen: bool = False) -> str:
    """Return a message that says why Qt did not start, and what to do about it.

    Qt's own message blames xcb-cursor whatever the cause, so the dynamic linker is asked instead.
    """
    platform = "offscreen" if offscreen else os.environ.get("QT_QPA_PLATFORM") or "xcb"
    if libraries := missing_libraries(platform):
        packages = " ".join(dict.fromkeys(map(debian_package, libraries)))
        return (
            f"Qt needs system libraries that are missing: {', '.join(libraries)}.\n"
            f"On Debian or Ubuntu: sudo apt install {packages}\n"
            "Elsewhere, install the packages that hold those files."
        )
    if "could not connect to display" in qt_says:
        display = os.environ.get("DISPLAY")
        found = f"no display answers at DISPLAY={display}" if display else "DISPLAY is not set"
        return f"{found}. Start it from a desktop, or log in with `ssh -X`. {_WITHOUT_A_WINDOW}"
    return f"Qt could not start: {qt_says}"


def debian_package(library: str) -> str:
    """Return the Debian package of a library: libfoo1 for libfoo.so.1, libfoo2-1 for libfoo2.so.1."""
    name, _, version = library.lower().partition(".so.")
    return _ODD_PACKAGE_NAMES.get(library, f"{name}{'-' if name[-1].isdigit() else ''}{version}")


@cache
def missing_libraries(platform: str) -> list[str]:
    """Return the system libraries that Qt needs for a platform plugin and cannot load. Linux only."""
    package = importlib.util.find_spec("PySide6")
    if sys.platform != "linux" or package is None or package.origin is None:
        return []
    qt = Path(package.origin).parent / "Qt"
    needed = [qt / "lib" / "libQt6Widgets.so.6"]
    if platform in _PLUGINS:
        needed.append(qt / "plugins" / "platforms" / _PLUGINS[platform])
    report = ""
    if ldd := shutil.which("ldd"):
        report = subprocess.run([ldd, *needed], capture_output=True, text=True, check=False).stdout
    for library in needed:
        try:
            ctypes.CDLL(str(library))
        except OSError as error:  # names only the first, but also one that is there and broken
            report += f"\n{Path(str(error).partition(':')[0]).name} => not found"
    names = re.findall(r"(\S+\.so\.\S+) => not found", report)
    return sorted({name for name in names if not name.startswith("libQt6")})
