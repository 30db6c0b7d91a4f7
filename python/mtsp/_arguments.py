"""From Python's values to those of the compiled part."""

import os
from array import array
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from itertools import chain
from typing import Any

# A name for messages, and rows of cells. They are read by the rules for a file's table.
Table = tuple[str, list[list[str]]]


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def instance(points: object, matrix: object, degrees: bool) -> str | bytes | Table:
    given = table(points, ["lat", "lon"] if degrees else ["x", "y"], "points")
    if (given is None) == (matrix is None):
        raise TypeError("give either points, a path or matrix=")
    return square(matrix) if given is None else given


def keywords(given: Mapping[str, object]) -> list[tuple[str, str]]:
    """Each option with the text of its value. A list gives it several times."""
    pairs = []
    for keyword, value in given.items():
        values = plain(value)
        several = values if isinstance(values, list | tuple | range) else [values]
        present = [one for one in several if one is not None and one is not False]
        pairs += [(keyword, "true" if one is True else word(one)) for one in present]
    return pairs


def routes(start: object) -> list[list[int]] | None:
    if start is None or start is False:
        return None
    given = plain(getattr(start, "routes", start))
    numbers = [[plain(city) for city in plain(route)] for route in given]
    if not all(isinstance(city, int) and 0 <= city < 2**64 for city in chain(*numbers)):
        raise ValueError("start: give each route as a list of city numbers")
    return numbers


def plain(value: Any) -> Any:  # noqa: ANN401
    """numpy's arrays and numbers as Python's own."""
    return value.tolist() if hasattr(value, "tolist") else value


def word(value: object) -> str:
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f}s"
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def table(table: Any, titles: list[str] | None, name: str) -> str | Table | None:  # noqa: ANN401
    """`titles` are for rows that have none, which must then have as many cells."""
    if table is None or table is False:
        return None
    if is_path(table):
        return word(table)
    if hasattr(table, "columns"):
        header, rows = list(table.columns), frame_rows(table)
        if titles and header == [0, 1]:
            header = titles
    elif isinstance(table, Mapping):
        header, rows = list(table), list(zip(*map(plain, table.values()), strict=True))
    else:
        rows = given = [plain(row) for row in plain(table)]
        if given and all(isinstance(row, Mapping) for row in given):
            header = list(dict.fromkeys(key for row in given for key in row))
            rows = [[row.get(key) for key in header] for row in given]
        elif titles is None:
            raise TypeError(f"give {name} as a path, a data frame or a list of dicts")
        else:
            header = titles
            check_widths(rows, len(titles), name)
    return cells(name, header, rows)


def square(matrix: Any) -> str | bytes | Table:  # noqa: ANN401
    """Plain numbers are handed over as doubles, and anything else as cells."""
    if is_path(matrix):
        return word(matrix)
    is_frame, shape = hasattr(matrix, "columns"), list(getattr(matrix, "shape", ()))
    is_numeric = getattr(getattr(matrix, "dtype", None), "kind", "") in ("f", "i", "u")
    if is_numeric and len(shape) == 2 and shape[0] == shape[1] and not hasattr(matrix, "mask"):
        return bytes(matrix.astype("float64", copy=False).tobytes())
    rows = frame_rows(matrix) if is_frame else [plain(row) for row in plain(matrix)]
    check_widths(rows, len(rows), "matrix")
    names = [str(name) for name in matrix.columns] if is_frame else []
    if not all(isinstance(name, str) for name in getattr(matrix, "columns", [0])):
        try:
            return array("d", chain(*rows)).tobytes()
        except (TypeError, OverflowError):
            return cells("matrix", None, rows)
    # A frame's own labels let the reader notice rows that are in another order than the columns.
    index = list(getattr(matrix, "index", names))
    labels = index if all(isinstance(label, str) for label in index) else names
    return cells("matrix", ["", *names], ([x, *row] for x, row in zip(labels, rows, strict=True)))


def frame_rows(frame: Any) -> list[Sequence[object]]:  # noqa: ANN401
    if hasattr(frame, "notna"):
        frame = frame.astype(object).where(frame.notna(), None)
    return list(frame.to_numpy().tolist())


def check_widths(rows: Sequence[object], width: int, name: str) -> None:
    for number, row in enumerate(rows, 1):
        if isinstance(row, str) or not isinstance(row, Sequence) or len(row) != width:
            raise ValueError(f"{name}: row {number} does not hold {width} numbers")


def cells(name: str, header: Sequence[object] | None, rows: Iterable[Sequence[object]]) -> Table:
    def cell(value: object) -> str:
        # pandas turns a column of whole numbers into floats as soon as it has a gap.
        if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
            return str(int(value))
        return "" if value is None else word(plain(value))

    body = [[cell(value) for value in row] for row in rows]
    for number, row in enumerate(body, 1):
        # The reader would skip it as a blank line, and every later city would move up.
        if not any(row):
            raise ValueError(f"{name}: row {number} is empty")
    return name, ([[str(title) for title in header]] if header else []) + body
