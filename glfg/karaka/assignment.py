"""The assignment problem on a sparse table, by shortest augmenting paths."""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush


def assign(rows: Sequence[Mapping[int, int]]) -> list[int] | None:
    """A column of its own for each row, at the least total cost; None if there is no way.

    A row maps the columns that it may have, which count from 0, to their costs, which may be negative.

    >>> assign([{0: 1, 1: 2}, {0: 1, 2: 9}])
    [1, 0]
    >>> assign([{0: 1}, {0: 1}]) is None
    True
    """
    chosen: list[int] = [-1] * len(rows)
    owners: dict[int, int] = {}
    prices: dict[int, int] = {}
    for first in range(len(rows)):
        settled: dict[int, tuple[int, int]] = {}  # column -> its distance, and the row that reached it
        waiting: list[tuple[int, int, int]] = []
        row, base = first, 0
        while True:
            for column, cost in rows[row].items():
                if column not in settled:
                    heappush(waiting, (base + cost + prices.get(column, 0), column, row))
            while waiting and waiting[0][1] in settled:
                heappop(waiting)
            if not waiting:
                return None
            distance, column, row = heappop(waiting)
            settled[column] = distance, row
            if column not in owners:
                break
            row = owners[column]
            base = distance - rows[row][column] - prices.get(column, 0)
        for passed, (nearer, _) in settled.items():
            prices[passed] = prices.get(passed, 0) + distance - nearer
        while column >= 0:
            row = owners[column] = settled[column][1]
            chosen[row], column = column, chosen[row]
    return chosen
