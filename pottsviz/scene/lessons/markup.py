"""Where the formulas are in a lesson's Markdown, and how a value is put into it as it stands."""

import re

FORMULA = re.compile(r"\$\$(.+?)\$\$|(?<!\\)\$([^$]+?)\$", re.DOTALL)
QUOTE = re.compile(r"\[\[(\w+)\]\]")
_PIECE = re.compile(rf"{FORMULA.pattern}|`[^`]+`|{QUOTE.pattern}", re.DOTALL)
_SPECIAL_IN_LATEX = re.compile(r"[%{}$&#_]")
_SPECIAL_IN_MARKDOWN = re.compile(r"[\\`*_\[\]<>#|~&$!]")


def as_written(text: str) -> str:
    """Return the Markdown that shows just this text."""
    return _SPECIAL_IN_MARKDOWN.sub(r"\\\g<0>", text)


def with_values(text: str, values: dict[str, str]) -> str:
    """Replace each [[name]], so that "> 99.9%" starts no quotation and its % no LaTeX comment."""

    def filled(piece: re.Match[str]) -> str:
        def literal(quote: re.Match[str]) -> str:
            value = values[quote[1]]
            if piece[0].startswith("`"):
                return value
            if piece[0].startswith("$"):
                return _SPECIAL_IN_LATEX.sub(r"\\\g<0>", value)
            return as_written(value)

        return QUOTE.sub(literal, piece[0])

    return _PIECE.sub(filled, text)
