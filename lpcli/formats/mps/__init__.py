"""The reader of MPS, fixed and free.

MPS is a table and not a language, so it needs no grammar. A line is split at its blanks, unless
it keeps to the fixed columns and has a name with a space in it.
"""

from lpcli.formats.mps.reader import SECTIONS, read

__all__ = ["SECTIONS", "read"]
