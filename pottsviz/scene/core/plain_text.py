"""Shortens text from files and users for a place that has little room."""


def one_line(text: str, longest: int = 300) -> str:
    """Return the text on one line, cut to `longest` characters, with spaces for unprintable ones.

    Line breaks would stretch the window, and in a menu a tab starts the column of shortcuts.
    """
    line = "".join(letter if letter.isprintable() else " " for letter in text[:longest])
    return line + "…" if len(text) > longest else line
