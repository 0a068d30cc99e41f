import pytest

from lpcli.answer import Answer, Limits
from lpcli.proof import verify
from lpcli.sparse import engine
from tests.models import METHODS, highs_answer, random_model


@pytest.mark.parametrize("trace", [False, True], ids=["presolved", "as given"])
@pytest.mark.parametrize("method", METHODS)
def test_the_first_answer_on_small_models_is_right(method, trace):
    for seed in range(150):
        model = random_model(seed, 7, 8)
        events = engine.run(model, method, Limits(), trace=trace)
        answer = next(event for event in events if isinstance(event, Answer))
        checked = verify(model, answer)
        status, objective = highs_answer(model)
        assert answer.status == status, seed
        assert checked is None or checked.objective == pytest.approx(objective, abs=1e-9), seed
