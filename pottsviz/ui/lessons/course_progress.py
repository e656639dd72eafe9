"""Stores how far the student has come in the course."""

from pottsviz.io.lessons.course_place import COVERS, CoursePlace, from_16_pages, from_ten_lessons
from pottsviz.ui.common.settings import settings


def place() -> CoursePlace:
    """Return where the student stopped."""
    side_trip = _name_and_page("course/side_trip")
    if settings().contains("course/page"):
        return CoursePlace(*_name_and_page("course/page"), *side_trip)
    if settings().contains("course/place"):
        return from_16_pages(CoursePlace(*_name_and_page("course/place"), *side_trip))
    return from_ten_lessons(*_name_and_page("lessons/place"))


def remember_place(place: CoursePlace) -> None:
    stored = settings()
    stored.setValue("course/page", f"{place.lesson} {place.page}")
    stored.setValue("course/side_trip", f"{place.side_trip} {place.side_page}")


def is_done(lesson: str) -> bool:
    stored = settings()
    if stored.contains(f"course/done/{lesson}"):
        return True
    covered = COVERS.get(lesson, ())
    return bool(covered) and all(stored.contains(f"lessons/done/{old}") for old in covered)


def remember_done(lesson: str) -> None:
    settings().setValue(f"course/done/{lesson}", True)


def _name_and_page(key: str) -> tuple[str, int]:
    name, _, page = str(settings().value(key) or "").partition(" ")
    return name, int(page) if page.isdecimal() else 0
