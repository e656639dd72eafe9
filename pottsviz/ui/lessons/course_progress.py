"""Stores how far the student has come in the course.

Progress in the ten lessons of version 1.0 is carried over to today's lessons.
"""

from typing import NamedTuple

from pottsviz.ui.common.settings import settings


class CoursePlace(NamedTuple):
    """Where the student is: a page of the main path, and that of any unfinished side trip."""

    lesson: str = ""
    page: int = 0
    side_trip: str = ""
    side_page: int = 0


# For each page of the ten lessons, the place that now has its subject.
_NEW_PLACES = {
    "01-spins": [CoursePlace("2-bond-sets", 0), CoursePlace("2-bond-sets", 0)],
    "02-dominant": [CoursePlace("2-bond-sets", 0), CoursePlace("2-bond-sets", 1)],
    "03-merging": [CoursePlace("3-merging", page) for page in (0, 1, 1, 1)],
    "04-shrinking": [CoursePlace("3-merging", 2), CoursePlace("3-merging", 2)],
    "05-flows": [CoursePlace("4-flows", page) for page in (0, 0, 1)],
    "06-network": [CoursePlace("5-network", page) for page in (0, 1, 2)],
    "07-push-relabel": [CoursePlace("6-finale", 0, "push-relabel", page) for page in (0, 1, 2)],
    "08-ties": [CoursePlace("6-finale", 0, "ties", page) for page in (0, 1)],
    "09-transition": [CoursePlace("6-finale", 0), CoursePlace("6-finale", 0, "phases", 0)],
    "10-finale": [
        CoursePlace("6-finale", 0),
        CoursePlace("6-finale", 1, "phases", 1),
        CoursePlace("6-finale", 1, "phases", 2),
        CoursePlace("6-finale", 1, "exponents", 0),
    ],
}
# Those of the ten lessons that each of today's covers.
_COVERS = {
    "2-bond-sets": ("01-spins", "02-dominant"),
    "3-merging": ("03-merging", "04-shrinking"),
    "4-flows": ("05-flows",),
    "5-network": ("06-network",),
    "6-finale": ("09-transition", "10-finale"),
    "push-relabel": ("07-push-relabel",),
    "ties": ("08-ties",),
    "phases": ("09-transition", "10-finale"),
    "exponents": ("10-finale",),
}


def place() -> CoursePlace:
    """Return where the student stopped."""
    if settings().contains("course/place"):
        return CoursePlace(*_name_and_page("course/place"), *_name_and_page("course/side_trip"))
    old_lesson, old_page = _name_and_page("lessons/place")
    places = _NEW_PLACES.get(old_lesson, [CoursePlace()])
    return places[min(old_page, len(places) - 1)]


def remember_place(place: CoursePlace) -> None:
    stored = settings()
    stored.setValue("course/place", f"{place.lesson} {place.page}")
    stored.setValue("course/side_trip", f"{place.side_trip} {place.side_page}")


def is_done(lesson: str) -> bool:
    stored = settings()
    if stored.contains(f"course/done/{lesson}"):
        return True
    covered = _COVERS.get(lesson, ())
    return bool(covered) and all(stored.contains(f"lessons/done/{old}") for old in covered)


def remember_done(lesson: str) -> None:
    settings().setValue(f"course/done/{lesson}", True)


def _name_and_page(key: str) -> tuple[str, int]:
    name, _, page = str(settings().value(key) or "").partition(" ")
    return name, int(page) if page.isdecimal() else 0
