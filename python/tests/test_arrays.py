"""Arrays are read by the rules for files."""

import dask.array
import numpy as np
import pandas as pd
import pytest
import xarray as xr

import aedescast
from conftest import BRIEF, ROOT, brief_run, sample


def with_units(array, units):
    return array.assign_attrs(units=units)


def hourly(daily):
    """June and the days around it, with each day's value in each of its hours."""
    days = daily.sel(time=slice("2021-05-30", "2021-07-02"))
    hours = pd.date_range("2021-05-30", periods=24 * days.sizes["time"], freq="h")
    return days.isel(time=np.arange(len(hours)) // 24).assign_coords(time=hours)


def test_arrays_give_the_same_bits_as_their_files(from_files):
    files = {
        name: xr.open_dataset(ROOT / f"data/sample/{name}_2021.nc") for name in ("t2m", "tp", "pop")
    }
    maps = brief_run(
        temperature=files["t2m"].t2m, precipitation=files["tp"], population=files["pop"].population
    )
    xr.testing.assert_equal(maps, from_files)
    assert maps.input_files.splitlines() == [
        "<temperature array>",
        "<precipitation array>",
        "<population array>",
    ]


@pytest.mark.parametrize(
    "change",
    [
        lambda heat: heat.transpose("lon", "time", "lat"),
        lambda heat: heat.sortby("lat", ascending=False).sortby("lon", ascending=False),
        lambda heat: heat.rename(lat="latitude", lon="longitude", time="valid_time").rename(None),
        lambda heat: (
            heat.expand_dims(height=[2.0]).assign_coords(member="r1i1p1f1").rename("odd/name")
        ),
        lambda heat: with_units((heat - 273.15) * 1.8 + 32, "degF"),
        lambda heat: heat.fillna(-999).assign_attrs(missing_value=-999),
        lambda heat: (
            (heat * 100)
            .round()
            .fillna(0)
            .astype("uint16")
            .assign_attrs(cell_methods="time: mean", scale_factor=0.01, _FillValue=0)
        ),
        lambda heat: heat.chunk(time=7, lat=10),
        lambda heat: (
            hourly(heat) + xr.DataArray(np.tile([-3, 3], 12 * 34), dims="time", attrs=heat.attrs)
        ),
    ],
    ids=["order", "reversed", "names", "scalars", "fahrenheit", "flag", "packed", "dask", "hourly"],
)
def test_temperature_in_another_form(from_files, heat, change):
    assert heat.units == "K"
    maps = brief_run(temperature=change(heat))
    xr.testing.assert_allclose(maps.temperature, from_files.temperature, atol=0.006)


def running_total(rain):
    """As ERA5-Land has it: metres since midnight, with the whole day's at the next midnight."""
    hours = hourly(rain)
    totals = hours * (hours.time.dt.hour + 1) / 24_000
    return with_units(totals.assign_coords(time=hours.time + pd.Timedelta("1h")), "m").rename("tp")


@pytest.mark.parametrize(
    "change",
    [lambda rain: with_units(rain / 86400, "kg m-2 s-1"), running_total],
    ids=["flux", "running"],
)
def test_rain_in_another_form(from_files, rain, change):
    maps = brief_run(precipitation=change(rain))
    xr.testing.assert_allclose(maps.precipitation, from_files.precipitation, atol=1e-4)


def test_longitudes_to_360_and_a_model_calendar(from_files, heat, rain):
    def moved(array):
        time = xr.date_range("2021-01-01", periods=365, calendar="360_day", use_cftime=True)
        return array.assign_coords(lon=array.lon + 200, time=time)

    people = sample("pop", "population").assign_attrs(units="people")
    maps = brief_run(
        temperature=moved(heat),
        precipitation=moved(rain),
        population=people.assign_coords(lon=people.lon - 160),
    )
    assert maps.time.dt.calendar == "360_day"
    np.testing.assert_allclose(maps.lon, from_files.lon - 160)
    np.testing.assert_allclose(maps.population, from_files.population, rtol=1e-4)
    np.testing.assert_allclose(maps.temperature, heat[150:180] - 273.15, atol=1e-4)


def test_minima_and_maxima(from_files, heat):
    low, high = (with_units(heat + by, "K").rename(None) for by in (-4, 4))
    maps = aedescast.run(
        BRIEF,
        temperature_min=low,
        temperature_max=high,
        precipitation=ROOT / "data/sample/tp_2021.nc",
        input__population__density=50,
    )
    xr.testing.assert_allclose(maps.temperature, from_files.temperature, atol=1e-4)


def test_a_lazy_array_is_read_in_blocks(heat):
    days_read = []

    class Recorded:
        shape, dtype, ndim = heat.shape, heat.dtype, heat.ndim

        def __getitem__(self, key):
            days_read.append(len(block := heat.values[key]))
            return block

    lazy = heat.copy(data=dask.array.from_array(Recorded(), (10, -1, -1), name=False))
    xr.testing.assert_equal(brief_run(temperature=lazy), brief_run(temperature=heat))
    assert 30 <= sum(days_read) < 365


def test_zarr_is_an_input(heat, tmp_path):
    heat.chunk(time=50, lat=20).to_zarr(tmp_path / "heat.zarr", consolidated=False)
    for chunks in {}, None:
        lazy = xr.open_zarr(tmp_path / "heat.zarr", chunks=chunks, consolidated=False).t2m
        xr.testing.assert_equal(brief_run(temperature=lazy), brief_run(temperature=heat))


def test_the_lazy_maps_of_one_run_are_an_input_to_another(from_files, tmp_path):
    first = brief_run(output=tmp_path).chunk(time=5)
    second = brief_run(temperature=first.temperature, precipitation=first)
    xr.testing.assert_allclose(second.adults, from_files.adults, rtol=1e-4)


def test_a_valid_range_applies_to_the_packed_numbers(heat, tmp_path):
    packing = {"dtype": "int16", "scale_factor": 0.01, "add_offset": 290.0, "_FillValue": -32767}
    heat.loc["2021-06-10", heat.lat[-1], heat.lon[-1]] = 400
    heat.attrs |= {"valid_range": np.int16([-5000, 5000]), "cell_methods": "time: mean"}
    heat.to_netcdf(tmp_path / "packed.nc", encoding={"t2m": packing})
    with pytest.warns(aedescast.InputWarning, match="2021-06-10"):
        expected = brief_run(temperature=tmp_path / "packed.nc")
    with pytest.warns(aedescast.InputWarning, match="2021-06-10"):
        maps = brief_run(temperature=xr.load_dataarray(tmp_path / "packed.nc"))
    xr.testing.assert_allclose(maps, expected)


def test_a_dataarray_keeps_the_history_of_its_file(heat, tmp_path):
    history = "Mon Jan 10 10:00:00 2022: cdo daymax hourly.nc heat.nc"
    heat.to_dataset().assign_attrs(history=history).to_netcdf(tmp_path / "heat.nc")
    with pytest.raises(aedescast.InputError, match="has no mean temperature"):
        brief_run(temperature=xr.load_dataset(tmp_path / "heat.nc").t2m)


def test_a_dataarray_keeps_the_time_bounds_of_its_file(from_files, rain, tmp_path):
    """Each day is stamped at its end, so without its bounds it would be read a day late."""
    ends = pd.date_range("2021-01-02", periods=365)
    file = rain.assign_coords(time=ends).to_dataset()
    file["time_bnds"] = ("time", "ends"), np.stack([ends - pd.Timedelta("1D"), ends], axis=1)
    file.time.attrs["bounds"] = "time_bnds"
    file.time.encoding["units"] = "hours since 2021-01-01"
    file.to_netcdf(tmp_path / "rain.nc")

    array = xr.load_dataset(tmp_path / "rain.nc").tp.sel(time=slice("2021-05", "2021-07"))
    xr.testing.assert_equal(brief_run(precipitation=array), from_files)
    with pytest.warns(aedescast.InputWarning, match="lacks time_bnds"):
        brief_run(precipitation=with_units(array * 1, "mm/day"))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda heat: with_units(heat - 273.15, "K"), "implausible"),
        (lambda heat: heat.rename("d2m"), "only d2m"),
        (lambda heat: heat.expand_dims(member=3), "along 'member'"),
        (lambda heat: heat.drop_vars(["lat", "lon"]), "latitudes and longitudes"),
        (lambda heat: heat.assign_coords(time=np.arange(365)), "no dates"),
        (lambda heat: heat.isel(lat=[0, 1, 2, 9]), "uneven"),
        (lambda heat: heat.isel(time=slice(0)), "no values along 'time'"),
        (lambda heat: heat.drop_isel(time=range(160, 170)), "max_gap_days"),
    ],
)
def test_a_doubtful_array_is_refused(heat, change, message):
    with pytest.raises(aedescast.InputError, match=f"(?s)^<temperature array>.*{message}"):
        brief_run(temperature=change(heat))


def test_a_unit_that_was_set_for_files_is_not_applied_in_silence(heat, tmp_path):
    config = tmp_path / "run.toml"
    config.write_text('input.temperature = { path = "tas.nc", variable = "tas", units = "K" }')
    keywords = {
        "temperature": heat,
        "precipitation": ROOT / "data/sample/tp_2021.nc",
        "input.population.density": 5,
    }
    with pytest.warns(aedescast.InputWarning, match='input.temperature.units = "K"'):
        aedescast.run(config, BRIEF, **keywords)
    aedescast.run(config, BRIEF, **keywords, input__temperature__units="K")


def test_an_error_of_the_array_itself_comes_through(heat):
    def fail(block):
        raise ConnectionError("the store is away")

    with pytest.raises(ConnectionError, match="the store is away"):
        brief_run(temperature=heat.copy(data=heat.chunk().data.map_blocks(fail, meta=heat.values)))
