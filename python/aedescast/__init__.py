"""Mosquito abundance and dengue forecasts from climate data."""

from aedescast._core import version_number
from aedescast._errors import (
    ConfigError,
    Error,
    InputError,
    InputWarning,
    NumericalError,
    OutputError,
    ResultTooLargeError,
)
from aedescast._forecast import forecast, forecast_tables, hindcast, hindcast_tables
from aedescast._maps import open_maps
from aedescast._run import run

__version__: str = version_number()

__all__ = [
    "ConfigError",
    "Error",
    "InputError",
    "InputWarning",
    "NumericalError",
    "OutputError",
    "ResultTooLargeError",
    "forecast",
    "forecast_tables",
    "hindcast",
    "hindcast_tables",
    "open_maps",
    "run",
]
