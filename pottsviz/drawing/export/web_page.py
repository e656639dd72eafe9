"""A run as one web page that needs nothing else. Each view is its own SVG, so that they can stack."""

import base64
import gzip
import html
import json
from collections.abc import Iterable
from pathlib import Path
from string import Template

from PySide6.QtGui import QPainter

from pottsviz.drawing.core.canvas import Canvas
from pottsviz.drawing.core.theme import LIGHT, Theme
from pottsviz.drawing.export.sheet import EM, Panel, Sheet
from pottsviz.drawing.export.svg import svg_of
from pottsviz.installation import ASSETS
from pottsviz.io.core.atomic import write_bytes
from pottsviz.scene.core.frame import Frame
from pottsviz.scene.core.views import STAGES_VIEW
from pottsviz.scene.pages import page_of
from pottsviz.types import Progress

_WIDTH = 600  # narrow enough for its type to be read on a phone


def save_web_page(
    frames: Iterable[tuple[Frame, Sheet]], path: Path, fps: float, progress: Progress
) -> None:
    pictures: dict[str, int] = {}  # packed one by one, so that a phone unpacks only what it shows
    entries, theme, title = [], LIGHT, ""
    for frame, sheet in frames:
        theme, title = sheet.theme, title or sheet.caption[-1]
        views = [panel for panel in sheet.panels if panel.view is not STAGES_VIEW]
        page = page_of(frame.options)
        lines, current = page.listing(frame)
        stages = {"lines": lines, "current": current, "sentence": page.sentence(frame)}
        entries.append(
            {
                "pictures": [
                    pictures.setdefault(_packed(panel, theme), len(pictures)) for panel in views
                ],
                "stages": stages if len(views) < len(sheet.panels) else None,
                "caption": sheet.caption,
            }
        )
    # Escaped so that no name can end the script element.
    run = json.dumps({"frames": entries, "pictures": list(pictures), "fps": fps}).replace(
        "<", "\\u003c"
    )
    template = Template((ASSETS / "web" / "run.html").read_text(encoding="utf-8"))
    write_bytes(
        path,
        template.substitute(vars(theme), title=html.escape(title), run=run).encode(
            errors="replace"
        ),
        progress,
    )


def _packed(panel: Panel, theme: Theme) -> str:
    size = _WIDTH, round(_WIDTH * panel.view.shape)

    def paint(painter: QPainter) -> None:
        panel.draw(Canvas(painter, *size, theme, EM, for_print=True))

    return base64.b64encode(gzip.compress(svg_of(size, paint).encode(), 6, mtime=0)).decode()
