"""Statuses, and the exceptions that the faults among them become."""

from enum import IntEnum

from . import _native


class Status(IntEnum):
    """How a call ended, with C's numbers. Unlike those, OK and PARTIAL are the true ones."""

    OK = 0
    PARTIAL = 1
    UNREACHABLE = 2
    START_BLOCKED = 3
    GOAL_BLOCKED = 4
    OUTSIDE = 5
    OBSTRUCTED = 6
    NOT_FOUND = 7
    STALE = 8
    PENDING = 9

    SHORT_BUFFER = 16
    BAD_ARGUMENT = 17
    MISALIGNED = 18
    NOT_SQUARE = 19
    FULL = 20
    BAD_SHAPE = 21
    NEEDS_LINKS = 22
    NEEDS_COSTS = 23
    NOT_DIGGABLE = 24
    MIXED_UNITS = 25

    NOT_A_MAP = 32
    TRUNCATED = 33
    BAD_HASH = 34
    CORRUPT = 35
    NEWER_VERSION = 36
    UNKNOWN_SECTION = 37
    NEEDS_ZSTD = 38
    BIG_ENDIAN = 39
    IO_ERROR = 40
    NOT_A_SET = 41
    OTHER_MAP = 42
    NOT_A_CROWD = 43

    TOO_LARGE = 48
    OUT_OF_MEMORY = 49
    CANCELLED = 50

    def __bool__(self) -> bool:
        return self < 2

    def __str__(self) -> str:
        return _native.enlsvg_status_name(self).decode()

    def __format__(self, format_spec: str) -> str:
        return format(str(self), format_spec)


class Error(Exception):
    """A fault that the C library reported. Having no path is not one."""

    def __init__(self, status: Status, message: str) -> None:
        super().__init__(status, message)
        self.status = status
        self.message = message

    def __str__(self) -> str:
        return f"{self.message} ({self.status})"


class ArgumentError(Error, ValueError):
    """A value is out of range, or does not suit the map."""


class FileError(Error):
    """The bytes are not a map or a save that this release opens, or a file cannot be baked."""


class LimitError(Error):
    """A map is too large, or a set of obstacles or a crowd is full."""


_ANSWERS = {int(status): status for status in Status if status < Status.SHORT_BUFFER}


def checked(number: int, bad_argument: str = "") -> Status:
    """The status of an answer, or an exception for a fault."""
    answer = _ANSWERS.get(number)
    if answer is None:
        cause = bad_argument if number == Status.BAD_ARGUMENT else ""
        raise fault(number, cause or _native.enlsvg_status_message(number).decode())
    return answer


def done(number: int, bad_argument: str = "") -> None:
    """As checked(), for a call that has no answer but OK."""
    if not checked(number, bad_argument):
        raise fault(number, _native.enlsvg_status_message(number).decode())


def fault(number: int, message: str) -> Exception:
    status = Status(number)
    if status is Status.OUT_OF_MEMORY:
        return MemoryError(message)
    if status in (Status.FULL, Status.TOO_LARGE):
        return LimitError(status, message)
    if Status.NOT_A_MAP <= status <= Status.NOT_A_CROWD and status is not Status.OTHER_MAP:
        return FileError(status, message)
    return ArgumentError(status, message)
