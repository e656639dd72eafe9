"""Finds the terms of the glossary in a text, and its symbols in a formula or a plain sentence."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_WORDS_IN_LATEX = re.compile(r"\\(?:text\w*|mathrm|operatorname|begin|end)\{[^{}]*\}|\[\[\w+\]\]")
_LATEX_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|[^\s{}]")
_SIZES = (r"\left", r"\right")
# "A" is the article where a word follows that could not follow the name of a set.
_ARTICLE = re.compile(r"A\s+(?!(?:is|has|and|or|to|with|holds|joins|alone)\b)[^\W\d]")
_NAME_OR_NUMBER = re.compile(r"(?:\bis site|\d) $")  # a site that is called b, or 3 s
_LONGEST_LEAD = 9  # characters that the above looks at


class Term(NamedTuple):
    """A word or phrase of the glossary, with its meaning and its other forms."""

    name: str
    means: str
    also: Sequence[str] = ()
    not_in: Sequence[str] = ()
    only_in_bold: bool = False


class Symbol(NamedTuple):
    """A mathematical symbol of the glossary, with its meaning and the ways it is written."""

    name: str
    means: str
    latex: Sequence[str] = ()
    plain: Sequence[str] = ()


GlossaryEntry = Term | Symbol


class Use(NamedTuple):
    """The place in a text at which a term or a symbol occurs."""

    start: int
    end: int
    entry: GlossaryEntry


class Glossary:
    """The terms and symbols of the course, and the means to find them in a text or a formula."""

    def __init__(self, terms: Sequence[Term], symbols: Sequence[Symbol]) -> None:
        self.terms, self.symbols = terms, symbols
        # None stands for a phrase in which a word has its other meaning.
        self._by_phrase: dict[str, Term | None] = {}
        for term in terms:
            self._by_phrase |= dict.fromkeys(map(str.lower, term.not_in))
        for term in terms:
            self._by_phrase |= dict.fromkeys(map(str.lower, (term.name, *term.also)), term)
        phrases = _any_of(list(self._by_phrase))
        self._phrase = re.compile(rf"(?<!\w)({phrases})(?:e?s)?(?!\w)", re.IGNORECASE)
        self._by_plain = {form: symbol for symbol in symbols for form in symbol.plain}
        self._plain = re.compile(rf"(?<![\w'’])(?:{_any_of(list(self._by_plain))})(?!\w)")
        self._by_tokens = {
            _tokens(form): symbol for symbol in symbols for form in symbol.latex or [symbol.name]
        }
        self._most_tokens = max(map(len, self._by_tokens))

    def terms_in(self, text: str, bold: Sequence[range] = ()) -> Iterator[Use]:
        """Yield each use of a term in the text. `bold` lists the spans that are set in bold."""
        for match in self._phrase.finditer(text):
            term = self._by_phrase.get(" ".join(match[1].lower().split()))
            if term and (not term.only_in_bold or any(match.start() in span for span in bold)):
                yield Use(match.start(), match.end(), term)

    def symbols_in_sentence(self, text: str) -> Iterator[Use]:
        for match in self._plain.finditer(text):
            start = match.start()
            before = text[max(0, start - _LONGEST_LEAD) : start]
            if not (_ARTICLE.match(text, start) or _NAME_OR_NUMBER.search(before)):
                yield Use(start, match.end(), self._by_plain[" ".join(match[0].split())])

    def symbols_in_formula(self, latex: str) -> list[Symbol]:
        """Return the symbols of a formula, each once, in reading order."""
        found = (piece for piece in self.pieces_of(latex) if isinstance(piece, Symbol))
        return list({symbol.name: symbol for symbol in found}.values())

    def pieces_of(self, latex: str) -> Iterator[Symbol | str]:
        """Yield the symbols of a formula, and each character or command that is none."""
        tokens, start = _tokens(latex), 0
        while start < len(tokens):
            runs = (tokens[start : start + length] for length in range(self._most_tokens, 0, -1))
            run = next((run for run in runs if run in self._by_tokens), None)
            yield self._by_tokens[run] if run else tokens[start]
            start += len(run) if run else 1


def _any_of(phrases: list[str]) -> str:
    """Return a regular expression for any of the phrases, which prefers the longest."""
    longest_first = sorted(phrases, key=len, reverse=True)
    return "|".join(r"\s+".join(map(re.escape, phrase.split())) for phrase in longest_first)


def _tokens(latex: str) -> tuple[str, ...]:
    tokens = _LATEX_TOKEN.findall(_WORDS_IN_LATEX.sub(" ", latex))
    return tuple(token for token in tokens if token not in _SIZES)
