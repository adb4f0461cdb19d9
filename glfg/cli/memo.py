"""A cache of output that stays within a size."""

from collections.abc import Callable

_ENTRY_OVERHEAD = 200  # bytes that Python needs for a key, a value and their slot, beyond their contents


class Memo(dict[str, bytes]):
    """Computes what it lacks, and starts afresh when full. A hit is a plain dictionary look-up.

    >>> memo = Memo(str.encode, capacity=500)
    >>> memo["a"], memo["b"], memo["c"], len(memo)
    (b'a', b'b', b'c', 1)
    """

    def __init__(self, compute: Callable[[str], bytes], capacity: int) -> None:
        self._compute, self._capacity, self._size = compute, capacity, 0

    def __missing__(self, key: str) -> bytes:
        value = self._compute(key)
        size = 2 * len(key) + len(value) + _ENTRY_OVERHEAD
        if self._size + size > self._capacity:
            self.clear()
            self._size = 0
        self._size += size
        self[key] = value
        return value
