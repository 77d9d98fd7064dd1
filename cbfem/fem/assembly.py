"""A fixed sparsity pattern, the lower triangle by columns, and the elements' places in it."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array

from cbfem.arrays import Flags, Floats, Ints
from cbfem.fem.kernels import kernel

Places = NDArray[np.int32]


class Pattern:
    """Each column's `rows` run from its entry in `starts`, and begin with the diagonal."""

    def __init__(self, starts: Ints, rows: NDArray[np.uint32]) -> None:
        self.starts, self.rows = starts, rows
        self.size = len(starts) - 1

    @property
    def diagonal(self) -> Ints:
        """Where the diagonal lies among the values."""
        return self.starts[:-1]

    @property
    def columns(self) -> Ints:
        return np.repeat(np.arange(self.size), np.diff(self.starts))

    def subset(self, kept: Ints) -> "Pattern":
        """Only the rising places `kept`, which must include the diagonal."""
        return Pattern(np.searchsorted(kept, self.starts), self.rows[kept])

    def couplings(self, values: Floats, places: Ints) -> Floats:
        """The squares of the entries at rising `places`, each over its two diagonal entries."""
        return _couplings(self.starts, self.rows, values, places)

    def multiply(self, values: Floats, vector: Floats) -> Floats:
        return _multiply(self.starts, self.rows, values, vector)

    def to_scipy(self, values: Floats) -> csc_array:
        """The whole symmetric matrix."""
        halved = values.copy()
        halved[self.diagonal] /= 2
        lower = csc_array((halved, self.rows.astype(np.int64), self.starts), (self.size,) * 2)
        return csc_array(lower + lower.T)


class Assembly:
    """For groups of elements with (elements, dofs) unknowns each. Fixed unknowns stand alone."""

    def __init__(self, groups: Sequence[Ints], fixed: Flags) -> None:
        widths = np.concatenate([np.full(len(dofs), dofs.shape[1]) for dofs in groups])
        dofs = np.concatenate([group.ravel() for group in groups])
        starts, rows, places = _find_places(dofs, widths, fixed)
        self.pattern = Pattern(starts, rows)
        ends = np.cumsum([len(group) * group.shape[1] ** 2 for group in groups])
        self._places = [
            part.reshape(len(group), group.shape[1] ** 2)
            for part, group in zip(np.split(places, ends[:-1]), groups, strict=True)
        ]

    def add(
        self, values: Floats, group: int, elements: Ints, matrices: Floats, sign: float
    ) -> None:
        """Add symmetric element matrices of one group to `values`."""
        places = self._places[group]
        _scatter(values, places, elements, matrices.reshape(len(elements), places.shape[1]), sign)


@kernel
def _find_places(dofs: Ints, widths: Ints, fixed: Flags) -> tuple[Ints, NDArray[np.uint32], Places]:
    """Rows are visited in rising order, so that each column comes out sorted."""
    size = len(fixed)
    # For each unknown, a linked list of the slots in `dofs` that hold it.
    first_slot, next_slot = np.full(size, -1), np.empty(len(dofs), np.int64)
    element_start, row_start = np.empty_like(next_slot), np.empty_like(next_slot)
    element_width = np.empty_like(next_slot)
    slot = entries = 0
    for width in widths:
        for local in range(width):
            here = slot + local
            element_start[here], element_width[here] = slot, width
            row_start[here] = entries + local * width
            next_slot[here] = first_slot[dofs[here]]
            first_slot[dofs[here]] = here
        slot += width
        entries += width * width

    # An entry's place is first counted from its column's diagonal.
    places = np.full(entries, -1, np.int32)
    lengths, last_row = np.ones(size, np.int64), np.arange(size)
    for row in range(size):
        slot = -1 if fixed[row] else first_slot[row]
        while slot >= 0:
            for local in range(element_width[slot]):
                column = dofs[element_start[slot] + local]
                if column <= row and not fixed[column]:
                    if last_row[column] != row:
                        last_row[column] = row
                        lengths[column] += 1
                    places[row_start[slot] + local] = lengths[column] - 1
            slot = next_slot[slot]

    starts = np.zeros(size + 1, np.int64)
    for column in range(size):
        starts[column + 1] = starts[column] + lengths[column]
    rows = np.empty(starts[size], np.uint32)
    for column in range(size):
        rows[starts[column]] = column
    for slot in range(len(dofs)):
        for local in range(element_width[slot]):
            entry = row_start[slot] + local
            if places[entry] >= 0:
                places[entry] += starts[dofs[element_start[slot] + local]]
                rows[places[entry]] = dofs[slot]
    return starts, rows, places


@kernel
def _scatter(values: Floats, places: Places, elements: Ints, matrices: Floats, sign: float) -> None:
    for index, element in enumerate(elements):
        for entry in range(places.shape[1]):
            place = places[element, entry]
            if place >= 0:
                values[place] += sign * matrices[index, entry]


@kernel
def _multiply(starts: Ints, rows: NDArray[np.uint32], values: Floats, vector: Floats) -> Floats:
    product = np.zeros(len(vector))
    for column in range(len(vector)):
        own = vector[column]
        total = values[starts[column]] * own
        # Unsigned indices spare numba its test for negative ones.
        for place in range(np.uint64(starts[column] + 1), np.uint64(starts[column + 1])):
            total += values[place] * vector[rows[place]]
            product[rows[place]] += values[place] * own
        product[column] += total
    return product


@kernel
def _couplings(starts: Ints, rows: NDArray[np.uint32], values: Floats, places: Ints) -> Floats:
    couplings = np.empty(len(places))
    column = 0
    for index, place in enumerate(places):
        while starts[column + 1] <= place:
            column += 1
        diagonals = values[starts[column]] * values[starts[rows[place]]]
        couplings[index] = values[place] ** 2 / diagonals
    return couplings
