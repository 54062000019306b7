import enum
import os
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Attribute: TypeAlias = str | Sequence[int] | Sequence[float]

class NumberType(enum.Enum):
    int8 = 0
    uint8 = 1
    int16 = 2
    uint16 = 3
    int32 = 4
    uint32 = 5
    int64 = 6
    uint64 = 7
    float32 = 8
    float64 = 9

class IfResultsExist(enum.Enum):
    refuse = 0
    resume = 1
    overwrite = 2

class Array:
    def __init__(
        self,
        name: str,
        dimensions: Sequence[str],
        shape: Sequence[int],
        attributes: Sequence[tuple[str, _Attribute]],
        read: Callable[[list[int], list[int]], NDArray[np.float64]],
        type: NumberType,
        chunks: Sequence[int],
        /,
    ) -> None: ...
    @property
    def name(self) -> str: ...
    @property
    def dimensions(self) -> list[str]: ...
    @property
    def shape(self) -> list[int]: ...
    @property
    def type(self) -> NumberType: ...
    @property
    def attributes(self) -> dict[str, _Attribute]: ...
    def read(self, start: Sequence[int], block: NDArray[np.float64], /) -> None: ...

class ArrayGroup:
    def __init__(
        self, arrays: Sequence[Array], attributes: Sequence[tuple[str, _Attribute]], /
    ) -> None: ...
    @property
    def arrays(self) -> list[Array]: ...
    @property
    def attributes(self) -> dict[str, _Attribute]: ...

class Configuration:
    def __init__(self, toml_file: str | os.PathLike[str] = ..., /) -> None: ...
    def set(self, key: str, value: str, /) -> None: ...
    def set_input(self, input: str, arrays: ArrayGroup, /) -> None: ...

class JobOptions:
    on_map_bytes: Callable[[int], None] | None

class Channel:
    @property
    def fraction(self) -> float: ...
    def stop(self) -> None: ...
    def check(self) -> None: ...
    def options(self, existing: IfResultsExist, threads: int, history: str, /) -> JobOptions: ...
    def take_messages(self) -> list[tuple[bool, str]]: ...

class ResultColumn:
    @property
    def name(self) -> str: ...
    @property
    def values(self) -> list[float] | list[str]: ...

def version_number() -> str: ...
def run_forecast(
    configuration: Configuration, options: JobOptions, /
) -> dict[str, list[ResultColumn]]: ...
def run_hindcast(
    configuration: Configuration, options: JobOptions, /
) -> dict[str, list[ResultColumn]]: ...
def run_to_maps(configuration: Configuration, options: JobOptions, /) -> ArrayGroup: ...
def open_maps(path: str | os.PathLike[str], /) -> ArrayGroup: ...
