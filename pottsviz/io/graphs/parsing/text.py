"""From a path to bytes, and from bytes to text."""

import codecs
import importlib
import io
import re
from contextlib import suppress
from pathlib import Path

from pottsviz.io.core.limits import MOST_BYTES, MOST_LINES, check_bytes

_MARKS = [  # UTF-32 comes first because its mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_PACKINGS = [
    (re.compile(rb"\x1f\x8b"), "gzip", "gzip"),
    (re.compile(rb"BZh[1-9]1AY&SY"), "bzip2", "bz2"),
    (re.compile(rb"\xfd7zXZ\x00"), "xz", "lzma"),
]
_XML_CODE_PAGE = re.compile(
    rb"\s*<\?xml[^>]{0,80}encoding\s*=\s*[\"']"
    rb"((?:iso-8859|latin|windows|cp|mac|koi|shift|euc|gb|big5)[\w-]*)",
    re.IGNORECASE,
)
_WINDOWS_1252 = {  # its five unused bytes stay apart, so that no two names merge
    0xDC00 + byte: bytes([byte]).decode("cp1252", "backslashreplace") for byte in range(128, 256)
}
_BINARY = re.compile("[\x00-\x08\x0e-\x1a]")


def line_error(line: int, cause: object) -> ValueError:
    return ValueError(f"line {line}: {cause}")


def quoted(text: str) -> str:
    """Quote a piece of a file for a message: short, and on one line."""
    return repr(text if len(text) <= 40 else f"{text[:39]}…")


def read_bytes(path: Path) -> bytes:
    """Return the file's content, unpacked if it is gzip, bzip2 or xz."""
    try:
        if path.is_dir():
            raise ValueError("this is a folder, not a file")
        check_bytes(path.stat().st_size)
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)  # a pipe has no size to check beforehand
    except FileNotFoundError:
        raise ValueError("the file does not exist") from None
    except OSError as error:
        raise ValueError(f"the file cannot be read: {error.strerror or error}") from None
    check_bytes(len(data))
    for mark, name, unpacker in _PACKINGS:
        if mark.match(data):
            try:
                with importlib.import_module(unpacker).open(io.BytesIO(data)) as packed:
                    data = packed.read(MOST_BYTES + 1)
            except ImportError:
                raise ValueError(
                    f"this Python cannot unpack {name}: unpack the file first"
                ) from None
            except Exception:  # each unpacker has exceptions of its own
                raise ValueError(f"the {name} file is damaged or cut short") from None
            check_bytes(len(data))
            break
    return data


def decode(data: bytes, notices: list[str]) -> str:
    """Return the text, with \\n at the end of each line and no byte-order marks."""
    text = _characters(data, notices).replace("\ufeff", "").rstrip("\x1a\x00")
    if len(_BINARY.findall(text[:1000])) > 20:
        raise ValueError("this is not a text file: save the bonds as CSV, GraphML or GML")
    if "\r" in text:
        # Python's csv module ends its lines with \r\r\n on Windows, unless told otherwise.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if (zero := text.find("\x00")) >= 0:
        raise line_error(text.count("\n", 0, zero) + 1, "a text file cannot hold a zero byte")
    if not text.strip():
        raise ValueError("the file is empty")
    if text.count("\n") > MOST_LINES:
        raise ValueError(f"the file is too large: the limit is {MOST_LINES:,} lines")
    return text


def _characters(data: bytes, notices: list[str]) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            raise ValueError(f"the file begins as {encoding.upper()} text but is damaged") from None
    if declared := _XML_CODE_PAGE.match(data):
        with suppress(LookupError, UnicodeError):
            return data.decode(declared[1].decode())
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    notices.append(
        f"Line {line} is not UTF-8, so such text was read as Windows-1252. "
        "If names look wrong, save the file as UTF-8."
    )
    # Byte by byte, so that a name stays one site in a file joined from two encodings.
    return data.decode(errors="surrogateescape").translate(_WINDOWS_1252)


def _wide_encoding(data: bytes) -> str | None:
    """Return the name of the data's UTF-16 or UTF-32, or None if it is neither."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows as a zero in every other byte of digits and separators.
    even, odd = data[0:2000:2], data[1:2000:2]
    for high, low, encoding in [(odd, even, "utf-16-le"), (even, odd, "utf-16-be")]:
        if high.count(0) > len(high) / 4 + 4 * low.count(0):
            return encoding
    return None


def first_lines(path: Path) -> str:
    """Return the start of a file, for a person to look at."""
    try:
        lines = decode(read_bytes(path)[:100_000], []).split("\n", 6)[:6]
    except ValueError as error:
        return str(error)
    return "\n".join(line[:100] for line in lines)
