"""Global inputs for the benchmark: real coasts, and weather that is noisy enough to compress badly."""

import shutil
import subprocess

import netCDF4
import numpy

FIRST_YEAR = 2001
FILL = numpy.float32(-9999)


def half_degree_land(folder):
    """True on land, from south to north and from 180°W."""
    subprocess.run(["cdo", "-s", "-f", "nc", "sellonlatbox,-180,180,-90,90", "-topo",
                    folder / "topo.nc"], check=True)
    with netCDF4.Dataset(folder / "topo.nc") as file:
        return numpy.asarray(file["topo"][:]) > 0


def centres(count, span):
    return (numpy.arange(count) + 0.5) * span / count - span / 2


def create(path, shape, days=None):
    file = netCDF4.Dataset(path, "w")
    axes = [("lat", centres(shape[0], 180), "degrees_north"),
            ("lon", centres(shape[1], 360), "degrees_east")]
    if days:
        axes.insert(0, ("time", numpy.arange(days), f"days since {FIRST_YEAR}-01-01"))
    for name, values, units in axes:
        file.createDimension(name, len(values))
        file.createVariable(name, "f8", name)[:] = values
        file[name].units = units
    if days:
        file["time"].calendar = "noleap"
    return file


def kelvin(latitude, day, shape, random):
    season = numpy.sin(numpy.radians(latitude)) * numpy.cos(2 * numpy.pi * (day - 200) / 365)
    mean = 248 + 53 * numpy.cos(numpy.radians(latitude)) + 14 * season
    return mean + random.normal(0, 2, shape)


def millimetres(latitude, _day, shape, random):
    return random.exponential(1, shape) * (1 + 5 * numpy.cos(numpy.radians(latitude)) ** 2)


def write_weather(folder, land, days, chunk):
    latitude = centres(land.shape[0], 180)[:, None]
    for name, units, field in [("t2m", "K", kelvin), ("tp", "mm", millimetres)]:
        random = numpy.random.default_rng(1)
        with create(folder / f"{name}_{FIRST_YEAR}.nc", land.shape, days) as file:
            variable = file.createVariable(name, "f4", ("time", "lat", "lon"), zlib=True,
                                           complevel=1, chunksizes=chunk, fill_value=FILL)
            variable.units = units
            for first in range(0, days, chunk[0]):
                span = range(first, min(first + chunk[0], days))
                variable[span.start:span.stop] = numpy.array(
                    [numpy.where(land, field(latitude, day, land.shape, random), FILL)
                     for day in span], dtype="f4")


def write_people(folder, land):
    """Nobody lives in Antarctica or the high Arctic."""
    latitude = centres(land.shape[0], 180)[:, None]
    density = numpy.random.default_rng(2).lognormal(2.5, 1.5, land.shape)
    with create(folder / "pop.nc", land.shape) as file:
        variable = file.createVariable("population", "f4", ("lat", "lon"), zlib=True, complevel=1)
        variable.units = "1"
        area = (111.2 * 180 / land.shape[0]) ** 2 * numpy.cos(numpy.radians(latitude))
        variable[:] = numpy.where(land & (latitude > -56) & (latitude < 78), density * area, 0)


def repeat_years(folder, years):
    for name in ("t2m", "tp"):
        for year in range(FIRST_YEAR + 1, FIRST_YEAR + years):
            copy = shutil.copy(folder / f"{name}_{FIRST_YEAR}.nc", folder / f"{name}_{year}.nc")
            with netCDF4.Dataset(copy, "a") as file:
                file["time"].units = f"days since {year}-01-01"


def make_inputs(root):
    """Fills the folders half, along_time and tenth, unless an earlier call has. Returns the number
    of land cells at half a degree; at a tenth there are 25 times as many."""
    root.mkdir(parents=True, exist_ok=True)
    land = half_degree_land(root)
    fine = land.repeat(5, axis=0).repeat(5, axis=1)
    for name, mask, days, chunk, years in [("half", land, 365, (1, 360, 720), 10),
                                           ("along_time", land, 365, (73, 72, 144), 1),
                                           ("tenth", fine, 30, (1, 1800, 3600), 1)]:
        folder = root / name
        if (folder / "pop.nc").exists():
            continue
        folder.mkdir(exist_ok=True)
        write_weather(folder, mask, days, chunk)
        repeat_years(folder, years)
        write_people(folder, mask)
    return int(land.sum())
