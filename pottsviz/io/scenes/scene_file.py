"""Scene files: a model with its edits and paint, a step, a slider position and a view."""

import json
from collections.abc import Iterable
from dataclasses import Field, asdict, fields, replace
from pathlib import Path
from typing import Any

from pottsviz.installation import __version__
from pottsviz.io.brush.paint_field import paint_from_text, paint_to_text
from pottsviz.io.core.atomic import write_text
from pottsviz.io.core.fields import check_version, expect, integer, pairs, real, table
from pottsviz.io.graphs.graph_json import graph_from_json, graph_to_json
from pottsviz.io.scenes.camera_fields import CAMERA_FIELDS, camera_of
from pottsviz.model.recipe import MAX_SITES, Recipe
from pottsviz.model.weights import exact, one_of, whole_number
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import STAGE_NAMES, STAGES, step_position
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.pages import PAGES
from pottsviz.scene.solid.view import is_cubic

FORMAT, VERSION = "pottsviz-scene", 4  # each version only adds to the last, which is read as it is
SOLID_SINCE = 4  # the version of scenes and of lessons; earlier ones knew only the slice
HEADER_FIELDS = ("format", "version", "written_by")
_FIELDS = (
    "model",
    "graph",
    "name",
    "edits",
    "paint",
    "scale",
    "ties",
    "order",
    "picks",
    "step",
    "stage",
    "view",
)
_COMMON_OPTIONS = [each for each in fields(ViewOptions) if each.name != "of_pages"]


def write_scene(scene: Scene, path: Path) -> None:
    problem = scene.problem
    document: dict[str, Any] = {"format": FORMAT, "version": VERSION, "written_by": __version__}
    if scene.position is not None and scene.position >= STAGES * problem.n_sites:
        document["step"] = "result"
    elif scene.position is not None:
        step, stage = divmod(scene.position, STAGES)
        document |= {"step": step + 1, "stage": STAGE_NAMES[stage]}
    document |= {
        "scale": str(problem.scale),
        "ties": problem.ties,
        "order": problem.order,
        "picks": [[step + 1, site] for step, site in problem.picks],
        "edits": [[bond, str(weight)] for bond, weight in problem.edits],
        "view": {
            **_view_fields(scene.options),
            "zoom": scene.zoom,
            "centre": scene.centre,
            **asdict(scene.camera),
        },
    }
    if isinstance(problem.source, Recipe):
        document["model"] = problem.source.as_json()
        document["paint"] = paint_to_text(problem.paint)
    else:
        document |= {"name": problem.name, "graph": graph_to_json(problem.source)}
    lines = (f" {json.dumps(name)}: {json.dumps(value)}" for name, value in document.items())
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def scene_from_document(document: dict[str, Any]) -> Scene:
    check_version(document.get("version"), "scene", VERSION)
    scene = scene_of({name: value for name, value in document.items() if name not in HEADER_FIELDS})
    if integer(document["version"], "the version") < SOLID_SINCE:
        scene = with_slice(scene)
    return replace(scene, from_scene_file=True)


def with_slice(scene: Scene) -> Scene:
    """Return the scene with a cubic lattice shown as a slice, unless it asks for the solid."""
    if is_cubic(scene.problem) and scene.options.solid is None:
        return replace(scene, options=replace(scene.options, solid=False))
    return scene


def scene_of(description: object) -> Scene:
    """Return the scene that these fields describe, after checking them. Any may be left out."""
    given = table(description, "a scene", _FIELDS)
    problem = _problem_of(given)
    known = [*_view_fields(ViewOptions()), "zoom", "centre", *CAMERA_FIELDS]
    view = dict(table(given.get("view", {}), "the view", known))
    zoom = real(view.pop("zoom", 1), "the zoom", 0.999, 1e6)
    centre = [
        real(at, "the centre", 0, 1)
        for at in expect(view.pop("centre", [0.5, 0.5]), list, "the centre")
    ]
    if len(centre) != 2:
        raise ValueError("the centre must be a pair [x, y]")
    position = step_position(given.get("step"), given.get("stage", "collect"), problem.n_sites)
    return Scene(
        problem, position, _options_of(view), zoom, (centre[0], centre[1]), camera_of(view)
    )


def _problem_of(given: dict[str, Any]) -> Problem:
    if "graph" in given and "model" in given:
        raise ValueError("a scene has either a model or a graph, not both")
    model = table(given.get("model", {}), "the model", [each.name for each in fields(Recipe)])
    source = graph_from_json(given["graph"]) if "graph" in given else Recipe(**model)
    return Problem(
        source,
        tuple(
            (whole_number(bond, "an edited bond", 0, 2**31), exact(weight, "an edited weight"))
            for bond, weight in pairs(given.get("edits", []), "the edits")
        ),
        exact(given.get("scale", 1), "the scale"),
        given.get("ties", "finest"),
        given.get("order", "rows"),
        tuple(
            (
                whole_number(step, "a picked step", 1, MAX_SITES) - 1,
                whole_number(site, "a picked site", 0, MAX_SITES),
            )
            for step, site in pairs(given.get("picks", []), "the picks")
        ),
        expect(given.get("name", ""), str, "the name"),
        paint_from_text(given.get("paint", ""), source),
    )


def _view_fields(options: ViewOptions) -> dict[str, Any]:
    """Return the options as the fields of a file, in which those of all pages stand side by side."""
    view = {each.name: getattr(options, each.name) for each in _COMMON_OPTIONS}
    for page in PAGES.values():
        view |= asdict(options.of(page.options))
    return view


def _options_of(view: dict[str, Any]) -> ViewOptions:
    def checked(options: Iterable[Field[Any]]) -> dict[str, Any]:
        return {each.name: _option(each, view[each.name]) for each in options if each.name in view}

    options = ViewOptions(**checked(_COMMON_OPTIONS))
    for page in PAGES.values():
        options = options.with_own(page.options(**checked(fields(page.options))))
    return options


def _option(option: Field[Any], value: Any) -> object:
    """Check a value against the kind of the option's default."""
    name, default = option.name, option.default
    if isinstance(default, bool):
        return expect(value, bool, name)
    if isinstance(default, str):
        choices = PAGES if name == "page" else option.metadata["choices"]
        return one_of(value, f"the {name}", choices)
    if default is None and value is None:
        return None
    if "switch" in option.metadata:
        return expect(value, bool, name)
    if "range" in option.metadata:
        return real(value, name, *option.metadata["range"])
    if isinstance(default, tuple):
        return tuple(whole_number(each, name, 0, 2**31) for each in expect(value, list, name))
    return whole_number(value, name, 0, 2**31)
