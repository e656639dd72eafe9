"""Keeps a line from ending in the middle of a formula."""

import re

_SPACE, JOINER = "\N{NO-BREAK SPACE}", "\N{WORD JOINER}"
_TO_KEEP_WHOLE = re.compile(r" [+−/=<>] |\{u(, [A-Z])+\}")
_LONG_RIGHT_SIDE = re.compile(f"={_SPACE}(?=[^ =]{{16}})")
_WIDEST = 36  # letters that a phone has room for
_LONG_SUM = re.compile(f"(?<![^ ])(?=[^ ]{{{_WIDEST + 1}}})([^ ]{{1,{_WIDEST - 1}}}\\+){_SPACE}")


def unbroken(text: str) -> str:
    """Keep a line from ending inside the text: at a space, or after the dash of u–C or a bar of |W|."""
    return _joined(text.replace(" ", _SPACE))


def with_whole_formulas(text: str) -> str:
    """Return the text with no-break spaces in its formulas.

    A line may still end after an = that has much to follow, or after a + in a sum too long for it.
    """
    tied = _TO_KEEP_WHOLE.sub(lambda match: match[0].replace(" ", _SPACE), text)
    tied = _LONG_RIGHT_SIDE.sub("= ", tied)
    return _joined(_LONG_SUM.sub(r"\1 ", tied))


def _joined(text: str) -> str:
    return text.replace("–", f"–{JOINER}").replace("|W", f"|{JOINER}W")
