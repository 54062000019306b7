"""A run's maps as an xarray Dataset that reads on demand."""

import itertools
import math
import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray
from xarray.backends import BackendArray, BackendEntrypoint
from xarray.core import indexing

from aedescast import _core
from aedescast._settings import FilePath

Attribute = str | Sequence[int] | Sequence[float]

# The library reads in double precision, so a long read goes in parts of about so many values.
_VALUES_AT_ONCE = 1 << 22


def open_maps(path: FilePath, **options: Any) -> xr.Dataset:
    """Open a run's folder as one Dataset, or one NetCDF file such as `forecast.nc`.

    Numbers are read when they are used. `options` go to `xarray.open_dataset`: `chunks`, for one.
    """
    return xr.open_dataset(os.fspath(path), engine=_Backend, **options)


class _Backend(BackendEntrypoint):
    open_dataset_parameters = (
        "filename_or_obj",
        "drop_variables",
        "mask_and_scale",
        "decode_times",
        "decode_coords",
    )

    def open_dataset(self, filename_or_obj: Any, **decoding: Any) -> xr.Dataset:
        path = os.path.abspath(filename_or_obj)
        group = _core.open_maps(path)
        variables = {
            array.name: xr.Variable(
                array.dimensions,
                indexing.LazilyIndexedArray(_LazyArray(path, array)),
                _as_attrs(array.attributes),
            )
            for array in group.arrays
        }
        return xr.decode_cf(xr.Dataset(variables, attrs=_as_attrs(group.attributes)), **decoding)


def _as_attrs(attributes: Mapping[str, Attribute]) -> dict[str, object]:
    return {
        name: value if isinstance(value, str) else np.squeeze(value)[()]
        for name, value in attributes.items()
    }


class _LazyArray(BackendArray):
    def __init__(self, path: str, array: _core.Array) -> None:
        self._path = path
        self._array = array
        self.shape = tuple(array.shape)
        self.dtype = np.dtype(array.type.name)

    def __deepcopy__(self, _memo: object) -> "_LazyArray":
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return _reopened, (self._path, self._array.name)

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:
        support = indexing.IndexingSupport.OUTER
        return indexing.explicit_indexing_adapter(key, self.shape, support, self._select)

    def _select(self, key: tuple[Any, ...]) -> NDArray[Any]:
        """Takes a number, a slice or a list of numbers for each dimension."""
        chosen = [np.arange(size)[part] for size, part in zip(self.shape, key, strict=True)]
        result = np.empty([np.size(places) for places in chosen], self.dtype)
        if not chosen:
            self._array.read([], value := np.empty(()))
            result[()] = value
        elif result.size > 0:
            self._fill(result, *map(np.atleast_1d, chosen))
        return result.reshape([len(places) for places in chosen if np.ndim(places) > 0])

    def _fill(self, result: NDArray[Any], steps: NDArray[Any], *others: NDArray[Any]) -> None:
        """Reads runs of adjacent steps, each within the box around the other places."""
        corner = [int(places.min()) for places in others]
        box = [int(np.ptp(places)) + 1 for places in others]
        longest = max(_VALUES_AT_ONCE // math.prod(box), 1)
        breaks = {*range(0, len(steps), longest), *(np.flatnonzero(np.diff(steps) != 1) + 1)}
        for first, end in itertools.pairwise([*sorted(breaks), len(steps)]):
            block = np.empty([end - first, *box])
            self._array.read([int(steps[first]), *corner], block)
            for axis, places in enumerate(others, 1):
                if (np.diff(places) != 1).any():
                    block = block.take(places - places.min(), axis)
            result[first:end] = block


def _reopened(path: str, name: str) -> _LazyArray:
    return _LazyArray(path, next(one for one in _core.open_maps(path).arrays if one.name == name))
