"""While a scene is being solved, its page is already on display, with the last scene's frame."""

import pytest
from PySide6.QtGui import QImage, QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.projection import Look
from pottsviz.drawing.core.theme import LIGHT
from pottsviz.drawing.views import PICTURES
from pottsviz.model.recipe import Recipe
from pottsviz.scene.core.problem import Problem
from pottsviz.scene.core.timeline import END
from pottsviz.scene.core.view_options import ViewOptions
from pottsviz.scene.pages import PAGES
from pottsviz.scene.run import run_of


@pytest.mark.parametrize("page", PAGES)
def test_every_view_can_draw_a_frame_of_another_page(page):
    run, options = run_of(Problem(Recipe(size=3, seed=18))), ViewOptions(page=page)
    image = QImage(600, 400, QImage.Format.Format_RGB32)
    failures = []
    for position in (run.opening_for(options), END):
        frame = run.frame(position, options)
        for view, picture in PICTURES.items():
            with QPainter(image) as painter:
                try:
                    picture(Canvas(painter, 600, 400, LIGHT, 15), frame, Look())
                except Exception as error:
                    failures.append((view.name, position, error))
    assert failures == []
