"""Running enlsvg-compile, a copy of which lies in this package."""

import os
import pathlib
import subprocess
import warnings
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from ._status import ArgumentError, FileError, Status

_Word: TypeAlias = str | float | os.PathLike[str]
FlagValue: TypeAlias = _Word | bool | Sequence[_Word] | None
Flags: TypeAlias = Mapping[str, FlagValue]

_PROGRAM = pathlib.Path(__file__).with_name("enlsvg-compile" + (".exe" if os.name == "nt" else ""))
_BAD_USAGE = 2

# The flags whose one value is a list, and what parts its items.
_SEPARATORS = {"values": ",", "origin": ",", "tile_size": "x"}
_RULE_FLAGS = ("--layer", "--property", "--shapes", "--values")


def compile_file(path: str | os.PathLike[str], rules: Sequence[Flags], flags: Flags) -> bytes:
    words = _words(flags)
    for rule in rules:
        if any(word.startswith(_RULE_FLAGS) for word in words):
            words.append("--or")
        words += _words(rule)
    command = [str(_PROGRAM), "-q", "--output=-", *words, "--", os.fspath(path)]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    message = done.stderr.decode(errors="replace").strip()
    if done.returncode == _BAD_USAGE:
        raise ArgumentError(Status.BAD_ARGUMENT, message)
    if done.returncode:
        raise FileError(Status.IO_ERROR, message or f"enlsvg-compile ended with {done.returncode}")
    for line in message.splitlines():
        warnings.warn(line, stacklevel=3)
    return done.stdout


def _words(flags: Flags) -> list[str]:
    if not isinstance(flags, Mapping):
        raise TypeError(f"each of rules must be a dict of flags, not {flags!r}")
    words = []
    for name, value in flags.items():
        flag = "--" + name.replace("_", "-")
        if value is None or isinstance(value, bool):
            words += [flag] if value else []
            continue
        if isinstance(value, str) or not isinstance(value, Sequence):
            value = [value]
        items = [os.fspath(item) if isinstance(item, os.PathLike) else str(item) for item in value]
        if not items:
            raise ValueError(f"{name} needs at least one value")
        if name in _SEPARATORS:
            items = [_SEPARATORS[name].join(items)]
        words += [f"{flag}={item}" for item in items]
    return words
