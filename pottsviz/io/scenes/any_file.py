"""Opens a file that may be a scene or a graph."""

import hashlib
import json
from dataclasses import replace
from pathlib import Path

from pottsviz.io.graphs.graph_file import read_source
from pottsviz.io.scenes.scene_file import FORMAT, scene_from_document
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.types import Progress, no_progress

_HEAD = 1024  # bytes
_LARGEST_SCENE = 256 * 2**20  # bytes


def open_file(path: Path, progress: Progress = no_progress, columns: str | None = None) -> Scene:
    """Return the scene that the file holds, or a new scene of its graph."""
    if (content := _scene_content(path)) is not None:
        try:
            document = json.loads(content)
            if document.get("format") == FORMAT:
                return replace(scene_from_document(document), checksum=_checksum(content))
        except (ValueError, RecursionError) as error:
            raise ValueError(f"{path.name}: {error}") from None
    graph, ties, recipe = read_source(path, progress, columns)
    return Scene(Problem(recipe or graph, ties=ties or "finest", name=path.name))


def scene_checksum(path: Path) -> str:
    """Return a checksum of the scene that a file holds now, or an empty text if it holds none."""
    try:
        content = _scene_content(path)
    except ValueError:
        content = None
    return "" if content is None else _checksum(content)


def _checksum(content: str) -> str:
    return hashlib.sha256(content.encode(errors="replace")).hexdigest()


def _scene_content(path: Path) -> str | None:
    """Return the text of a file that looks like a scene, or None to leave it to the graph readers."""
    try:
        if not path.is_file() or path.stat().st_size > _LARGEST_SCENE:
            return None
        with path.open("rb") as file:
            head = file.read(_HEAD)
            encoding = json.detect_encoding(head)
            if head.decode(encoding, "ignore").lstrip()[:1] not in ("{", ""):
                return None  # so that a large edge list is not read twice
            content = head + file.read()
    except (OSError, ValueError):
        return None
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if FORMAT.encode() not in content:
            return None
        raise ValueError(
            f"{path.name}: a scene must be saved as UTF-8, and this one is not"
        ) from None
    return text if f'"{FORMAT}"' in text and text.lstrip().startswith("{") else None
