"""What is known of a view without drawing it, and the views that belong to no single page."""

from dataclasses import dataclass

SheetArea = tuple[float, float, float, float]  # left, top, width and height, as shares of a sheet
WHOLE: SheetArea = (0, 0, 1, 1)


@dataclass(frozen=True)
class View:
    """The description of one picture of a page: its name, its title and how it is exported."""

    name: str  # in lessons, and after --view
    title: str
    exports: bool = True
    exports_its_page: bool = False  # whether exporting it exports the page's other views too
    fills_its_page: bool = False  # whether it is shown only with no other view beside it
    shape: float = 1.0  # its height over its width, where that is free, as on a web page


LATTICE = View("lattice", "Lattice", shape=450 / 600)
STAGES_VIEW = View("stages", "The stages")

# A lesson can show one of these in place of all that a page has.
PIPES = View("pipes", "Pipes", exports=False)
EXPERIMENT = View("experiment", "Experiment", exports=False)
STANDING_ALONE = (PIPES, EXPERIMENT)

# These are shown in place of the user's scene, which stays as it is.
COURSE = View("course", "Course", exports=False)
PRACTICE = View("practice", "Practise", exports=False)

LATTICE_OVER_STAGES: dict[View, SheetArea] = {
    LATTICE: (0, 0, 0.45, 0.67),
    STAGES_VIEW: (0, 0.67, 0.45, 0.33),
}
