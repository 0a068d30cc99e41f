"""From the bytes of a file to clean text."""

import codecs
import io
import re
import unicodedata
from importlib import import_module
from typing import BinaryIO

from lpcli.errors import InputError
from lpcli.formats.limits import MAX_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
}
# The first bytes of each kind of compressed file, its name, and the module that opens it.
_COMPRESSED = (
    ((b"\x1f\x8b",), "gzip", "gzip"),
    (tuple(b"BZh%d1AY" % size for size in range(1, 10)), "bzip2", "bz2"),
    ((b"\xfd7zXZ",), "xz", "lzma"),
)
# Word processors and web pages leave these in copied text, where nobody can see them.
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\u2061\u2062\u00ad"
_CHUNK = 2**20


def read_limited(stream: BinaryIO | io.BufferedIOBase) -> bytes:
    chunks = []
    size = 0
    while chunk := stream.read(_CHUNK):
        size += len(chunk)
        check_size(size)
        chunks.append(chunk)
    return b"".join(chunks)


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"the model is too large: the limit is {MAX_BYTES // 2**20} MB after decompression"
        )


def decode(data: bytes) -> tuple[str, str | None]:
    """The text, and the code page if it had to be guessed."""
    data = _decompressed(data)
    for mark, kind in _OTHER_FILES.items():
        if data.startswith(mark):
            raise InputError(
                f"this is {kind}; save the model as plain text, or as .gz, .bz2 or .xz"
            )
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding), None
        except UnicodeDecodeError:
            raise InputError(
                f"this is not text, or is damaged {encoding.upper()}; save the model as UTF-8"
            ) from None
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode(), None
    except UnicodeDecodeError:
        code_page = _guess_code_page(data)
        return "\n".join(_decode_line(line, code_page) for line in data.splitlines()), code_page


def tidy(text: str) -> str:
    """One kind of line end, one spelling of each accent, and nothing invisible."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.rstrip("\x1a\0")  # the end-of-file mark of DOS, and padding
    if "\0" in text:
        raise InputError("this is a binary file, not a model; save the model as plain text")
    if not text.isascii():
        for character in _INVISIBLE:
            text = text.replace(character, "")
        for character in "\x85\u2028\u2029":
            text = text.replace(character, "\n")
        # Sorting a long run of combining marks takes quadratic time, so leave such text alone.
        if not unicodedata.is_normalized("NFC", text) and not re.search(r"[^\w\0-\x7f]{99}", text):
            text = unicodedata.normalize("NFC", text)
    return text


def _decompressed(data: bytes) -> bytes:
    for marks, kind, name in _COMPRESSED:
        if data.startswith(marks):
            return _unpack(data, kind, name)
    return data


def _unpack(data: bytes, kind: str, module_name: str) -> bytes:
    import zlib

    try:
        module = import_module(module_name)
    except ImportError:
        raise InputError(f"this Python cannot read {kind}; unpack the file first") from None
    try:
        return read_limited(module.open(io.BytesIO(data)))
    except (OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)):
        message = f"the {kind} data is damaged or cut short; compress the file again"
        raise InputError(message) from None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + min(len(data), 4096) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess_code_page(data: bytes) -> str:
    """Western words have an accent here and there; Cyrillic words have no ASCII letter."""
    words = re.findall(rb"[A-Za-z\xc0-\xff]{3,}", data[:_CHUNK])
    foreign = [min(word) >= 0xC0 for word in words if not word.isascii()]
    return "cp1251" if 2 * sum(foreign) > len(foreign) else "cp1252"


def _decode_line(line: bytes, code_page: str) -> str:
    """Line by line, since a file that two editors have touched can mix two encodings."""
    for encoding in ("utf-8", code_page):
        try:
            return line.decode(encoding)
        except UnicodeDecodeError:
            continue
    return line.decode("latin-1").replace("\x85", "…")
