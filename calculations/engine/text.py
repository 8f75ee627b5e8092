"""Text files as people, Windows and editors save them. The one place where bytes become text."""

import codecs
import re

from .checks import InputError, refusal
from .i18n import _

# No database, drawing or spreadsheet takes these: control characters, and halves of a pair in UTF-16.
CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")

_UNDECODED = re.compile(r"[\udc80-\udcff]")
# Leaves out the phonetic signs, as which a capital with an accent and the next sign can pass by chance.
_SURELY_UTF8 = re.compile(r"[^\x00-\x7f\u0180-\u036f\udc80-\udcff]")
# What other code pages look like when they are read as Windows-1252, and Western text does not.
_NOT_WESTERN = re.compile(
    r"""[\ufffd\udc80-\udcff]
      | [À-ÖØ-öø-ÿ]{3}                                     # Cyrillic, Greek, Hebrew, Arabic
      | [¡-ÿ]{4}                                           # Chinese, Japanese, Korean
      | [A-Za-z][‚ƒ„†‡ˆ‰‹‘˜›¡¢¤¥¦¨¬¯¸¿] | [‚ƒ‡ˆ˜¤¥¦¨¬¯¸][A-Za-z]  # DOS and Macintosh
      | [a-z][ŠŒŽŸÀ-ÖØ-Þ]
      | [A-Za-ln-z][³¹¾][a-z] | (?<![A-Za-z])£[a-zó]        # Central European
      | [ðþÐÞÝ] | ý[a-z]                                    # Turkish
    """,
    re.VERBOSE,
)


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. Lines end in a newline.

    Raises InputError where letters would be garbled: in damaged Unicode, and in text that shows another code page.
    """
    encoding = _encoding(content)
    try:
        return _tidied(content.decode(encoding))
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            before = content[: error.start].decode(encoding, errors="replace")
            raise _unreadable(before, len(before)) from None
    partly = content.decode(errors="surrogateescape")
    if _SURELY_UTF8.search(partly) and (stray := _UNDECODED.search(partly)):
        raise _unreadable(partly, stray.start())
    text = content.decode("cp1252", errors="replace")
    if odd := _NOT_WESTERN.search(text):
        raise _unreadable(text, odd.start())
    return _tidied(text)


def is_guessed(content: bytes) -> bool:
    """Whether `decode` takes it for Windows-1252, which no file says of itself."""
    return _encoding(content) == "utf-8" and bool(_UNDECODED.search(content.decode(errors="surrogateescape")))


def excerpt(text: str) -> str:
    """For quoting in a message, which must itself be fit to print and store."""
    return CONTROL_CHARACTER.sub("\N{REPLACEMENT CHARACTER}", text[:80])


def _tidied(text: str) -> str:
    # Ctrl-Z is the end-of-file mark of old DOS tools.
    return text.lstrip("\N{BOM}").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")


def _unreadable(text: str, position: int) -> InputError:
    before, after = _tidied(text[:position]), _tidied(text[position : position + 15])
    message = _(
        "The letters in line {line}, near “{text}”, cannot be read with certainty. Check them, and save the file as "
        "UTF-8 (in Excel: CSV UTF-8).",
        line=before.count("\n") + 1,
        text=excerpt(before[-15:].rpartition("\n")[2] + after.partition("\n")[0]),
    )
    return refusal(message)


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    start = content[:200].rstrip(b"\0")
    if start.count(0) > len(start) / 4:  # Latin text in UTF-16 has a zero in every other byte
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return "utf-8"
