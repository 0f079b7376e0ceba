"""What the objects that own C memory have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from threading import RLock
from typing import Any, Protocol, TypeVar

_Owner = TypeVar("_Owner", bound="Owner")


class Owner(ABC):
    """Owns C memory, which goes at close(), at the end of `with`, or with the object."""

    __slots__ = ("__weakref__",)
    _handle: object  # None once it is closed.
    _lock: RLock

    @abstractmethod
    def close(self) -> None:
        """Frees the memory. Calls that follow raise ValueError."""

    @property
    def closed(self) -> bool:
        return self._handle is None

    def __enter__(self: _Owner) -> _Owner:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(f"{type(self).__name__} cannot be copied or pickled; its Map can")


class Locked(Protocol):
    _lock: RLock


class Holding:
    """Holds several locks. All threads take them in one order, so none waits for ever.

    A group is read only once those before it are held. This is a class because contextlib would
    take longer than most of the calls that it guards.
    """

    __slots__ = ("_groups", "_held")

    def __init__(self, *groups: Iterable[Locked]) -> None:
        self._groups = groups
        self._held: list[RLock] = []

    def __enter__(self) -> None:
        try:
            for group in self._groups:
                for owner in sorted(group, key=id):
                    owner._lock.acquire()
                    self._held.append(owner._lock)
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *exception: object) -> None:
        while self._held:
            self._held.pop().release()


def holding(owners: Sequence[Locked]) -> Holding | RLock:
    return owners[0]._lock if len(owners) == 1 else Holding(owners)
