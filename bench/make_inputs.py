"""Global inputs for the benchmark: real coasts, and weather that is noisy enough to compress badly."""

import pathlib
import shutil
import subprocess

import netCDF4
import numpy

Shape = tuple[int, ...]
FIRST_YEAR = 2001
FILL = numpy.float32(-9999)


def half_degree_land(folder: pathlib.Path) -> numpy.ndarray:
    """True on land, from south to north and from 180°W."""
    subprocess.run(["cdo", "-s", "-f", "nc", "sellonlatbox,-180,180,-90,90", "-topo",
                    folder / "topo.nc"], check=True)
    with netCDF4.Dataset(folder / "topo.nc") as file:
        return numpy.asarray(file["topo"][:]) > 0


def centres(count: int, span: float) -> numpy.ndarray:
    return (numpy.arange(count) + 0.5) * span / count - span / 2


def create(path: pathlib.Path, shape: Shape, span: Shape = (180, 360)) -> netCDF4.Dataset:
    """A file on a grid that is centred on 0°N 0°E, and spans so many degrees."""
    file = netCDF4.Dataset(path, "w")
    add_axis(file, "lat", centres(shape[0], span[0]), "degrees_north")
    add_axis(file, "lon", centres(shape[1], span[1]), "degrees_east")
    return file


def add_axis(file: netCDF4.Dataset, name: str, values: numpy.ndarray, units: str) -> None:
    file.createDimension(name, len(values))
    file.createVariable(name, "f8", name)[:] = values
    file[name].units = units


def kelvin(latitude: numpy.ndarray, day: int, shape: Shape,
           random: numpy.random.Generator) -> numpy.ndarray:
    season = numpy.sin(numpy.radians(latitude)) * numpy.cos(2 * numpy.pi * (day - 200) / 365)
    mean = 248 + 53 * numpy.cos(numpy.radians(latitude)) + 14 * season
    return mean + random.normal(0, 2, shape)


def millimetres(latitude: numpy.ndarray, _day: int, shape: Shape,
                random: numpy.random.Generator) -> numpy.ndarray:
    return random.exponential(1, shape) * (1 + 5 * numpy.cos(numpy.radians(latitude)) ** 2)


def write_weather(folder: pathlib.Path, land: numpy.ndarray, days: int, chunk: Shape) -> None:
    latitude = centres(land.shape[0], 180)[:, None]
    for name, units, field in [("t2m", "K", kelvin), ("tp", "mm", millimetres)]:
        random = numpy.random.default_rng(1)
        with create(folder / f"{name}_{FIRST_YEAR}.nc", land.shape) as file:
            add_axis(file, "time", numpy.arange(days), f"days since {FIRST_YEAR}-01-01")
            file["time"].calendar = "noleap"
            variable = file.createVariable(name, "f4", ("time", "lat", "lon"), zlib=True,
                                           complevel=1, chunksizes=chunk, fill_value=FILL)
            variable.units = units
            for first in range(0, days, chunk[0]):
                span = range(first, min(first + chunk[0], days))
                variable[span.start:span.stop] = numpy.array(
                    [numpy.where(land, field(latitude, day, land.shape, random), FILL)
                     for day in span], dtype="f4")


def write_hours(folder: pathlib.Path, land: numpy.ndarray, span: Shape) -> None:
    """January and February as the Climate Data Store gives ERA5-Land: in one file and in netCDF's
    default chunks, with GRIB's steps between values, and with rain that adds up through each day."""
    days = 59
    latitude = centres(land.shape[0], span[0])[:, None]
    hour = numpy.arange(1, 25)[:, None, None]
    random = numpy.random.default_rng(3)
    degrees = numpy.empty((24 * days + 1, *land.shape), "f4")
    metres = numpy.zeros_like(degrees)
    for day in range(days):
        hours = slice(24 * day + 1, 24 * day + 25)
        shape = (24, *land.shape)
        warmth = kelvin(latitude, day, shape, random) + 4 * numpy.cos((hour - 14) * numpy.pi / 12)
        showers = millimetres(latitude, day, shape, random) * (random.random(shape) < 0.25) / 6
        degrees[hours] = numpy.round(warmth * 2**9) / 2**9
        metres[hours] = numpy.round(showers.cumsum(axis=0) / 1000 * 2**20) / 2**20
    degrees[0] = degrees[1]
    with create(folder / "era5_land.nc", land.shape, span) as file:
        add_axis(file, "time", numpy.arange(len(degrees)), f"hours since {FIRST_YEAR}-01-01")
        for name, units, values in [("t2m", "K", degrees), ("tp", "m", metres)]:
            variable = file.createVariable(name, "f4", ("time", "lat", "lon"), zlib=True,
                                           complevel=1, fill_value=numpy.nan)
            variable.units = units
            values[:, ~land] = numpy.nan
            variable[:] = values


def write_people(folder: pathlib.Path, land: numpy.ndarray, span: Shape = (180, 360)) -> None:
    """Nobody lives in Antarctica or the high Arctic."""
    latitude = centres(land.shape[0], span[0])[:, None]
    density = numpy.random.default_rng(2).lognormal(2.5, 1.5, land.shape)
    with create(folder / "pop.nc", land.shape, span) as file:
        variable = file.createVariable("population", "f4", ("lat", "lon"), zlib=True, complevel=1)
        variable.units = "1"
        area = (111.2 * span[0] / land.shape[0]) ** 2 * numpy.cos(numpy.radians(latitude))
        variable[:] = numpy.where(land & (latitude > -56) & (latitude < 78), density * area, 0)


def repeat_years(folder: pathlib.Path, years: int) -> None:
    for name in ("t2m", "tp"):
        for year in range(FIRST_YEAR + 1, FIRST_YEAR + years):
            copy = shutil.copy(folder / f"{name}_{FIRST_YEAR}.nc", folder / f"{name}_{year}.nc")
            with netCDF4.Dataset(copy, "a") as file:
                file["time"].units = f"days since {year}-01-01"


def make_inputs(root: pathlib.Path) -> int:
    """Fills the folders half, along_time, tenth and hourly, unless an earlier call has. Returns the
    number of land cells at half a degree; at a tenth there are 25 times as many."""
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
    if not (root / "hourly" / "pop.nc").exists():
        (root / "hourly").mkdir(exist_ok=True)
        central_africa = fine[750:1050, 1850:2150]
        write_hours(root / "hourly", central_africa, (30, 30))
        write_people(root / "hourly", central_africa, (30, 30))
    return int(land.sum())
