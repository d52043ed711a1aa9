"""Synthetic files that resemble another kind, or run across the page."""

import datetime as dt
import io
import zipfile

import numpy as np
import pytest

from tests.readers.samples import file, hours, stamps, workbook
from windworth.errors import AmbiguousInput, InputError
from windworth.project import Attachment, ReadChoices
from windworth.readers.events import EventLog
from windworth.readers.kinds import read_any
from windworth.readers.records import CurveTable, LayoutTable, WindSeries
from windworth.readers.scada import Scada

SPEEDS = [3, 4, 6, 8, 10, 12, 15, 25]
POWERS = [0, 50, 300, 800, 1500, 2000, 2000, 2000]


def series(header, *rows):
    return file("\n".join([header, *map("{},{}".format, hours(len(rows)), rows)]))


def curve(header, row):
    return file("\n".join([header, *map(row, SPEEDS, POWERS)]))


@pytest.mark.parametrize(
    ("header", "power", "kind"),
    [
        ("time,output,wind_speed", 0.4, WindSeries),
        ("time,power,wind_speed_100m", 900, WindSeries),
        ("time,power,wind_speed", 900, Scada),
        ("time,power_kW,wind_speed_100m", 900, Scada),
        ("time,Leistung Ø [kW],Wind Ø [m/s]", 900, Scada),
        ("time,power (MW),wind_speed", 0.4, Scada),
    ],
)
def test_modelled_output_does_not_make_a_wind_record_scada(header, power, kind):
    assert isinstance(read_any(series(header, f"{power},7.5", f"{power},6.5")), kind)


def test_a_height_asks_for_the_wind_in_scada():
    record = read_any(series("time,power,wind_speed", "900,7.5", "700,6.5"), height_m=80)
    assert record.speed_ms.tolist() == [7.5, 6.5]


def test_the_mean_is_read_and_not_the_minimum_or_variance():
    header = "time,WS1_Min,WS1_Var,WS1_Avg,WD_Var,WD_Avg,Int Temp,Ext Temp,BP_mmHg"
    record = read_any(series(header, "2,0.5,7,30,200,31,9,750", "1,0.4,6,20,210,32,8,760"))
    assert record.speed_ms.tolist() == [7, 6]
    assert record.direction_deg.tolist() == [200, 210]
    assert record.temperature_c.tolist() == [9, 8]
    assert record.pressure_pa[1] == pytest.approx(101_325, abs=1)


@pytest.mark.parametrize(("pressure", "speed_ms"), [(29.9, 4.4704), (1012.5, 10)])
def test_airport_records_are_in_the_units_of_their_pressure(pressure, speed_ms):
    rows = (f"{pressure},10", f"{pressure},8")
    record = read_any(series("DATE,HourlyStationPressure,HourlyWindSpeed", *rows))
    assert record.speed_ms[0] == pytest.approx(speed_ms)


def test_renewables_ninja_without_raw_data_names_the_cure():
    with pytest.raises(InputError, match="Include raw data"):
        read_any(series("# Renewables.ninja Wind\ntime,electricity", 0.5, 0.6))


def test_a_log_with_costs_is_no_price_series():
    log = series("Date,Component,Cost (EUR)", "Gearbox,90000", "Blade,4000")
    assert isinstance(read_any(log), EventLog)


def test_a_layout_with_yields_is_no_curve():
    text = "Turbine,Easting,Northing,Wind speed,Power (kW)\nA,0,0,7.1,3000\nB,600,0,7.3,3000"
    assert isinstance(read_any(file(text)), LayoutTable)


def test_substations_and_masts_are_no_turbines():
    text = """
        id,substation_id,type,x,y
        S,OSS1,substation,0,0
        A,OSS1,turbine,0,0
        B,OSS1,turbine,800,0
        M,OSS1,Met mast,0,900
    """
    layout = read_any(file(text))
    assert layout.names == ("A", "B")
    assert layout.understood.dropped == {"a substation or mast": 2}


@pytest.mark.parametrize(
    "table",
    [
        curve("Rotor speed [rpm],Wind speed,Power [kW]", lambda v, p: f"{5 + v / 5},{v},{p}"),
        curve("Wind speed,Power,Thrust", lambda v, p: f"{v},{p},{300 + v}"),
        curve("Wind speed,Aerodynamic power,Electrical power", lambda v, p: f"{v},{p + 9},{p}"),
        curve("speed,Model A", lambda v, p: f"{v},{p}"),
        file(f"turbine_type,{str(SPEEDS)[1:-1]}\nModel A,{str(POWERS)[1:-1]}"),
    ],
)
def test_a_curve_among_other_figures(table):
    record = read_any(table)
    assert isinstance(record, CurveTable)
    assert (record.speed_ms.tolist(), record.power_kw.tolist()) == (SPEEDS, POWERS)


def test_a_catalogue_with_a_row_for_each_turbine_asks_which():
    rows = [
        f"Model {name},{str([p + n * p // 10 for p in POWERS])[1:-1]}"
        for n, name in enumerate("ABCDEF")
    ]
    catalogue = file("\n".join([f"turbine_type,{str(SPEEDS)[1:-1]}", *rows]))
    with pytest.raises(AmbiguousInput, match="Model A, Model B"):
        read_any(catalogue)
    assert read_any(catalogue, ReadChoices(column="Model F")).power_kw.max() == 3000


@pytest.mark.parametrize("top", ["Sector,0,90,180,270\n", ",N,E,S,W\n", ""])
def test_sectors_across_the_page(top):
    climate = read_any(file(f"{top}A,6,7,8,9\nk,2,2.1,2.2,2.3\nf,10,20,30,40"))
    assert climate.direction_deg.tolist() == [0, 90, 180, 270]
    assert climate.scale_ms.tolist() == [6, 7, 8, 9]
    assert climate.frequency == pytest.approx([0.1, 0.2, 0.3, 0.4])


@pytest.mark.parametrize(
    ("shares", "message"),
    [("25 25 25 25", "line 5: .* has 6 figures"), ("25 25 25 25 100", "line 4: there are 5")],
)
def test_a_tab_with_a_column_of_totals(shares, message):
    with pytest.raises(InputError, match=message):
        read_any(file(f"Mast\n0 0 80\n4 1 0\n{shares}\n1 5 5 5 5 5\n2 5 5 5 5 5"))


@pytest.mark.parametrize("names", ["Hour {1}", "H{1:02}", "{0:02}:00", "{1}"])
def test_prices_with_a_column_for_each_hour(names):
    header = ",".join(["Day", *(names.format(hour, hour + 1) for hour in range(24)), "Base"])
    days = [f"2021-03-0{d + 1},{str(list(range(24 * d, 24 * d + 24)))[1:-1]},50" for d in (1, 0)]
    prices = read_any(file("\n".join(["Prices in EUR/MWh", header, *days])))
    assert prices.price_per_mwh.tolist() == list(range(48))
    assert prices.times.tolist() == hours(48)


def test_settlement_periods_are_half_hours():
    rows = [f"2021-03-01,{period},{period}" for period in range(1, 49)]
    prices = read_any(file("\n".join(["Date,Settlement Period,Price (GBP/MWh)", *rows])))
    assert stamps(prices.times[[0, 1, -1]]) == [
        f"2021-03-01T{t}" for t in ("00:00", "00:30", "23:30")
    ]


def test_the_whole_nodal_price_is_read_and_not_a_part():
    prices = read_any(series("time,system_energy_price,total_lmp", "30,34", "31,29"))
    assert prices.price_per_mwh.tolist() == [34, 29]


def test_an_hour_ending_in_an_ods_workbook():
    """This format hands 24:00 over as a duration in ISO 8601."""
    text = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    clock = '<table:table-cell office:value-type="time" office:time-value="PT{}H00M00S"/>'
    rows = ["".join(map(text.format, ("Date", "Hour Ending", "Price")))]
    rows += [text.format("2021-03-01") + clock.format(h) + text.format(h) for h in (22, 23, 24)]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("content.xml", f'<table:table table:name="A">{body}</table:table>')
    prices = read_any(Attachment("prices.ods", out.getvalue()))
    assert prices.times.tolist() == hours(24)[21:]


def test_numbered_days_with_a_workbooks_times():
    rows = [["Day", "Tmstamp", "Wspd", "Patv"], [1, "00:10:00", 7, 500], [2, "00:20:00", 8, 700]]
    times = read_any(workbook(data=rows)).records["time"]
    assert times.tolist() == [dt.datetime(2001, 1, 1, 0, 10), dt.datetime(2001, 1, 2, 0, 20)]


@pytest.mark.parametrize("name", ["id", "instanceID", "UnitTitle", "Turbine_Identifier"])
def test_names_for_the_turbine_column(name):
    rows = ("1,7,500", "2,8,700", "1,6,300", "2,7,500")
    assert read_any(series(f"time,{name},wind_speed,power", *rows)).turbines == ("1", "2")


def test_an_id_that_numbers_the_rows_is_no_turbine():
    assert len(read_any(series("time,id,wind_speed,power", "1,7,500", "2,8,700")).turbines) == 1


def test_wide_scada_with_signals_spelled_out_and_numbered():
    signals = ("Ambient WindSpeed Avg.", "Grid Production Power Avg.")
    names = [f"WTG0{n}_{signal} ({2 * i + n})" for i, signal in enumerate(signals) for n in (1, 2)]
    scada = read_any(series(",".join(["time", *names]), "7,8,500,700", "6,7,300,500"))
    assert scada.turbines == ("WTG01", "WTG02")
    assert np.array_equal(scada.records["power_kw"], [500, 300, 700, 500])


@pytest.mark.parametrize("names", ["Temp,Speed,Dir", "Temperature,Speed,Direction"])
def test_the_heights_of_a_reduced_srw_are_no_readings(names):
    site = "1,Town,State,Land,2012,35,-101,1000,1,8760\nSynthetic"
    record = read_any(file(f"{site}\n{names}\nC,m/s,degrees\n80,80,80" + "\n4,7,200\n5,6,210" * 9))
    assert (record.height_m, record.speed_ms.tolist()) == (80, [7, 6] * 9)


def test_a_row_of_heights_under_repeated_names():
    header = "variable_name,wind_speed,temperature,wind_speed\nheight,10,2,80"
    record = read_any(series(header, "5,280,7", "4,281,6"))
    assert (record.height_m, record.speed_ms.tolist()) == (80, [7, 6])
    assert record.speeds_by_height_ms[10].tolist() == [5, 4]


def test_power_density_is_no_speed():
    record = read_any(series("time,Speed 100 m WPD,Speed 80 m", "12,3", "14,2"))
    assert record.speed_ms.tolist() == [3, 2]


def test_the_iec_name_for_power_states_no_unit():
    scada = read_any(series("time,WTUR_W,WMET_HorWdSpd", "900,8", "500,7"))
    assert scada.records["power_kw"].tolist() == [900, 500]
