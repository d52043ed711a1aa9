import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as some

from tests.support import lidar_reference, small_project
from windworth import InputError, load_project, save_project
from windworth.project import Attachment, example_names, key_info
from windworth.project.storage import open_uploads, project_archive, project_yaml

WIND = Attachment("wind.csv", b"time,speed\n2020-01-01 00:00,5\n")


def with_wind(file=WIND):
    return small_project({"site.wind": {"file": file.name, "height_m": 100}}, [file])


def opened(text, encoding="utf-8"):
    return open_uploads([Attachment("farm.yaml", text.encode(encoding))])


def test_the_shared_projects_load_and_round_trip_through_an_archive(shared):
    paths = sorted((shared / "projects").glob("*.yaml"))
    assert len(paths) >= 6
    for path in paths:
        project = load_project(path)
        again = open_uploads([Attachment("p.zip", project_archive(project))])
        assert again.numbers() == project.numbers()
        files = [[p.attachment(name) for name in p.file_keys().values()] for p in (project, again)]
        assert files[0] == files[1]


@pytest.mark.parametrize("name", example_names())
def test_examples_round_trip(name, tmp_path):
    example = load_project(name)
    for path in example.file_keys().values():
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_bytes(example.attachment(path).data)
    save_project(example, tmp_path / "copy.yaml")
    assert load_project(tmp_path / "copy.yaml") == example


@given(some.text(max_size=40) | some.sampled_from(["1e5", "no", "007", "2020-01-01", "~", "1.5E3"]))
def test_any_name_survives_the_file(name):
    assert opened(project_yaml(small_project({"name": name}))).name == name


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_on_windows_open(encoding):
    project = small_project({"name": "Süderlügum"})
    assert opened(project_yaml(project).replace("\n", "\r\n"), encoding) == project


def test_another_code_page_is_not_guessed():
    with pytest.raises(InputError, match="Line 2 is not in UTF-8"):
        opened("format: 1\nname: Ветропарк", "cp1251")


def test_numbers_with_an_exponent_are_numbers():
    text = project_yaml(small_project()).replace("2000000.0", "2e6")
    assert "2e6" in text
    assert opened(text).finance.capex_per_mw == 2_000_000


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"finance.discount_rate": 7}, r"finance.discount_rate is 7.*for 7% write 0.07"),
        ({"finance.discount_rate": "7%"}, r"Write 7% as 0.07"),
        ({"finance.discont_rate": 0.07}, "Did you mean discount_rate"),
        ({"farm": {"turbins": 3}}, r"^farm.turbins is not a known key. Did you mean turbines\?$"),
        ({"farm.turbines": 2.5}, "whole number"),
        ({"farm.turbines": True}, "farm.turbines is 'true', but must be a whole number"),
        ({"finance.price_per_mwh": False}, "price_per_mwh is 'false', but must be a number"),
        ({"farm.turbines": 5001}, "1 to 5,000"),
        ({"farm.turbines.count": 1}, "single value"),
        ({"finance.capex_per_mw": float("nan")}, "finance.capex_per_mw"),
        ({"finance.capex_per_mw": None}, "finance.capex_per_mw is missing"),
        ({"site.wind.weibull": {"scale_ms": 8, "shape": 2}}, "exactly one of"),
        ({"currency": "usd"}, "Three capital letters"),
        ({"format": 2}, "Upgrade Windworth"),
        ({"reliability.components": {"a.b": {}}}, "without a full stop"),
        ({"reliability.components.a": {"scale_years": 3}}, "a needs downtime_days"),
        (
            {"finance.debt": {"fraction": 0.5, "rate": 0.05, "years": 25}},
            "longer than the project's life",
        ),
        ({"measures.condition_monitoring.loan": {"rate": 0.05, "years": 25}}, "Shorten the loan"),
        ({"losses.ageing": 0.05}, "losses.ageing drives its loss past 100% in year 16"),
        ({"losses": {"curtailment": 0.2, "curtailment_growth": 0.1}}, "past 100% in year 18"),
        (
            {"uncertainty.farm.turbines": {"distribution": "uniform", "low": 1, "high": 9}},
            "farm.turbines cannot carry",
        ),
        (
            {"uncertainty.finance.prise": {"distribution": "uniform", "low": 1, "high": 9}},
            "finance.prise is not",
        ),
        (
            {"uncertainty.finance.discount_rate": {"distribution": "uniform", "low": 5, "high": 9}},
            "for 5% write",
        ),
        (
            {"uncertainty.yaw.hold_years": {"distribution": "uniform", "low": 1, "high": 2}},
            "has no yaw.hold_years",
        ),
    ],
    ids=str,
)
def test_bad_values_are_named_with_their_cure(overrides, message):
    with pytest.raises(InputError, match=message):
        small_project(overrides)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "farm.yaml: The file is empty"),
        ("time,speed\n1,2", "not a project file"),
        ("name: a\n\tsite: b", "Line 2"),
        ("name: a\nname: b", "Line 2: name is given twice"),
        ("a: &a [*a]", "aliases"),
        ("\x00\x01\x02", "not YAML"),
        ("name: !!python/object:os.system {}", "Line 1"),
    ],
)
def test_bad_files_are_named(text, message):
    with pytest.raises(InputError, match=message):
        opened(text)


def test_a_mapping_replaces_and_null_removes():
    project = lidar_reference(
        {"yaw.error": {"distribution": "constant", "mean_deg": 3}, "measures.lidar": None}
    )
    assert project.to_data()["yaw"]["error"] == {"distribution": "constant", "mean_deg": 3}
    assert project.measures.names == ()


def test_a_distribution_moves_with_its_key_and_goes_with_it():
    spread = {"distribution": "normal", "mean": 1, "deviation": 0.1}
    project = lidar_reference(
        {"uncertainty": {"site.wind_scale": spread, "yaw.error.mean_deg": spread}}
    )
    windier = project.with_overrides({"site.wind_scale": 1.5, "yaw": None})
    assert list(windier.uncertainty) == ["site.wind_scale"]
    assert windier.uncertainty["site.wind_scale"].parameters == pytest.approx(
        {"mean": 1.5, "deviation": 0.15}
    )
    stated = project.with_overrides(
        {"site.wind_scale": 1.5, "uncertainty.site.wind_scale.mean": 1.1}
    )
    assert stated.uncertainty["site.wind_scale"].parameters == {"mean": 1.1, "deviation": 0.1}


def test_a_distribution_stays_with_its_entry_of_a_list():
    steps = [{"kind": "credit", "last_year": 5, "price_per_mwh": price} for price in (10, 20, 30)]
    key = "finance.price_steps.{}.price_per_mwh".format
    spreads = [{"distribution": "uniform", "low": low, "high": 40} for low in (1, 2)]
    project = lidar_reference(
        {"finance.price_steps": steps, "uncertainty": {key(0): spreads[0], key(1): spreads[1]}}
    )
    for edit in ({"finance.price_steps.0": None}, {"finance.price_steps": steps[1:]}):
        assert project.with_overrides(edit).to_data()["uncertainty"] == {key(0): spreads[1]}
    turned = project.with_overrides({"finance.price_steps": steps[::-1]})
    assert turned.to_data()["uncertainty"] == {key(2): spreads[0], key(1): spreads[1]}


def test_a_range_survives_an_edit_through_zero():
    key, ends = "finance.price_per_mwh", {"low": 80, "high": 200}
    project = lidar_reference({key: 100, "sensitivity.ranges": {key: ends}})
    back = project.with_overrides({key: 0}).with_overrides({key: 100})
    assert dict(back.sensitivity.ranges[key]) == ends


def test_paths_are_relative_to_the_project_file(tmp_path):
    (tmp_path / "wind.csv").write_bytes(WIND.data)
    (tmp_path / "projects").mkdir()
    (tmp_path / "projects/p.yaml").write_text(project_yaml(with_wind()))
    project = load_project(tmp_path / "projects/p.yaml", {"site.wind.file": "../wind.csv"})
    assert project.attachment("../wind.csv") == WIND
    with pytest.raises(InputError, match=r"site\.wind\.file.*relative to the project file"):
        load_project(tmp_path / "projects/p.yaml")


def test_an_uploaded_project_reaches_only_files_that_came_with_it(tmp_path, monkeypatch):
    (tmp_path / "wind.csv").write_bytes(b"on the server")
    monkeypatch.chdir(tmp_path)
    for path in (str(tmp_path / "wind.csv"), "wind.csv", f"../{tmp_path.name}/wind.csv"):
        main = Attachment("p.yaml", project_yaml(with_wind()).replace("wind.csv", path).encode())
        with pytest.raises(InputError, match="did not come with the project"):
            open_uploads([main])
        assert open_uploads([WIND, main]).attachment(path) == WIND


def test_an_archive_that_unpacks_too_large_is_refused(monkeypatch):
    monkeypatch.setattr("windworth.project.storage._MAX_ARCHIVE_BYTES", 2**20)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("project.yaml", b" " * 2**21)
    with pytest.raises(InputError, match="unpacks to over 1 MB"):
        open_uploads([Attachment("p.zip", buffer.getvalue())])


def test_the_digest_follows_the_bytes_of_its_own_files_only():
    one, other = with_wind(), with_wind(Attachment("wind.csv", WIND.data + b" "))
    assert one.digest("site") != other.digest("site")
    assert one.digest("finance") == other.digest("finance")


def test_every_number_has_a_title_help_and_range():
    for key, value in load_project("onshore").numbers().items():
        info = key_info(key)
        assert info.title and info.help and info.low <= value <= info.high, key
