"""The exceptions and the warning, and the wording of the library's messages for Python."""

import os
import re
import sys
import warnings


class Error(Exception):
    """The base of aedescast's errors. The text names the file or key, the cause and the remedy."""


class ConfigError(Error, ValueError):
    """A bad argument or setting."""


class InputError(Error, ValueError):
    """An input that is missing, damaged, ambiguous or implausible."""


class OutputError(Error, OSError):
    """A result that could not be written."""


class NumericalError(Error, ArithmeticError):
    """A computation that lost its accuracy."""


class ResultTooLargeError(Error, MemoryError):
    """Maps that would not fit in memory, and need a folder."""


class InputWarning(UserWarning):
    """Something about the inputs or the settings that makes the results less trustworthy."""


def reworded(message: str) -> str:
    """Name keywords where the library names the flags of the command line."""
    message = re.sub(r"(?<!\S)--(overwrite|resume)\b", r"\1=True", message)
    message = re.sub(r"(?<!\S)--(output|population|regions?|table)\b", r"\1=", message)
    return message.replace("Configuration::set", "settings")


def warn(message: str) -> None:
    """Warn at the caller's own line, however deep in the package this is."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
