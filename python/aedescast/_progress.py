"""A progress bar. It takes no lock, so Ctrl-C at any moment leaves nothing held."""

import sys
import time
from collections.abc import Callable

Progress = bool | Callable[[float], object] | None

_QUIET_SECONDS = 1
_WIDTH = 30


class ProgressBar:
    """One line of standard error, which shows only once the work has proved to be long."""

    def __init__(self, name: str, progress: Progress) -> None:
        if progress is None:
            progress = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self._name = name
        self._progress = progress
        self._start = time.monotonic()
        self._line = ""

    def show(self, share: float) -> None:
        seconds = time.monotonic() - self._start
        if callable(self._progress):
            self._progress(share)
        elif self._progress and seconds >= _QUIET_SECONDS:
            line = (
                f"{self._name} [{'#' * int(share * _WIDTH):{_WIDTH}}] {share:4.0%}, {seconds:.0f} s"
            )
            if line != self._line:
                self._line = line
                print("\r" + line, end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._line:
            print("\r" + " " * len(self._line) + "\r", end="", file=sys.stderr, flush=True)
            self._line = ""
