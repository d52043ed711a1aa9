"""Each input at both ends of its range: no traceback, no NaN, and the input stays within reach."""

import pytest

from tests.pages.extremes import inputs, push
from tests.pages.test_appraisal_pages import quick

SLOW = {("farm.turbines", 5000)}


@pytest.mark.parametrize(
    "script", ["finance", "lidar_policy", "reliability", "turbine_and_layout", "losses_and_oee"]
)
def test_the_ends_of_every_range(open_page, script):
    project = quick(**{"simulation.paths": 4, "farm.turbines": 4})
    page = open_page(f"pages/{script}.py", project)
    pushes = [one for one in inputs(page) if one not in SLOW]
    assert len(pushes) >= 8
    for name, value in pushes:
        if name not in {offered for offered, _ in inputs(page)}:  # The last push put it away.
            page.run()
        push(page, name, value)
