"""xarray's objects as the NetCDF variables that they stand for.

Nothing is interpreted here. What xarray decoded is put back, so that the library's readers see
what they would see in a file.
"""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray
from xarray.coding.times import encode_cf_datetime

from aedescast import _core
from aedescast._errors import InputError, warn
from aedescast._maps import Attribute, open_maps

_PACKING = ("scale_factor", "add_offset")
_DECODED = (*_PACKING, "_FillValue", "missing_value", "bounds", "climatology", "grid_mapping")
_VALID_RANGE = ("valid_range", "valid_min", "valid_max")


def as_group(
    data: xr.DataArray | xr.Dataset, quantity: str, check: Callable[[], None]
) -> _core.ArrayGroup:
    """`check` is called before each read, and may raise to stop the work."""
    for dimension, size in data.sizes.items():
        if size == 0:
            raise InputError(
                f"<{quantity} array>: has no values along '{dimension}'; check what was selected, "
                "as a slice must run in the direction of its axis"
            )
    if isinstance(data, xr.DataArray):
        data = _with_rest_of_file(data, quantity)
    _warn_of_lost_bounds(data, quantity)
    variables = {name: _with_dates_as_numbers(one) for name, one in data.variables.items()}
    arrays = [
        _as_array(name, one, check) for name, one in variables.items() if one.dtype.kind in "iuf"
    ]
    return _core.ArrayGroup(arrays, _as_attributes(data.attrs))


def _bounds_of(variable: xr.Variable) -> str | None:
    described = variable.encoding | variable.attrs
    name = described.get("bounds", described.get("climatology"))
    return None if name is None else str(name)


def _with_rest_of_file(array: xr.DataArray, quantity: str) -> xr.Dataset:
    """A DataArray lacks its file's history and bounds, which can change what its numbers mean.

    xarray remembers the file only until something is computed from the array.
    """
    is_named = isinstance(array.name, str) and array.name not in array.coords
    data = array.to_dataset(name=array.name if is_named else quantity)
    if not {"source", "original_shape"} <= array.encoding.keys():
        return data
    with suppress(ValueError, OSError):
        file = open_maps(array.encoding["source"], decode_cf=False)
        data.attrs = file.attrs
        for name, axis in array.coords.items():
            if (bounds := _bounds_of(axis.variable)) in file:
                with suppress(KeyError):
                    own = xr.decode_cf(file[[name, bounds]])[bounds].sel({name: axis.variable})
                    data[bounds] = own.variable
    return data


def _holds_dates(variable: xr.Variable) -> bool:
    if variable.dtype.kind == "O":
        return hasattr(variable.values.flat[0], "calendar")
    return bool(variable.dtype.kind == "M")


def _warn_of_lost_bounds(data: xr.Dataset, quantity: str) -> None:
    for name, axis in data.coords.items():
        bounds = _bounds_of(axis.variable)
        if bounds is None or bounds in data or not _holds_dates(axis.variable):
            continue
        if (axis.dt.hour == 0).any() or "climatology" in axis.attrs:
            warn(
                f"<{quantity} array>: lacks {bounds}, which says what span each {name} stands for, "
                f"so a stamp at midnight may be read wrongly; give a Dataset that holds {bounds}, "
                "or delete the attribute that names it"
            )


def _with_dates_as_numbers(variable: xr.Variable) -> xr.Variable:
    if not _holds_dates(variable):
        return variable
    encoding = variable.encoding
    numbers, units, calendar = encode_cf_datetime(
        variable.values, encoding.get("units"), encoding.get("calendar"), np.dtype(float)
    )
    attributes = variable.attrs | {"units": units, "calendar": calendar}
    kept = {key: encoding[key] for key in ("bounds", "climatology") if key in encoding}
    return xr.Variable(variable.dims, numbers, attributes, kept)


def _as_array(name: Hashable, variable: xr.Variable, check: Callable[[], None]) -> _core.Array:
    encoding = variable.encoding
    attributes = {key: encoding[key] for key in _DECODED if key in encoding} | variable.attrs
    # Valid ranges and the allowance for rounding are in packed numbers, so the values are packed
    # again. They are not rounded, which would lose any change that was made to them.
    is_packed = any(key in encoding for key in _PACKING)
    scale = np.asarray(encoding.get("scale_factor", 1), float).item()
    offset = np.asarray(encoding.get("add_offset", 0), float).item()
    stored = np.dtype(encoding.get("dtype", variable.dtype) if is_packed else variable.dtype)
    if "dtype" not in encoding and stored.kind == "f":
        # Computing with an array drops its packing, but may keep a range in packed numbers.
        for key in _VALID_RANGE:
            if key in attributes and np.asarray(attributes[key]).dtype.kind in "iu":
                del attributes[key]

    def read(start: list[int], count: list[int]) -> NDArray[np.float64]:
        check()
        block = variable[tuple(slice(at, at + size) for at, size in zip(start, count, strict=True))]
        if block.chunks is not None:
            # The library holds its lock during a read, and dask's threads might wait for it.
            block = block.compute(scheduler="synchronous")
        numbers = np.ascontiguousarray(block.values, np.float64)
        return (numbers - offset) / scale if is_packed else numbers

    return _core.Array(
        str(name),
        [str(dimension) for dimension in variable.dims],
        variable.shape,
        _as_attributes(attributes),
        read,
        _core.NumberType.__members__.get(stored.name, _core.NumberType.float64),
        _chunk_shape(variable),
    )


def _chunk_shape(variable: xr.Variable) -> list[int]:
    if variable.chunks is not None:
        return [max(sizes) for sizes in variable.chunks]
    preferred = variable.encoding.get("preferred_chunks", {})
    if not all(dimension in preferred for dimension in variable.dims):
        return []
    return [int(np.max(preferred[dimension])) for dimension in variable.dims]


def _as_attributes(attributes: Mapping[Any, Any]) -> list[tuple[str, Attribute]]:
    """Those that a NetCDF file could hold."""
    kept: list[tuple[str, Attribute]] = []
    for name, value in attributes.items():
        if isinstance(value, str | bytes):
            text = value.decode(errors="replace") if isinstance(value, bytes) else str(value)
            kept.append((str(name), text))
            continue
        with suppress(ValueError):
            numbers = np.ravel(value)
            if numbers.dtype.kind in "iuf":
                kept.append((str(name), numbers.tolist()))
    return kept
