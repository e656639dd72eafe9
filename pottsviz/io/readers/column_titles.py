"""What people call the columns of a list of bonds."""

import itertools
import re
from collections.abc import Iterable, Sequence

_ENDS = [
    *(("source", "target"), ("from", "to"), ("source", "destination"), ("source", "dest")),
    *(("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"), ("tail", "head")),
    *(("origin", "destination"), ("sender", "receiver"), ("parent", "child")),
    *(("von", "nach"), ("quelle", "ziel"), ("source", "cible"), ("origen", "destino")),
    *(("row", "col"), ("row", "column"), ("i", "j"), ("u", "v"), ("a", "b"), ("s", "t")),
]
_NUMBERINGS = [("1", "2"), ("0", "1"), ("a", "b"), ("i", "j"), ("u", "v")]
COORDINATES = {"x", "y", "z", "i", "j", "k", "row", "col", "column", "lat", "lon", "lng"}
_FILLER = re.compile(r"(?:node|site|vertex|name|label|id)")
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
    pairs = {stem: ends for stem, ends in paired_titles(words).items() if may_name_a_site(stem)}
    if pairs:
        return pairs[min(pairs, key=lambda stem: (stem in COORDINATES, pairs[stem]))]
    for place, text in enumerate(words):
        if _FILLER.fullmatch(text) and text in words[place + 1 :]:
            return place, words.index(text, place + 1)
    return None


def find_weight(titles: Iterable[str]) -> str | None:
    """Return the title that stands for the weight."""
    by_word = {word(title): title for title in sorted(titles)}
    return next((by_word[text] for text in _WEIGHTS if text in by_word), None)


def may_be_weight(title: str) -> bool:
    return word(title) not in _NOT_WEIGHTS


def may_name_a_site(stem: str) -> bool:
    return stem in ("id", "name", "label") or (may_be_weight(stem) and stem not in _WEIGHTS)


def is_relation(title: str) -> bool:
    return word(title) in ("interaction", "relation", "relationship", "predicate", "type", "suid")


def paired_titles(titles: Sequence[str]) -> dict[str, tuple[int, int]]:
    """Find the titles that come in pairs, as x1 and x2 or from_x and to_x do, by what they share."""
    words = [word(title) for title in titles[:100]]
    forms = [("{}" + first, "{}" + second) for first, second in (*_NUMBERINGS, *_ENDS[:7])]
    forms += [(first + "{}", second + "{}") for first, second in _ENDS[:7]]
    pairs: dict[str, tuple[int, int]] = {}
    for (place, text), (form, partner) in itertools.product(enumerate(words), forms):
        match = re.fullmatch(form.format("(.+)"), text)
        if match and partner.format(match[1]) in words:
            pairs.setdefault(match[1], (place, words.index(partner.format(match[1]))))
    return pairs
