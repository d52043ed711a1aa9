import numpy as np
import pandas as pd
import pytest

from tests.readers.samples import file, stamps
from windworth.errors import AmbiguousInput, InputError
from windworth.project import ReadChoices
from windworth.readers.kinds import read_any
from windworth.readers.prices import read_prices

# ruff: noqa: E501
FORMS = {
    "SMARD": """
        Datum von;Datum bis;Belgien [€/MWh] Originalauflösungen;Deutschland/Luxemburg [€/MWh] Originalauflösungen
        13.01.2021 00:00;13.01.2021 01:00;-;-5,17
        13.01.2021 01:00;13.01.2021 02:00;1,00;1.040,00
    """,
    "SMARD in English": """
        Date;Start;End;Germany/Luxembourg [€/MWh] Original resolutions
        Jan 13, 2021;12:00 AM;1:00 AM;-5.17
        Jan 13, 2021;1:00 AM;2:00 AM;1,040.00
    """,
    "ENTSO-E": """
        "MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|DE-LU"
        "13.01.2021 00:00 - 13.01.2021 01:00","-5.17","EUR"
        "13.01.2021 01:00 - 13.01.2021 02:00","1040.00","EUR"
        "13.01.2021 02:00 - 13.01.2021 03:00","n/e",""
    """,
    "ENTSO-E's newer form": """
        "MTU (CET/CEST)","Area","Sequence","Day-ahead Price (EUR/MWh)","Intraday Period (CET/CEST)","Intraday Price (EUR/MWh)"
        "13/01/2021 00:00:00 - 13/01/2021 01:00:00","BZN|FR","Without Sequence","-5.17","",""
        "13/01/2021 01:00:00 - 13/01/2021 02:00:00","BZN|FR","Without Sequence","1040.00","",""
    """,
    "ENTSO-E saved again as one column": '''
        "MTU (CET),""Area"",""Day-ahead Price (EUR/MWh)"""
        "13/01/2021 00:00:00 - 13/01/2021 01:00:00,""BZN|GR"",""-5.17"""
        "13/01/2021 01:00:00 - 13/01/2021 02:00:00,""BZN|GR"",""1040.00"""
    ''',
    "Nordic": """
        HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR
        2021-01-13 01:00;2021-01-13 02:00;DK1;7737,600000;1040,000000
        2021-01-13 00:00;2021-01-13 01:00;DK1;-38,460000;-5,170000
    """,
    "hours as ranges": """
        Elspot Prices in EUR/MWh;;
        ;Hours;SYS
        13-01-2021;00 - 01;-5,17
        13-01-2021;01 - 02;1040
    """,
    "cents": """
        time,price (EUR ct/kWh)
        2021-01-13T00:00:00Z,-0.517
        2021-01-13T01:00:00Z,104
    """,
    "an accountant's": """
        Start,Price
        13 January 2021 00:00,(€5.17)
        13 January 2021 01:00,"€1,040.00"
    """,
}


@pytest.mark.parametrize("name", FORMS)
def test_form(name):
    prices = read_any(file(FORMS[name]))
    assert stamps(prices.times) == ["2021-01-13T00:00", "2021-01-13T01:00"]
    assert prices.price_per_mwh.tolist() == pytest.approx([-5.17, 1040])
    assert prices.currency == "EUR"


def test_a_column_for_each_currency():
    prices = read_prices(file(FORMS["Nordic"]), currency="DKK")
    assert (prices.currency, prices.price_per_mwh[0], prices.utc_offset_hours) == ("DKK", -38.46, 0)


@pytest.mark.parametrize("step", ["1h", "15min"])
@pytest.mark.parametrize("start", ["2021-03-27", "2021-10-30", "2024-03-30", "2024-10-26"])
def test_wall_clock_is_put_on_standard_time(start, step):
    utc = pd.date_range(start, pd.Timestamp(start) + pd.Timedelta(days=2), freq=step, tz="UTC")
    wall = utc.tz_convert("Europe/Berlin").strftime("%d.%m.%Y %H:%M")
    rows = [f'"{time} - {time}","{index}"' for index, time in enumerate(wall)]
    prices = read_prices(file("\n".join(['"MTU (CET)","Day-ahead Price [EUR/MWh]"', *rows])))
    assert prices.utc_offset_hours == 1
    np.testing.assert_array_equal(prices.times, utc.tz_localize(None) + pd.Timedelta(hours=1))
    assert prices.price_per_mwh.tolist() == list(range(len(utc)))


def test_the_empty_hour_in_spring_and_a_zone_named_only_at_the_change():
    prices = read_prices(
        file("""
        "MTU (CET/CEST)","Day-ahead Price (EUR/MWh)"
        "28/03/2021 01:00:00 (CET) - 28/03/2021 03:00:00 (CEST)","1"
        "28/03/2021 02:00:00 - 28/03/2021 03:00:00",""
        "28/03/2021 03:00:00 - 28/03/2021 04:00:00","2"
        """)
    )
    assert stamps(prices.times) == ["2021-03-28T01:00", "2021-03-28T02:00"]
    assert prices.understood.dropped == {"no price": 1}


def test_hours_numbered_from_one_are_stamped_with_their_start():
    rows = [f"2021-01-13,{hour},{10 * hour}" for hour in range(1, 25)]
    prices = read_prices(file("\n".join(["Date,Hour Ending,LMP ($/MWh)", *rows])))
    assert stamps(prices.times[[0, -1]]) == ["2021-01-13T00:00", "2021-01-13T23:00"]


def test_areas_that_take_turns_get_a_question():
    rows = [f"2021-01-13 0{h}:00;DK{area};{area}0,5" for h in range(3) for area in (1, 2)]
    sample = file("\n".join(["HourUTC;PriceArea;SpotPriceEUR", *rows]))
    with pytest.raises(AmbiguousInput) as asked:
        read_prices(sample)
    assert asked.value.options == ("DK1", "DK2")
    assert read_prices(sample, ReadChoices(series="DK2")).price_per_mwh.tolist() == [20.5] * 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("price\n50\n60", "no time stamps"),
        ("time,load\n2021-01-13,50\n2021-01-14,60", "no price column"),
        ("time,price\n2021-01-13,0.05\n2021-01-14,0.06", "too low for a MWh"),
        ("time,price\n2021-01-13,-999\n2021-01-14,-999", "no row has a price"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read_prices(file(text))


@pytest.mark.parametrize(
    ("day", "stamped", "standard", "offset"),
    [
        ("2021-03-28", [0, 1, 3, 4], [0, 1, 2, 3], 1),
        ("2021-03-28", [1, 2, 4, 5], [1, 2, 3, 4], 2),
        ("2021-10-31", [1, 2, 2, 3], [0, 1, 2, 3], 1),
        ("2021-03-28", [1, 2, 3, 4], [1, 2, 3, 4], None),
        ("2021-03-21", [0, 1, 3, 4], [0, 1, 3, 4], None),
    ],
)
def test_the_hour_of_a_clock_change_shows_the_zone(day, stamped, standard, offset):
    prices = read_prices(file("Date,Price\n" + "".join(f"{day} 0{h}:00,50\n" for h in stamped)))
    assert [time.hour for time in prices.times.tolist()] == standard
    assert prices.utc_offset_hours == offset


def test_areas_above_a_row_that_says_price():
    text = """
        Delivery Start (CET);Delivery End (CET);AA1;AA2
        ;;Price (EUR);Price (EUR)
        21.07.2021 05:00:00;21.07.2021 06:00:00;30.5;40.5
    """
    prices = read_prices(file(text), ReadChoices(column="AA2"))
    assert (list(prices.price_per_mwh), prices.currency) == ([40.5], "EUR")
    assert str(prices.times[0]) == "2021-07-21T04:00:00"
