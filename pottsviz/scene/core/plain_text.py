"""Other people's text, made fit for a place that has little room."""


def one_line(text: str, longest: int = 300) -> str:
    """Line breaks would stretch the window, and a tab starts a menu's column of keys."""
    line = "".join(letter if letter.isprintable() else " " for letter in text[:longest])
    return line + "…" if len(text) > longest else line
