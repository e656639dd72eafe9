"""What people call the columns of a list of bonds."""

import re
from collections.abc import Iterable, Iterator, Sequence

from pottsviz.io.graphs.parsing.cells import MOST_COLUMNS

# These also begin or end a longer title, as in from_x and to_x.
_AFFIX_ENDS = [
    ("source", "target"),
    ("from", "to"),
    ("source", "destination"),
    ("source", "dest"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
]
_ENDS = [  # the likeliest first
    *_AFFIX_ENDS,
    *(("src", "trg"), ("tail", "head")),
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
    words = [word(title) for title in titles[:MOST_COLUMNS]]
    if "j" in titles:  # then J is the coupling
        words = ["" if title == "J" else text for title, text in zip(titles, words, strict=False)]
    for spelled in (words, [_FILLER.sub("", text) for text in words]):
        for tail, head in _ENDS:
            if tail in spelled and head in spelled:
                return spelled.index(tail), spelled.index(head)
    pairs = {stem: ends for stem, ends in paired_titles(words).items() if may_name_a_site(stem)}
    if pairs:  # the leftmost, and names before coordinates
        names = [ends for stem, ends in pairs.items() if stem not in COORDINATES]
        return min(names or pairs.values())
    for place, text in enumerate(words):  # one title twice, as in node,node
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
    """Whether a pair of titles with this stem may hold sites, as gene1 and gene2 may."""
    return stem in ("id", "name", "label") or (may_be_weight(stem) and stem not in _WEIGHTS)


def paired_titles(titles: Sequence[str]) -> dict[str, tuple[int, int]]:
    """Find the titles that come in pairs, as x1 and x2 or from_x and to_x do.

    Return the places of each pair by the stem that its titles share, here x.
    """
    words = [word(title) for title in titles[:MOST_COLUMNS]]
    pairs: dict[str, tuple[int, int]] = {}
    for place, text in enumerate(words):
        for stem, partner in _possible_partners(text):
            if stem and partner in words:
                pairs.setdefault(stem, (place, words.index(partner)))
    return pairs


def _possible_partners(text: str) -> Iterator[tuple[str, str]]:
    """Yield each stem that the first title of a pair may have, with the second title."""
    for first, second in (*_NUMBERINGS, *_AFFIX_ENDS):
        if text.endswith(first):
            stem = text.removesuffix(first)
            yield stem, stem + second
    for first, second in _AFFIX_ENDS:
        if text.startswith(first):
            stem = text.removeprefix(first)
            yield stem, second + stem
