"""Small helpers for plain text: a count with its noun, and a text cut down to one line."""


def plural(count: int, noun: str) -> str:
    """Write a count and its noun, such as "1 site" or "2 sites"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def one_line(text: str, longest: int = 300) -> str:
    """Return the text on one line, cut to `longest` characters, with spaces for unprintable ones.

    Line breaks would stretch the window, and in a menu a tab starts the column of shortcuts.
    """
    line = "".join(letter if letter.isprintable() else " " for letter in text[:longest])
    return line + "…" if len(text) > longest else line
