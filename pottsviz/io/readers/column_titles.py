"""What people call the columns of a list of bonds."""

import re
from collections.abc import Iterable

_ENDS = [
    *(("source", "target"), ("from", "to"), ("source", "destination"), ("source", "dest")),
    *(("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"), ("tail", "head")),
    *(("origin", "destination"), ("sender", "receiver"), ("parent", "child")),
    *(("von", "nach"), ("quelle", "ziel"), ("source", "cible"), ("origen", "destino")),
    *(("row", "col"), ("row", "column"), ("i", "j"), ("u", "v"), ("a", "b"), ("s", "t")),
]
_FILLER = re.compile(r"(?:node|site|vertex|name|label|id)")
_NUMBERED = re.compile(r"(.+?)([12abijuv])")
_WEIGHTS = (  # the likeliest first
    *("weight", "weights", "edgeweight", "bondweight", "w", "wt", "wij", "gewicht", "poids"),
    *("peso", "coupling", "strength", "value"),
)
_NOT_WEIGHTS = {
    *("", "id", "index", "unnamed0", "key", "edge", "bond", "edgeid", "no", "nr", "label"),
    *("type", "name", "time", "timestamp", "date", "year", "cluster"),
}


def word(title: str) -> str:
    """Drop what varies between spellings of a title: case, punctuation and a unit."""
    return re.sub(r"\([^()]*\)|\[[^][]*\]|[\W_]", "", title[:100].lower())


def find_ends(titles: list[str]) -> tuple[int, int] | None:
    """Return the places of the two titles that stand for the ends of a bond."""
    words = [word(title) for title in titles[:100]]
    if "j" in titles:  # then J is the coupling
        words = ["" if title == "J" else text for title, text in zip(titles, words, strict=False)]
    for spelled in (words, [_FILLER.sub("", text) for text in words]):
        for tail, head in _ENDS:
            if tail in spelled and head in spelled:
                return spelled.index(tail), spelled.index(head)
    for place, text in enumerate(words):
        if match := _NUMBERED.fullmatch(text):
            partner = match[1] + dict(zip("1aiu", "2bjv", strict=True)).get(match[2], "?")
            if partner in words and may_be_weight(match[1]) and match[1] not in _WEIGHTS:
                return place, words.index(partner)
        elif _FILLER.fullmatch(text) and text in words[place + 1 :]:
            return place, words.index(text, place + 1)
    return None


def find_weight(titles: Iterable[str]) -> str | None:
    """Return the title that stands for the weight."""
    by_word = {word(title): title for title in sorted(titles)}
    return next((by_word[text] for text in _WEIGHTS if text in by_word), None)


def may_be_weight(title: str) -> bool:
    return word(title) not in _NOT_WEIGHTS
