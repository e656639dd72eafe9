"""Loads the scenes of a lesson, with limits on their paths and sizes, as lessons are untrusted."""

import json
import reprlib
from dataclasses import replace
from pathlib import Path, PureWindowsPath
from typing import Any

from pottsviz.io.brush.paint_field import paint_from_text
from pottsviz.io.core.fields import at_most, check_version, expect
from pottsviz.io.core.limits import MOST_SITES
from pottsviz.io.graphs.graph_json import graph_from_json
from pottsviz.io.lessons.pipes_field import pipes_of
from pottsviz.io.scenes.scene_file import HEADER_FIELDS, VERSION, scene_of
from pottsviz.model.graph import Graph
from pottsviz.model.lattices import count_bonds
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import step_position
from pottsviz.scene.lessons.pipes import Pipes

SceneFields = dict[str, Any]

# Each of these is for the whole lesson.
_MOST_BYTES = 16 * 2**20
_MOST_VALUES = 200_000
_MOST_GRAPH_SITES = 2 * MOST_SITES
_MOST_PAINTED_BONDS = 2**26

_LONGEST_NAME = 1000  # of a scene or a site
_MOST_LINKS = 16  # on the way to one file; more are taken for a loop
_LONGEST_PATH = 255
_DEVICES = {"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"} | {
    port + digit for port in ("COM", "LPT") for digit in "123456789¹²³"
}


class LessonScenes:
    """Builds the scenes of one lesson, and checks their total size.

    Each file and each graph is read once, however many pages use it.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files: dict[Path, SceneFields] = {}
        # By the id of a description, which is kept so that no other can get that id.
        self._graphs: dict[int, tuple[object, Graph]] = {}
        self._bytes = self._values = self._graph_sites = self._painted_bonds = 0

    def fields(self, given: object) -> SceneFields:
        """Return the fields of a scene that is written out, or named as a file beside the lesson."""
        if not isinstance(given, str):
            return expect(given, dict, "a scene")
        path = _file_within(self._folder, given)
        if path not in self._files:
            self._files[path] = self._read(path)
        return self._files[path]

    def scene_and_pipes(self, fields: SceneFields) -> tuple[Scene, Pipes | None]:
        rest = {name: value for name, value in fields.items() if name not in ("graph", "pipes")}
        self._values += _count_values([rest, fields.get("pipes")])
        at_most(self._values, _MOST_VALUES, "values in the scenes of all pages")
        if "graph" in fields and "model" in fields:
            raise ValueError("a scene has either a model or a graph, not both")
        scene = self._on_graph(fields["graph"], rest) if "graph" in fields else scene_of(rest)
        if fields.get("paint") and isinstance(scene.problem.source, Recipe):
            self._painted_bonds += count_bonds(scene.problem.source)
            at_most(self._painted_bonds, _MOST_PAINTED_BONDS, "bonds in all its painted lattices")
        at_most(len(scene.problem.name), _LONGEST_NAME, "characters in the name of a scene")
        return scene, pipes_of(fields["pipes"]) if "pipes" in fields else None

    def _read(self, path: Path) -> SceneFields:
        if not path.is_file():
            raise ValueError(f"{path} is not a file")
        self._bytes += path.stat().st_size
        at_most(self._bytes, _MOST_BYTES, "bytes of scene files")
        document = expect(json.loads(text_of(path)), dict, path.name)
        check_version(document.get("version"), "scene", VERSION)
        return {name: value for name, value in document.items() if name not in HEADER_FIELDS}

    def _on_graph(self, description: object, rest: SceneFields) -> Scene:
        if id(description) not in self._graphs:
            graph = graph_from_json(description)
            longest = max(map(len, graph.names or ()), default=0)
            at_most(longest, _LONGEST_NAME, "characters in the name of a site")
            self._graph_sites += graph.n_sites
            at_most(self._graph_sites, _MOST_GRAPH_SITES, "sites in all of its graphs")
            self._graphs[id(description)] = description, graph
        _, graph = self._graphs[id(description)]
        paint_from_text(rest.get("paint", ""), graph)  # refuses any
        position = step_position(rest.get("step"), rest.get("stage", "collect"), graph.n_sites)
        scene = scene_of({name: value for name, value in rest.items() if name != "step"})
        return replace(scene, problem=replace(scene.problem, source=graph), position=position)


def overlaid(under: SceneFields, over: SceneFields) -> SceneFields:
    """Return one scene's fields over another's. A graph replaces a model, and the reverse."""
    merged = under | over
    for name in ("model", "view", "pipes"):
        if isinstance(under.get(name), dict) and isinstance(over.get(name), dict):
            merged[name] = under[name] | over[name]
    for given, replaced in (("graph", "model"), ("model", "graph")):
        if given in over and replaced not in over:
            merged.pop(replaced, None)
    return merged


def text_of(path: Path) -> str:
    content = path.read_bytes()
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        raise ValueError(f"{path.name} must be saved as UTF-8") from None


def _count_values(value: object) -> int:
    if isinstance(value, dict):
        return sum(map(_count_values, value.values()))
    if isinstance(value, list):
        return max(1, sum(map(_count_values, value)))
    return 1 + value.count(" ") if isinstance(value, str) else 1  # a route counts by its nodes


def _file_within(folder: Path, name: str) -> Path:
    """Return the file that a name stands for, without touching anything outside the folder.

    `Path.resolve` would follow a link first, and merely looking at a network path logs in to it.
    """
    refusal = ValueError(
        f"the scene {reprlib.repr(name)} must be a file in the lesson's folder or below it: "
        'copy it there, and name it as in "start.json" or "scenes/start.json"'
    )
    ahead = _plain_parts(name)
    if not ahead or ".." in ahead:
        raise refusal
    folder = folder.resolve()
    path, links = folder, 0
    while ahead:
        part = ahead.pop(0)
        path = path.parent if part == ".." else path / part
        if not path.is_relative_to(folder):
            raise refusal
        if (target := _link_target(path)) is None:
            continue
        links += 1
        if target.is_relative_to(folder):
            path, parts = folder, list(target.relative_to(folder).parts)
        else:
            path, parts = path.parent, _plain_parts(str(target))
        if not parts or links > _MOST_LINKS:
            raise refusal
        ahead = parts + ahead
    return path


def _link_target(path: Path) -> Path | None:
    """Return what a link points to, or None. Unlike `is_symlink`, this sees Windows junctions too."""
    try:
        return path.readlink()
    except (OSError, ValueError):
        return None


def _plain_parts(name: str) -> list[str]:
    """Split a relative path. Return nothing if it could be anything else on any platform."""
    path = PureWindowsPath(name)  # which knows both slashes, drives and network paths
    if path.anchor or ":" in name or len(name) > _LONGEST_PATH or min(name, default="") < " ":
        return []
    for part in path.parts:
        # Windows drops dots and blanks at the end, and has its devices in every folder.
        disguised = part != ".." and part.endswith((".", " "))
        if disguised or part.partition(".")[0].rstrip().upper() in _DEVICES:
            return []
    return list(path.parts)
