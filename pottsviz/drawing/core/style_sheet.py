"""The style sheet of the window's widgets, in the colours of the pictures' theme."""

from string import Template

from pottsviz.drawing.core.theme import Theme, mixed
from pottsviz.installation import ASSETS

_PLAIN_COLOURS = ("paper", "window", "ink", "soft_ink", "faint", "accent", "cut", "source")
_LENGTHS = {  # in font sizes
    "type": 1,
    "small": 0.86,
    "large": 1.45,
    "line": 1.3,
    "three_quarters": 0.75,
    "half": 0.55,
    "quarter": 0.25,
    "eighth": 0.18,
    "radius": 0.36,
    "groove_radius": 0.22,
    "overhang": 0.43,
}


def style_sheet(theme: Theme, type_size: int) -> str:
    """Return `assets/window.qss` with the theme's colours, and lengths that suit the font size."""
    colours = {name: getattr(theme, name) for name in _PLAIN_COLOURS} | {
        "rule": mixed(theme.window, theme.faint, 0.8),
        "edge": mixed(theme.faint, theme.bond, 0.4),
        "control": mixed(theme.paper, theme.button, 0.45),
        "disabled": mixed(theme.paper, theme.bond, 0.85),
        "accent_hover": mixed(theme.accent, theme.ink, 0.2),
        "accent_half": theme.tint(theme.accent, 0.4),
        "accent_tint": theme.tint(theme.accent, 0.13),
        "cut_tint": theme.tint(theme.cut, 0.14),
        "source_tint": theme.tint(theme.source, 0.14),
    }
    lengths = {name: round(share * type_size) for name, share in _LENGTHS.items()}
    # A slider's knob is round only if these add up to the pixel.
    radius = lengths["groove_radius"] + lengths["overhang"]
    lengths |= {
        "groove": 2 * lengths["groove_radius"],
        "knob": 2 * radius - 4,
        "knob_radius": radius,
        "slider": 2 * radius + 2,
    }
    template = Template((ASSETS / "window.qss").read_text(encoding="utf-8"))
    return template.substitute(colours | lengths)
