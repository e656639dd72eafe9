"""The systems that a bundle can be for, and where its parts lie."""

import platform
import runpy
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from tools import run

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent
TEXTS = HERE / "texts"
VERSION: str = runpy.run_path(str(PROJECT / "pottsviz" / "installation.py"))["__version__"]
PYTHON_VERSION = "3.13"
GLIBC_VERSION = "2.28"  # the oldest that the Linux bundle runs on: Debian 10, RHEL 8


@dataclass(frozen=True)
class Target:
    """A system, with its names in each tool and the paths in its Python's folder."""

    name: str
    archive_ending: str
    conda_platform: str
    wheel_platform: str
    interpreter: str
    standard_library: str
    extension_modules: str
    libraries: str  # the shared ones that Python links to
    qt: str  # in site-packages

    @property
    def needs_wine(self) -> bool:
        return self is WINDOWS and sys.platform != "win32"

    def obstacle(self) -> str | None:
        """Return why this machine cannot build the bundle, whose Python must run to compile."""
        if platform.machine().lower() not in ("x86_64", "amd64") or sys.platform == "darwin":
            return f"the bundle for {self.name} must be built on x86-64, and not on macOS"
        if self is LINUX and sys.platform != "linux":
            return "the bundle for linux must be built on Linux"
        if self is LINUX and not shutil.which("strip"):
            return "the bundle for linux needs `strip` (on Debian: sudo apt install binutils)"
        if self.needs_wine and not shutil.which("wine"):
            return "the bundle for windows needs `wine` (on Debian: sudo apt install wine)"
        return None


LINUX = Target(
    name="linux",
    archive_ending="tar.xz",
    conda_platform="linux-64",
    wheel_platform=f"x86_64-manylinux_{GLIBC_VERSION.replace('.', '_')}",
    interpreter="bin/python",
    standard_library=f"lib/python{PYTHON_VERSION}",
    extension_modules=f"lib/python{PYTHON_VERSION}/lib-dynload",
    libraries="lib",
    qt="PySide6/Qt",
)
WINDOWS = Target(
    name="windows",
    archive_ending="zip",
    conda_platform="win-64",
    wheel_platform="x86_64-pc-windows-msvc",
    interpreter="python.exe",
    standard_library="Lib",
    extension_modules="DLLs",
    libraries=".",
    qt="PySide6",
)


class Bundle:
    """One bundle in the making. All that the build writes, caches too, is in the workshop."""

    def __init__(self, target: Target, workshop: Path) -> None:
        self.target = target
        self.cache = workshop / "cache"
        self.scratch = workshop / target.name
        self.conda = self.scratch / "conda"  # conda-forge's packages, whole
        self.folder = self.scratch / f"PottsViz-{VERSION}"
        self.python = self.folder / "python"
        self.standard_library = self.python / target.standard_library
        self.site_packages = self.standard_library / "site-packages"
        self.qt = self.site_packages / target.qt
        self.archive_name = f"{self.folder.name}-{target.name}-x86_64.{target.archive_ending}"

    def pythons_binaries(self) -> list[Path]:
        """Return the interpreter and the extension modules of its standard library."""
        modules = self.python / self.target.extension_modules
        return [
            self.python / self.target.interpreter,
            *modules.glob("*.so"),
            *modules.glob("*.pyd"),
        ]

    def run_python(self, *arguments: str, text: str = "") -> str:
        """Run the bundle's own Python, and return what it prints."""
        command = (str(self.python / self.target.interpreter), "-I", "-B", *arguments)
        if self.target.needs_wine:
            return self.run_wine(*command, text=text)
        return run(*command, text=text)

    def run_wine(self, *command: str, text: str = "") -> str:
        """Run a Windows program, with no window and no trace in the user's own Wine or menus."""
        settings: dict[str, str | Path] = {
            "WINEPREFIX": self.scratch / "wine",
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=d;ucrtbase=n,b",
            "DISPLAY": "",
            "WAYLAND_DISPLAY": "",
        }
        return run("wine", *command, variables=settings, text=text)
