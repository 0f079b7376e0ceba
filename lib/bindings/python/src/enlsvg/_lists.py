"""Arrays of a length that only C knows."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._status import done


def filled(call: Callable[[NDArray[Any]], tuple[int, ...]], item: DTypeLike) -> NDArray[Any]:
    """What a C call lists. It gives a status and a count, and cannot fail with that much room."""
    items = np.empty(call(np.empty(0, item))[1], item)
    done(call(items)[0])
    return items
