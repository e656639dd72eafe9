"""What a bundle's programs run: `pottsviz`, shielded from any other Python on the machine."""

import ctypes
import io
import os
import sys
from pathlib import Path

# The settings of another Python, numba or Qt, which may name that one's files.
_FOREIGN_VARIABLES = (
    "PYTHON",
    "_PYTHON",
    "NUMBA_",
    "PYQTGRAPH_",
    "PYSIDE",
    "QT_PLUGIN_PATH",
    "QT_QPA_PLATFORM_PLUGIN_PATH",
)


def prepare_environment() -> None:
    """Set the variables for this process and for its workers, which are started without `-I`."""
    for name in list(os.environ):
        if name.startswith(_FOREIGN_VARIABLES):
            del os.environ[name]
    os.environ["PYTHONNOUSERSITE"] = "1"
    os.environ["PYTHONSAFEPATH"] = "1"  # a student's random.py must not shadow Python's
    os.environ["NUMBA_CPU_NAME"] = "generic"  # what the kernels were compiled for: any x86-64
    # numpy's BLAS has little to do here, and its own choice crashes on emulated old processors.
    os.environ["OPENBLAS_CORETYPE"] = "Prescott"


def main() -> int:
    prepare_environment()
    if len(sys.argv) == 1 and Path(sys.prefix).parent.samefile("."):
        # After a double click, files would be saved in the bundle's folder, which may be read-only.
        os.chdir(Path.home())
    from pottsviz import cli

    if sys.platform == "win32":
        # Without a name of its own, the taskbar would show Python's icon.
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("PottsViz")
        if sys.stderr is None:  # so a refused file would pass in silence
            sys.stderr = complaints = io.StringIO()
            status = cli.main()
            if status == 2:
                ctypes.windll.user32.MessageBoxW(None, complaints.getvalue(), "PottsViz", 0x10)
            return status
    return cli.main()


if __name__ == "__main__":
    raise SystemExit(main())
