"""Collects the licences of all that a bundle holds, and lists where the sources are."""

import json
import re
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import PathDistribution
from pathlib import Path

from shared_libraries import binaries_in
from targets import TEXTS, Bundle
from tools import BuildError

_LICENCE_NAME = re.compile("licen[cs]e|copying|notice", re.IGNORECASE)
_SOURCE_LABELS = ("source", "source code", "repository", "homepage")  # the best first


@dataclass(frozen=True)
class Package:
    """Somebody else's software, with the files that hold its licence."""

    name: str
    version: str
    source: str
    licences: list[Path]


def add_licences(bundle: Bundle) -> None:
    """Write the folder licences/. What comes without its licence must be named in notices.txt."""
    folder = bundle.folder / "licences"
    shutil.copytree(TEXTS / "licences", folder)
    notices = (TEXTS / "notices.txt").read_text(encoding="utf-8")
    lines = []
    for package in (*_conda_packages(bundle), *_wheels(bundle)):
        if not package.licences and package.name not in notices.replace(",", " ").split():
            raise BuildError(
                f"{package.name} brings no licence: add it to bundle/texts/notices.txt"
            )
        for file in package.licences:
            (folder / package.name).mkdir(exist_ok=True)
            shutil.copy(file, folder / package.name)
        lines.append(f"{package.name:22} {package.version:12} {package.source}\n")
    (folder / "README.txt").write_text(notices + "".join(lines), encoding="utf-8")


def _conda_packages(bundle: Bundle) -> Iterator[Package]:
    """Yield those of which a library or a module has come into the bundle."""
    in_bundle = {binary.name for binary in binaries_in(bundle.python)}
    for file in sorted(bundle.conda.glob("conda-meta/*.json")):
        record = json.loads(file.read_bytes())
        if any(Path(path).name in in_bundle for path in record["files"]):
            info = Path(record["extracted_package_dir"], "info")
            about = json.loads((info / "about.json").read_bytes())
            licences = [path for path in info.glob("licenses/**/*") if path.is_file()]
            yield Package(record["name"], record["version"], about["home"], licences)


def _wheels(bundle: Bundle) -> Iterator[Package]:
    for info in sorted(bundle.site_packages.glob("*.dist-info")):
        metadata = PathDistribution(info).metadata
        if metadata["Name"] == "pottsviz":
            continue
        labelled = (entry.split(", ", 1) for entry in metadata.get_all("Project-URL", []))
        urls = {label.lower(): url for label, url in labelled}
        sources = [urls[label] for label in _SOURCE_LABELS if label in urls]
        source = sources[0] if sources else metadata["Home-page"]
        licences = [path for path in info.rglob("*") if _is_licence(path)]
        yield Package(metadata["Name"], metadata["Version"], source, licences)


def _is_licence(path: Path) -> bool:
    return path.is_file() and bool(_LICENCE_NAME.search(path.name))
