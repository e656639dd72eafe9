"""The version, and where the icons, examples and lessons are."""

from pathlib import Path

__version__ = "1.2.0"

_PACKAGE = Path(__file__).parent

# A wheel holds the folder inside the package; a checkout keeps it at the top.
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
