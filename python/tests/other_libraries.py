"""For test_process.py, which runs this in a new process after importing these in some order."""

import multiprocessing
from pathlib import Path

import h5py
import netCDF4
import numpy as np
import rasterio
import xarray as xr

import aedescast

SAMPLE = Path(__file__).parents[2] / "data/sample"
DAYS = {"dengue.enabled": False, "run.spin_up_years": 0, "end": "2021-01-10"}


def most_adults(threads):
    """On enough cells for OpenMP to start its threads."""
    return float(aedescast.run(DAYS, synthetic__cells=70, threads=threads).adults.max())


def use_all(folder):
    # rasterio writes people in UTM, which our GDAL and PROJ read, while netCDF4 reads the weather.
    people = f"{folder}/count.tif"
    place = rasterio.Affine(2000, 0, 450e3, 0, -2000, 1600e3)
    with rasterio.open(people, "w", "GTiff", 10, 10, 1, "EPSG:32643", place, "float32") as file:
        file.write(np.full((1, 10, 10), 7000, "float32"))
    heat = xr.open_dataset(SAMPLE / "t2m_2021.nc", engine="netcdf4").t2m
    rain = SAMPLE / "tp_2021.nc"
    maps = aedescast.run(
        DAYS, temperature=heat, precipitation=rain, population=people, output=folder
    )
    assert abs(maps.population.sum() - 700_000) < 1

    path = f"{folder}/abundance_2021.nc"
    with (
        h5py.File(path) as hdf,
        netCDF4.Dataset(path) as netcdf,
        rasterio.open(f"netcdf:{path}:adults") as raster,
    ):
        last_days = hdf["adults"][9], netcdf["adults"][9], raster.read(10), maps.adults[9]
        assert len({float(day.max()) for day in last_days}) == 1
        assert raster.crs.to_epsg() == 4326

    before_fork = most_adults(2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(most_adults, [2]) == [before_fork]
