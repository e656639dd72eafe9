"""Puts Python, PottsViz and its dependencies into the bundle's folder."""

import shutil
import sys

from uv import find_uv_bin

from conda_forge import fetch
from shared_libraries import binaries_in, needed_by
from targets import HERE, LINUX, PROJECT, PYTHON_VERSION, Bundle
from tools import run

_PYTHON = f"python {PYTHON_VERSION}.* *_cp{PYTHON_VERSION.replace('.', '')}"  # with the usual GIL
# Qt needs these for X11, and a desktop without Qt may lack them. The rest is the desktop's own.
_X11_PACKAGES = ("xcb-util-cursor", "xcb-util-keysyms", "xcb-util-wm", "libxkbcommon")
_X11_LIBRARIES = (
    "libxcb-cursor.so.0",
    "libxcb-icccm.so.4",
    "libxcb-image.so.0",
    "libxcb-keysyms.so.1",
    "libxcb-render-util.so.0",
    "libxcb-shape.so.0",
    "libxcb-util.so.1",
    "libxcb-xkb.so.1",
    "libxkbcommon-x11.so.0",
    "libxkbcommon.so.0",  # it must be of the same version as the one above
)


def install_python(bundle: Bundle) -> None:
    """Copy the interpreter and its standard library, with the libraries that they link to."""
    target = bundle.target
    fetch(bundle, [_PYTHON, *(_X11_PACKAGES if target is LINUX else ())])
    not_pythons_own = shutil.ignore_patterns("site-packages", "__pycache__", "config-*")
    for folder in (target.standard_library, target.extension_modules):
        shutil.copytree(
            bundle.conda / folder,
            bundle.python / folder,
            ignore=not_pythons_own,
            dirs_exist_ok=True,
        )
    (bundle.python / target.interpreter).parent.mkdir(exist_ok=True)
    shutil.copy(bundle.conda / target.interpreter, bundle.python / target.interpreter)
    if target is not LINUX:
        _finish_for_windows(bundle)
    on_offer = [
        library
        for library in binaries_in(bundle.conda)
        if not library.name.startswith(("api-ms-win-", "ucrtbase"))  # these are part of Windows
    ]
    for library in needed_by(bundle.pythons_binaries(), on_offer):
        shutil.copy(library, bundle.python / target.libraries)


def _finish_for_windows(bundle: Bundle) -> None:
    # Wheels count on Python's folder for the stable interface and for Microsoft's C++ runtime.
    for name in ("pythonw.exe", "python3.dll", "vcruntime140_1.dll", "msvcp140.dll"):
        shutil.copy(bundle.conda / name, bundle.python)
    # This module crashes Wine 8, and `platform` can do without it.
    (bundle.python / "DLLs" / "_wmi.pyd").unlink()
    # With this file, Python takes no path from the registry.
    (bundle.python / f"python{PYTHON_VERSION.replace('.', '')}._pth").write_text(
        "DLLs\nLib\nLib/site-packages\n"
    )
    if bundle.target.needs_wine:
        # Wine's own C runtime lacks complex numbers, without which numpy does not load.
        bundle.run_wine("wineboot", "--init")
        system = bundle.scratch / "wine" / "drive_c" / "windows" / "system32"
        (system / "ucrtbase.dll").unlink(missing_ok=True)
        shutil.copy(bundle.conda / "ucrtbase.dll", system)


def install_wheels(bundle: Bundle) -> None:
    """Install the checkout as it is now, and its dependencies' wheels for the bundle's system."""
    run(
        *(find_uv_bin(), "pip", "install", PROJECT),
        *("--constraints", (HERE / "constraints.txt").as_uri()),  # uv splits a path at spaces
        *("--target", bundle.site_packages),
        *("--python", sys.executable),  # only to build our own wheel
        *("--python-version", PYTHON_VERSION),
        *("--python-platform", bundle.target.wheel_platform),
        *("--only-binary", ":all:", "--no-binary", "pottsviz"),
        *("--reinstall-package", "pottsviz"),
        *("--cache-dir", bundle.cache / "uv", "--link-mode", "copy"),
    )
    if bundle.target is LINUX:
        for name in _X11_LIBRARIES:
            shutil.copy(bundle.conda / "lib" / name, bundle.qt / "lib")
