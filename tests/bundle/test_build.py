"""The parts of bundle/ that need no download. `.ci/run` builds a whole folder and uses it."""

import importlib
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

BUNDLE = Path(__file__).parents[2] / "bundle"


@pytest.fixture
def load(monkeypatch):
    monkeypatch.syspath_prepend(BUNDLE)
    return importlib.import_module


@pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="cannot build"
)
@pytest.mark.parametrize(
    ("system", "tools", "lacking"),
    [("linux", [], "`strip`"), ("windows", [], "`wine`"), ("linux", ["strip"], "ziglang")],
)
def test_the_build_names_what_it_lacks(tmp_path, system, tools, lacking):
    for tool in tools:
        (tmp_path / tool).touch(0o755)
    ended = subprocess.run(
        [sys.executable, "-S", BUNDLE / "build.py", system],  # -S hides all installed packages
        env={"PATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert ended.returncode == 2
    assert lacking in ended.stderr
    assert "Traceback" not in ended.stderr


def test_an_import_inside_a_new_function_keeps_its_module(tmp_path, load):
    package = tmp_path / "mine"
    (package / "new").mkdir(parents=True)
    (package / "new" / "view.py").write_text(
        "import mine.other\ndef draw():\n    from scipy import ndimage\n    import PySide6.QtPdf\n"
    )
    assert load("imports").named_modules(package) == {"scipy", "scipy.ndimage", "PySide6.QtPdf"}


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "PottsViz-1"
    folder.mkdir(0o700)
    (folder / "pottsviz").touch(0o700)
    (folder / "é.txt").touch(0o600)
    (folder / "é.txt").write_text("read me")
    return folder


@pytest.mark.filterwarnings("ignore:Python 3.14 will, by default, filter")
@pytest.mark.parametrize("name", ["a.zip", "a.tar.xz"])
def test_an_archive_unpacks_to_one_folder(tmp_path, load, folder, name):
    load("archives").pack(folder, tmp_path / "dist" / name)
    assert [path.name for path in (tmp_path / "dist").iterdir()] == [name]
    shutil.unpack_archive(tmp_path / "dist" / name, tmp_path / "out")
    assert (tmp_path / "out" / folder.name / "é.txt").read_text() == "read me"


@pytest.mark.skipif(sys.platform == "win32", reason="has no modes")
def test_a_whole_class_may_run_what_only_the_builder_could(tmp_path, load, folder):
    load("archives").pack(folder, tmp_path / "a.tar.xz")
    with tarfile.open(tmp_path / "a.tar.xz") as archive:
        modes = {Path(member.name).name: member.mode for member in archive}
    assert modes == {folder.name: 0o755, "pottsviz": 0o755, "é.txt": 0o644}
