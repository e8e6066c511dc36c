from __future__ import annotations

from unittest import mock

import pytest

from plugins.module_utils.core.auth import SharedLogin, SingleUseLogin
from plugins.module_utils.core.errors import Fatal, Refused
from plugins.module_utils.core.store import Store


@pytest.mark.parametrize(("sort", "more"), [(SharedLogin, ()), (SingleUseLogin, ("account",))])
def test_only_a_later_task_calls_a_refused_login_an_earlier_attempt(tmp_path, sort, more):
    def refusal(login):
        with pytest.raises(Fatal) as caught, login.borrow(None):
            pass
        return str(caught.value)

    log_in = mock.Mock(side_effect=Refused("refused", 401))
    first, later = (sort(Store(str(tmp_path)), "key", log_in, "the password", *more) for _task in range(2))
    # Any of a task's threads may be the one whose error is shown.
    assert [refusal(first) for _thread in range(2)] == ["refused: check the password"] * 2
    assert "earlier attempt" in refusal(later)
    assert log_in.call_count == 1
