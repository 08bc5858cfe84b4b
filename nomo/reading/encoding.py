"""Text from bytes, in the encodings that editors and spreadsheets save."""

import codecs
import re

from nomo.errors import InputError

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL_CODES = "".join(map(chr, [*range(9), *range(14, 26)]))
# A Latin letter or sign in UTF-8, or two Greek or Cyrillic letters: gibberish in Windows-1252.
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|(?:[\xce-\xd1][\x80-\xbf]){2}")
_NO_TEXT = "is not text in UTF-8, UTF-16 or Windows-1252"


def decode(content: bytes, place: str) -> str:
    """The text of a file, without byte-order mark and with every line ending in a line feed."""
    return decode_as_saved(content, place)[0].replace("\r\n", "\n").replace("\r", "\n")


def decode_as_saved(content: bytes, place: str) -> tuple[str, str]:
    """The text of a file with its own line ends, and the name of its encoding."""
    encoding = _encoding(content, place)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{_NO_TEXT} (see line {line})", place) from None
    if any(code in text for code in _CONTROL_CODES):
        raise InputError(f"{_NO_TEXT}: it holds control codes", place)
    # Ctrl-Z ends files from DOS.
    return text.lstrip("\ufeff").removesuffix("\x1a"), encoding


def _encoding(content: bytes, place: str) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero beside each Latin letter and digit.
    start = content[:200]
    if start.count(0) > len(start) / 8:
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        content.decode()
    except UnicodeDecodeError as error:
        if _UTF8_LETTER.search(content):
            line = content.count(b"\n", 0, error.start) + 1
            cause = f"is UTF-8 in parts, but line {line} is in another encoding; save it as UTF-8"
            raise InputError(cause, place) from None
        return "cp1252"
    return "utf-8"
