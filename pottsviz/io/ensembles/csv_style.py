"""How a CSV file was last saved, so that it can be read and added to in the same way."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class CsvStyle(NamedTuple):
    """The encoding, separator, line end and decimal mark of a CSV file."""

    encoding: str = "utf-8"
    separator: str = ","
    line_end: str = "\n"
    decimal_mark: str = "."

    def records(self, text: str) -> Iterator[list[str]]:
        csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))
        for cells in csv.reader(io.StringIO(text, newline=""), delimiter=self.separator):
            yield [cell.strip() for cell in cells]

    def lines(self, records: Iterable[Iterable[object]]) -> bytes:
        text = io.StringIO()
        writer = csv.writer(text, delimiter=self.separator, lineterminator=self.line_end)
        writer.writerows(map(self._spelt, record) for record in records)
        return self.encoded(text.getvalue())

    def encoded(self, text: str) -> bytes:
        return text.encode(self.encoding, "surrogateescape")

    def _spelt(self, cell: object) -> object:
        return str(cell).replace(".", self.decimal_mark) if isinstance(cell, float) else cell


def decoded(content: bytes) -> tuple[str, CsvStyle]:
    """Return the text without its byte-order mark, and its style."""
    mark = next((mark for mark in _MARKS if content.startswith(mark)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    text = content.removeprefix(mark).decode(encoding, errors)
    line_end = re.search(r"\r\n|\r|\n", text)
    header = text[: line_end.start()] if line_end else text
    separator = max(",;\t|", key=header.count)
    between = re.escape(separator)
    has_commas = separator != "," and re.search(rf'{between}"?-?\d+,\d+"?{between}', text)
    return text, CsvStyle(
        encoding, separator, line_end[0] if line_end else "\n", "," if has_commas else "."
    )
