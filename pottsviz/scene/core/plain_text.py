"""Small helpers for plain text, such as a count with its noun."""

from fractions import Fraction


def plural(count: int, noun: str) -> str:
    """Write a count and its noun, such as "1 site" or "2 sites"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def one_line(text: str, longest: int = 300) -> str:
    """Return the text on one line, cut to `longest` characters, with spaces for unprintable ones.

    Line breaks would stretch the window, and in a menu a tab starts the column of shortcuts.
    """
    line = "".join(letter if letter.isprintable() else " " for letter in text[:longest])
    return line + "…" if len(text) > longest else line


def with_sign(text: str, amount: Fraction) -> str:
    """Put a plus before the text of an amount if that is positive, but after any ≈."""
    if amount <= 0:
        return text
    return text.replace("≈", "≈+") if text.startswith("≈") else f"+{text}"
