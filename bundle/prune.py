"""Removes what is never loaded. What PottsViz imports decides, so a new import needs no edit here."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from imports import loaded_modules, named_modules
from shared_libraries import binaries_in, needed_by
from targets import LINUX, Bundle
from tools import BuildError, run

# Patterns, of which each list names the folder that they start in.
_UNUSED_IN_STANDARD_LIBRARY = (
    "curses dbm ensurepip idlelib lib2to3 pydoc_data sqlite3 test tkinter turtle* venv"
)
# hashlib has its own SHA-2, so OpenSSL can go.
_UNUSED_EXTENSION_MODULES = (
    "*_test* _curses* _dbm* _hashlib* _sqlite3* _ssl* _tkinter* _xx* readline* xx* *.ico"
)
_UNUSED_IN_SITE_PACKAGES = (
    "bin .lock *.whl *.dist-info/direct_url.json *.dist-info/uv_*.json *.dist-info/RECORD "
    "*/**/tests */**/*.pyi */**/*.pxd */**/*.pyx */**/*.h */**/*.a */**/*.lib "
    "pyqtgraph/examples pyqtgraph/icons/peegee"
)
_ONLY_IF_LOADED = "networkx numba/cuda numpy/f2py scipy/[a-z]*/"

_QT_FOR_PYQTGRAPH = {"QtOpenGL", "QtOpenGLWidgets", "QtSvg", "QtTest"}
_QT_PLUGINS = (
    "iconengines/* imageformats/*qgif.* imageformats/*qico.* imageformats/*qjpeg.* "
    "imageformats/*qsvg.* platforminputcontexts/*compose* platforminputcontexts/*ibus* "
    "platforms/*qoffscreen.* platforms/*qwayland* platforms/qwindows.* platforms/*qxcb.* "
    "platformthemes/* styles/* wayland-decoration-client/* wayland-shell-integration/*xdg-shell*"
)


def prune(bundle: Bundle) -> None:
    """Prune, and make sure that all that PottsViz could import before, it still can."""
    named = named_modules(bundle.site_packages / "pottsviz")
    loaded = loaded_modules(bundle, named)
    _prune_python(bundle)
    _prune_packages(bundle.site_packages, loaded)
    _prune_qt(bundle, named)
    if bundle.target is LINUX:
        _strip_symbols(bundle)
    if lost := sorted((named & loaded) - loaded_modules(bundle, named)):
        raise BuildError(f"bundle/prune.py removes something that {', '.join(lost)} would need")


def _prune_python(bundle: Bundle) -> None:
    _remove(_matches(bundle.standard_library, _UNUSED_IN_STANDARD_LIBRARY))
    libraries = set((bundle.python / bundle.target.libraries).iterdir())
    libraries.discard(bundle.python / "python3.dll")  # Qt's wheel links to it
    needed_before = needed_by(bundle.pythons_binaries(), libraries)
    _remove(_matches(bundle.python / bundle.target.extension_modules, _UNUSED_EXTENSION_MODULES))
    _remove(needed_before - needed_by(bundle.pythons_binaries(), libraries))


def _prune_packages(site_packages: Path, loaded: set[str]) -> None:
    ours = site_packages / "pottsviz"
    unused = _matches(site_packages, _UNUSED_IN_SITE_PACKAGES)
    _remove(path for path in unused if not path.is_relative_to(ours))
    for package in _matches(site_packages, _ONLY_IF_LOADED):
        if ".".join(package.relative_to(site_packages).parts) not in loaded:
            _remove([package])
    if "networkx" not in loaded:
        _remove(_matches(site_packages, "networkx-*.dist-info"))


def _prune_qt(bundle: Bundle, named: set[str]) -> None:
    """Keep the modules that are imported, a desktop's plugins, and the libraries of both."""
    pyside = bundle.site_packages / "PySide6"
    modules = {name.split(".")[1] for name in named if name.startswith("PySide6.")}
    modules |= _QT_FOR_PYQTGRAPH
    kept = {file for file in pyside.glob("Qt*.*") if file.name.partition(".")[0] in modules}
    kept |= _matches(bundle.qt / "plugins", _QT_PLUGINS)
    kept |= needed_by(kept, binaries_in(pyside))
    kept |= _matches(pyside, "*.py support/**/*.py")
    for path in sorted(pyside.rglob("*"), reverse=True):  # a folder comes after its files
        if path.is_dir() and not any(path.iterdir()):
            path.rmdir()
        elif path.is_file() and path not in kept:
            path.unlink()


def _strip_symbols(bundle: Bundle) -> None:
    """Strip Python and LLVM. Other wheels are stripped already, or patched so that it breaks them."""
    run("strip", *bundle.pythons_binaries(), *binaries_in(bundle.site_packages / "llvmlite"))


def _matches(folder: Path, patterns: str) -> set[Path]:
    return {path for pattern in patterns.split() for path in folder.glob(pattern)}


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)  # it may have gone with its folder
