"""How much input we take. Each limit is far above real use, and keeps reading linear."""

MAX_BYTES = 256 * 2**20  # after decompression
MAX_DEPTH = 100  # of parentheses
MAX_DIGITS = 4000  # of one number; Python converts at most 4,300
MAX_RANGE = 100_000  # variables that the `...` ranges of one file stand for
MAX_WARNINGS = 50  # the rest are only counted
TYPED_SIZE = 200_000  # nobody types more characters, so a longer file is not read two ways
