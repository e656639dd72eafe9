"""Reads and checks lesson files, which are TOML."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pottsviz.analysis.ensembles.experiments import FOR_A_LESSON
from pottsviz.io.core.fields import at_most, check_version, expect, integer, table
from pottsviz.io.lessons import course
from pottsviz.io.lessons.lesson_scenes import LessonScenes, SceneFields, overlaid, text_of
from pottsviz.io.scenes.scene_file import SOLID_SINCE, with_slice
from pottsviz.model.recipe import Recipe
from pottsviz.model.weights import one_of
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.scene import Scene
from pottsviz.scene.core.timeline import STAGES
from pottsviz.scene.core.view_choice import views_named
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.core.views import EXPERIMENT, LATTICE, View
from pottsviz.scene.lessons.facts import Condition, known
from pottsviz.scene.lessons.markup import QUOTE
from pottsviz.scene.lessons.pipes import Pipes
from pottsviz.scene.pages import PAGES, VIEWS, page_of
from pottsviz.scene.solid.view import SOLID, check_has_solid

FORMAT, VERSION, ENDING = "pottsviz-lesson", 4, course.ENDING
_OF_PAGES = (control for page in PAGES.values() for control in page.controls)
_SHARED = ("slider", "critical", "timeline", "ties", "weights", "readouts")
CONTROLS = tuple(dict.fromkeys((*_SHARED, *_OF_PAGES)))
_TEXTS = ("title", "text", "task", "outcome")
_CONDITIONS = ("claims", "goal", "outcome_claims")
_SINCE_FORMAT_3 = ("experiment", "replies", "side_trips")
_LARGEST_FILE = 2 * 2**20  # bytes
_MOST_PAGES = 200
_MOST_CONDITIONS = 50  # in one list
_MOST_REPLIES, _MOST_SIDE_TRIPS = 20, 5  # on a page
_LONGEST_TITLE, _LONGEST_TEXT, _LONGEST_CONDITION = 300, 20_000, 200  # characters
# tomllib's time and memory go as the square of the number of parts in a dotted key.
_ENDLESS_KEY = re.compile(
    r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){32}"""
)


class LessonReply(NamedTuple):
    """What a page says when the student does something that does not reach its goal."""

    when: list[Condition]
    say: str


@dataclass(frozen=True)
class LessonPage:
    """One page of a lesson: its texts, its scene, its goal and the views and controls it shows."""

    title: str
    text: str
    task: str
    outcome: str  # shown once the goal is reached
    claims: list[Condition]  # what the text says of the scene
    goal: list[Condition]
    outcome_claims: list[Condition]
    scene: Scene
    answer: Scene | None
    controls: list[str]
    views: frozenset[View] | None  # None for all that the scene's page has
    pipes: Pipes | None
    answer_pipes: Pipes | None
    replies: list[LessonReply]
    side_trips: list[Path]
    experiment: str  # the one that the view "experiment" runs

    @property
    def measures(self) -> bool:
        """Whether the page shows an experiment."""
        return EXPERIMENT in (self.views or ())

    @property
    def position_limits(self) -> tuple[int, int] | None:
        """The first and last position that the student may go to, or None if there is no limit.

        A page that lists its views, and whose scene and answer are in one step, is limited to the
        stages between those two.
        """
        start, end = self.scene.position, self.answer.position if self.answer else None
        if self.views is None or start is None or end is None or start // STAGES != end // STAGES:
            return None
        return min(start, end), max(start, end)

    def is_about(self, frame: Frame) -> bool:
        """Whether a frame differs from the page's scene only in ways that its task calls for."""
        start, end = self.scene, self.answer or self.scene
        asked = _aspects(start.problem, start.position, start.options)
        answered = _aspects(end.problem, end.position, end.options)
        seen = _aspects(frame.problem, frame.position, frame.options)
        free = {name for name in asked if asked[name] != answered[name]}
        if "slider" in self.controls:
            free.add("scale")
        if start.position is None:
            free.add("step")
        return all(seen[name] == asked[name] for name in asked.keys() - free)


def _aspects(problem: Problem, position: int | None, options: ViewOptions) -> dict[str, object]:
    """Return, by name, each setting that a student could change and that a text may rely on."""
    model = vars(problem.source) if isinstance(problem.source, Recipe) else {}
    aspects: dict[str, object] = {
        "bonds": problem.bonds_key if model else problem.n_sites,
        **{name: model.get(name) for name in ("w1", "w2", "p", "seed", "disorder")},
        **{name: getattr(problem, name) for name in ("edits", "scale", "ties", "order", "picks")},
        "paint": problem.paint,
        "page": options.page,
        "tied_bonds": options.tied_bonds,
        "step": min(position or 0, STAGES * problem.n_sites) // STAGES,
    }
    for page in PAGES.values():  # a switch changes what is drawn; other options are to play with
        own = vars(options.of(page.options))
        aspects |= {name: value for name, value in own.items() if isinstance(value, bool)}
    return aspects


@dataclass(frozen=True)
class Lesson:
    """A lesson as read from its file: a title and pages."""

    title: str
    pages: list[LessonPage]
    path: Path
    version: int

    @property
    def live(self) -> bool:
        """Whether its numbers follow the picture.

        In format 1 a text keeps the numbers with which it first appeared, and is always shown.
        """
        return self.version > 1

    @property
    def uses_glossary(self) -> bool:
        return self.version > 2

    @property
    def on_main_path(self) -> bool:
        return self.path in course.main_path().values()

    @property
    def is_side_trip(self) -> bool:
        return self.path in course.side_trips().values()

    def neighbour(self, direction: int) -> Path | None:
        """Return the lesson after (1) or before (−1) this one on the main path."""
        if not self.on_main_path:
            return None
        paths = list(course.main_path().values())
        index = paths.index(self.path) + direction
        return paths[index] if 0 <= index < len(paths) else None

    def place_of(self, number: int) -> tuple[int, int]:
        """Return which page this is of how many. The main path is counted as a whole."""
        if not self.on_main_path:
            return number + 1, len(self.pages)
        paths = list(course.main_path().values())
        lengths = [len(read_built_in(path).pages) for path in paths]
        return sum(lengths[: paths.index(self.path)]) + number + 1, sum(lengths)


@cache
def read_built_in(path: Path) -> Lesson:
    return read_lesson(path)


def read_lesson(path: Path) -> Lesson:
    where = path.name
    try:
        document = _document_of(path)
        if document.get("format") != FORMAT:
            raise ValueError(f'this is not a lesson: it lacks the line format = "{FORMAT}"')
        check_version(document.get("version"), "lesson", VERSION)
        version = integer(document["version"], "the version")
        table(document, "a lesson", ("format", "version", "title", "scene", "pages"))
        title = expect(document.get("title", path.stem), str, "the title")
        at_most(len(title), _LONGEST_TITLE, "characters in a title")
        described = expect(document.get("pages", []), list, "pages")
        at_most(len(described), _MOST_PAGES, "pages")
        scenes = LessonScenes(path.parent)
        shared, pages = scenes.fields(document.get("scene", {})), []
        for number, fields in enumerate(described, 1):
            where = f"{path.name}, page {number}"
            pages.append(_page(fields, shared, scenes, version))
        if not pages:
            raise ValueError("this lesson has no [[pages]]")
    except (ValueError, OSError, RecursionError) as error:
        raise ValueError(f"{where}: {error}") from None
    return Lesson(title, pages, path, version)


def _document_of(path: Path) -> dict[str, Any]:
    if not path.exists():
        raise ValueError("there is no such file")
    if not path.is_file() or path.stat().st_size > _LARGEST_FILE:
        raise ValueError(f"{path} is not a file of at most {_LARGEST_FILE >> 20} MiB")
    text = text_of(path)
    if _ENDLESS_KEY.search(text):
        raise ValueError("a lesson may have at most 32 names in a row that are joined by dots")
    return tomllib.loads(text)


def _page(
    description: object, shared: SceneFields, scenes: LessonScenes, version: int
) -> LessonPage:
    fields = table(
        description,
        "a page",
        (*_TEXTS, *_CONDITIONS, "scene", "answer", "controls", "views", *_SINCE_FORMAT_3),
    )
    for name in _SINCE_FORMAT_3:
        if name in fields and version < 3:
            raise ValueError(f"a lesson with {name} needs the line version = 3")
    title, text, task, outcome = (expect(fields.get(name, ""), str, name) for name in _TEXTS)
    at_most(len(title), _LONGEST_TITLE, "characters in a title")
    replies = _replies(fields.get("replies", []))
    all_text = text + task + outcome + "".join(reply.say for reply in replies)
    at_most(len(all_text), _LONGEST_TEXT, "characters of text on a page")
    for name in QUOTE.findall(all_text):
        known(name)
    claims, goal, outcome_claims = (_conditions(fields.get(name, []), name) for name in _CONDITIONS)
    controls = [
        one_of(name, "a control", CONTROLS)
        for name in expect(fields.get("controls", []), list, "controls")
    ]
    if version < 4 and "slider" in controls:
        controls.append("critical")
    given = overlaid(shared, scenes.fields(fields.get("scene", {})))
    listed = expect(fields.get("views", []), list, "views")
    names = [one_of(name, "a view", tuple(VIEWS)) for name in listed]
    if SOLID.name in names:
        if version < SOLID_SINCE:
            raise ValueError(f"a lesson with the solid needs the line version = {SOLID_SINCE}")
        if LATTICE.name in names:
            raise ValueError("the solid takes the place of the lattice, so list only one of them")
        given = overlaid(given, {"view": {"solid": True}})
    scene, pipes = scenes.scene_and_pipes(given)
    answer, answer_pipes = None, None
    if "answer" in fields:
        answered = overlaid(given, scenes.fields(fields["answer"]))
        answer, answer_pipes = scenes.scene_and_pipes(answered)
    if SOLID.name in names:
        check_has_solid(scene.problem)
    elif names or version < SOLID_SINCE:
        scene, answer = with_slice(scene), answer and with_slice(answer)
    views = None
    if "views" in fields:
        views = views_named(names, page_of(scene.options), pipes is not None)
    experiment = one_of(
        fields.get("experiment", "dimension"), "the experiment", tuple(FOR_A_LESSON)
    )
    if "experiment" in fields and EXPERIMENT not in (views or ()):
        raise ValueError('a page that names an experiment needs views = ["experiment"]')
    return LessonPage(
        title,
        text,
        task,
        outcome,
        claims,
        goal,
        outcome_claims,
        scene,
        answer,
        controls,
        views,
        pipes,
        answer_pipes,
        replies,
        _side_trips(fields.get("side_trips", [])),
        experiment,
    )


def _replies(listed: object) -> list[LessonReply]:
    described = expect(listed, list, "replies")
    at_most(len(described), _MOST_REPLIES, "replies on a page")
    replies = []
    for description in described:
        fields = table(description, "a reply", ("when", "say"))
        if "say" not in fields:
            raise ValueError('a reply needs a text, as in say = "Try a loop."')
        when = _conditions(fields.get("when", []), "when")
        replies.append(LessonReply(when, expect(fields["say"], str, "say")))
    return replies


def _side_trips(listed: object) -> list[Path]:
    names, paths = expect(listed, list, "side_trips"), course.side_trips()
    at_most(len(names), _MOST_SIDE_TRIPS, "side trips on a page")
    return [paths[one_of(name, "a side trip", tuple(paths))] for name in names]


def _conditions(listed: object, what: str) -> list[Condition]:
    texts = [expect(each, str, "a condition") for each in expect(listed, list, what)]
    at_most(len(texts), _MOST_CONDITIONS, f"conditions in {what}")
    at_most(max(map(len, texts), default=0), _LONGEST_CONDITION, "characters in a condition")
    return [Condition(text) for text in texts]
