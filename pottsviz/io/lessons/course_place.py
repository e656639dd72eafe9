"""A place in the course, and how progress that earlier versions saved is carried over."""

from typing import NamedTuple


class CoursePlace(NamedTuple):
    """Where the student is: a page of the main path, and that of any unfinished side trip."""

    lesson: str = ""
    page: int = 0
    side_trip: str = ""
    side_page: int = 0


# For each page of the course of 16 pages that has moved, the place that now has its subject.
_FROM_16_PAGES = {
    ("2-bond-sets", 1): CoursePlace("2-bond-sets", 3),
    ("5-network", 1): CoursePlace("5-network", 2),
    ("5-network", 2): CoursePlace("5-network", 4),
    ("6-finale", 1): CoursePlace("6-finale", 1, "order", 0),
}
# For each page of the ten lessons of version 1.0, its place in the course of 16 pages.
_FROM_TEN_LESSONS = {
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
COVERS = {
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


def from_ten_lessons(lesson: str, page: int) -> CoursePlace:
    """Return the place that has the subject of a page in the ten lessons of version 1.0."""
    places = _FROM_TEN_LESSONS.get(lesson, [CoursePlace()])
    return from_16_pages(places[min(page, len(places) - 1)])


def from_16_pages(place: CoursePlace) -> CoursePlace:
    """Return the place that has the subject of a place in the course of version 1.1."""
    moved = _FROM_16_PAGES.get((place.lesson, place.page), place)
    return place._replace(page=moved.page) if place.side_trip else moved
