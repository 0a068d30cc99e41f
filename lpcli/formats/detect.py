"""Which format a text is in."""

from lpcli.model import DefaultSign, Format, Model


def read_text(text: str, format: Format | None, default_sign: DefaultSign | None) -> Model:
    from lpcli.formats import mps

    return mps.read(text)
