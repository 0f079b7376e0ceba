"""What the objects that own C memory have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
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


@contextmanager
def holding(owners: Iterable[Locked]) -> Iterator[None]:
    """Holds several locks. All threads take them in one order, so none waits for ever."""
    with ExitStack() as locks:
        for owner in sorted(owners, key=id):
            locks.enter_context(owner._lock)
        yield
