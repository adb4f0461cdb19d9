"""Small sets of numbers, each held in an int."""

from collections.abc import Iterator


def bits(mask: int) -> Iterator[int]:
    """The members, lowest first.

    >>> list(bits(0b1010))
    [1, 3]
    """
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
