"""Which format a text is in."""

from lpcli.model import DefaultSign, Format, Model


def read_text(text: str, format: Format | None, default_sign: DefaultSign | None) -> Model:
    if format == "mps" or (format is None and "\nROWS" in text):
        from lpcli.formats import mps

        return mps.read(text)
    from lpcli.formats.textbook import reader

    return reader.read(text, default_sign).model()
