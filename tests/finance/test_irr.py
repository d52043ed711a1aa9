import numpy as np
import numpy_financial as npf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from windworth.finance.irr import irr, why_no_irr


def one(flows):
    return irr(np.array([flows], float))[0]


def test_ordinary_flows_agree_with_numpy_financial():
    generator = np.random.default_rng(1)
    flows = generator.uniform(0, 1, (200, 21)) * generator.uniform(0.02, 1.5, (200, 1))
    flows[:, 0] = -1
    assert irr(flows) == pytest.approx([npf.irr(row) for row in flows], abs=1e-9)


@pytest.mark.parametrize(
    ("flows", "expected"),
    [
        ([-100, 110], 0.1),
        ([-100, 100], 0),
        ([-100, 50, 0], -0.5),
        ([0, -100, 0, 121], 0.1),
        ([-100, 230, -132], 0.2),  # The other root is 10%, where NPV rises through zero.
        ([-1, 2.0002, -0.0004], 1.0),  # The other root is -99.98%.
        ([-1, 1.101 + 1.102, -1.101 * 1.102], 0.102),  # Both roots lie within 0.1 points.
        ([-1, 51], 50),
    ],
)
def test_known_roots(flows, expected):
    assert one(flows) == pytest.approx(expected, abs=1e-8)


@given(st.floats(0.02, 0.6), st.floats(0.01, 3), st.integers(2, 60))
def test_with_decommissioning_it_is_the_highest_real_root(income, closing, years):
    flows = [-1, *[income] * years, -closing]
    roots = np.roots(flows)
    rates = [root.real - 1 for root in roots if abs(root.imag) < 1e-9 and root.real > 0.01]
    assert one(flows) == pytest.approx(max(rates, default=np.nan), abs=1e-6, nan_ok=True)


@pytest.mark.parametrize(
    ("flows", "reason"),
    [
        ([0, 0, 0], "no money"),
        ([0, 10, 10], "no money"),
        ([0, 10, -3], "no money"),
        ([-10, -1, -1], "not earned back"),
        ([-100, 200, -101], "not earned back"),
        ([-1, 500], "beyond 10,000%"),
    ],
)
def test_flows_without_a_root_have_a_reason(flows, reason):
    assert np.isnan(one(flows))
    assert reason in why_no_irr(np.array(flows, float))
