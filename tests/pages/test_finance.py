import pandas as pd
import pytest

from tests.support import small_project
from windworth.project import Attachment

PAGE = "pages/finance.py"
FARM = small_project({"farm.gross_energy_mwh": 60_000})  # 6M a year for 42M


def test_the_figures_follow_the_inputs(open_page):
    page = open_page(PAGE, FARM)
    expected = {"NPV": "$21.6M", "IRR": "13.1%", "Break-even price": "$66.08"}
    assert expected.items() <= page.figures.items()
    assert (page.figures["Break-even year"], page.figures["Critical year"]) == ("10", "none")
    page.set("finance.discount_rate", 0.0)
    assert page.figures["NPV"] == "$78.0M"
    assert page.app.dataframe[-1].value["running_npv"].iloc[-1] == 78_000


def test_debt_brings_cover_and_cannot_outlast_the_farm(open_page):
    page = open_page(PAGE, FARM).set("switch:finance.debt", True)
    assert page.figures["Minimum DSCR"] == "2.47"  # 6M over the annuity of 25.2M
    page.set("finance.debt.years", 25)
    assert "longer than the project's life" in page.errors[0]
    assert page.project.finance.debt.years == 15
    page.tab("finance", "For lenders")
    assert list(page.app.dataframe[-1].value["Exceedance"]) == ["P50", "P75", "P90", "P99"]
    assert len(page.app.get("plotly_chart")) == 2


def test_a_wacc_and_a_typed_rate_each_come_back_as_they_were(open_page):
    page = open_page(PAGE, FARM).set("rate source", "From a WACC")
    assert page.figures["NPV"] == "$21.6M"
    page.set("finance.wacc.equity_share", 50.0)
    assert page.figures["NPV"] == "$26.8M"  # at 6%
    assert page.set("rate source", "Typed in").project.finance.discount_rate == 0.07
    assert page.set("rate source", "From a WACC").project.finance.wacc.equity_share == 0.5


@pytest.mark.parametrize(
    "changes",
    [{"finance.price_per_mwh": 0}, {"finance.capex_per_mw": 0}, {"site.wind.constant_ms": 0}],
)
def test_no_irr_is_a_plain_message(open_page, changes):
    page = open_page(PAGE, small_project(changes))
    assert page.figures["IRR"] == "none"
    assert "have no IRR" in page.text
    assert "nan" not in str(page.figures).lower()
    assert not page.tab("finance", "For lenders").errors


def test_market_prices_show_their_capture_price_and_can_be_removed(open_page):
    stamps = pd.date_range("2023-01-01", periods=240, freq="1h")
    table = pd.DataFrame({"time": stamps, "price (USD/MWh)": 40 + 20 * (stamps.hour % 2)})
    changes = {"finance.market": {"file": "p.csv"}, "finance.price_per_mwh": None}
    changes["uncertainty.finance.market.scale"] = {"distribution": "uniform", "low": 1, "high": 2}
    project = small_project(changes, [Attachment("p.csv", table.to_csv(index=False).encode())])
    page = open_page(PAGE, project).tab("finance", "Capture price")
    assert page.figures["Capture price per MWh"] == "$50.00"
    assert "only 10 days" in page.text
    finance = page.click("fixed price").project.finance
    assert (finance.market, finance.price_per_mwh) == (None, 50)


def test_prices_in_another_currency_are_warned_of_until_a_rate_is_given(open_page):
    stamps = pd.date_range("2023-01-01", periods=240, freq="1h")
    table = pd.DataFrame({"time": stamps, "price (EUR/MWh)": 40 + 20 * (stamps.hour % 2)})
    file = Attachment("p.csv", table.to_csv(index=False).encode())
    page = open_page(PAGE, small_project({"finance.market": {"file": "p.csv"}}, [file]))
    assert "One EUR now counts as one USD" in page.text
    assert "now counts as" not in page.set("finance.market.scale", 1.1).text
