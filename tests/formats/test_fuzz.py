import random

import pytest

from lpcli.formats import WRITABLE
from tests.formats.examples import EXAMPLES
from tests.formats.fuzz import check, check_rewriting, damaged


@pytest.mark.parametrize("format", EXAMPLES)
def test_a_damaged_file_gives_a_sound_model_or_a_clean_error(format):
    rng = random.Random(format)
    models = [check(damaged(EXAMPLES[format], rng), rng.choice([None, format])) for _ in range(250)]
    assert None in models and any(models)
    for model in filter(None, models):
        check_rewriting(model, rng.choice(WRITABLE))
