"""From Python's values to the command's arguments.

Data goes through files in a temporary folder, so that the command's readers check it.
"""

import csv
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def instance(points: object, matrix: object, degrees: bool, folder: Path) -> list[str]:
    """The instance and the flags that say how to read it. They must come last."""
    if (points is None) == (matrix is None):
        raise TypeError("give either points, a path or matrix=")
    if matrix is not None:
        return ["--layout=matrix", "--", matrix_file(matrix, folder / "matrix")]
    return ["--", table_file(points, ["lat", "lon"] if degrees else ["x", "y"], folder / "points")]


def flags(keywords: Mapping[str, object], folder: Path) -> list[str]:
    words = []
    for keyword, value in keywords.items():
        flag = "--" + keyword.replace("_", "-")
        if value is None or value is False:
            continue
        if value is True:
            words.append(flag)
        elif keyword == "fleet":
            words.append(f"{flag}={table_file(value, None, folder / keyword)}")
        elif keyword == "coordinates":
            words.append(f"{flag}={table_file(value, ['x', 'y'], folder / keyword)}")
        elif keyword == "start" and not is_path(value):
            routes = [plain(route) for route in plain(getattr(value, "routes", value))]
            (folder / keyword).write_text(json.dumps({"routes": routes}, default=plain))
            words.append(f"{flag}={folder / keyword}")
        else:
            values = plain(value)
            several = values if isinstance(values, list | tuple | range) else [values]
            words += [f"{flag}={word(one)}" for one in several]
    return words


def plain(value: Any) -> Any:  # noqa: ANN401
    """numpy's arrays and numbers as Python's own."""
    return value.tolist() if hasattr(value, "tolist") else value


def word(value: object) -> str:
    if isinstance(value, timedelta):
        return f"{value.total_seconds():f}s"
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def table_file(table: Any, titles: list[str] | None, path: Path) -> str:  # noqa: ANN401
    """`titles` are for rows that have none, which must then have as many cells."""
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
            raise TypeError(f"give {path.name} as a path, a data frame or a list of dicts")
        else:
            header = titles
            check_widths(rows, len(titles), path.name)
    return write(path, header, rows)


def matrix_file(matrix: Any, path: Path) -> str:  # noqa: ANN401
    if is_path(matrix):
        return word(matrix)
    is_frame = hasattr(matrix, "columns")
    rows = frame_rows(matrix) if is_frame else [plain(row) for row in plain(matrix)]
    check_widths(rows, len(rows), path.name)
    names = [str(name) for name in matrix.columns] if is_frame else []
    if not all(isinstance(name, str) for name in getattr(matrix, "columns", [0])):
        return write(path, None, rows)
    # A frame's own labels let the reader notice rows that are in another order than the columns.
    index = list(getattr(matrix, "index", names))
    labels = index if all(isinstance(label, str) for label in index) else names
    return write(path, ["", *names], ([x, *row] for x, row in zip(labels, rows, strict=True)))


def frame_rows(frame: Any) -> list[Sequence[object]]:  # noqa: ANN401
    if hasattr(frame, "notna"):
        frame = frame.astype(object).where(frame.notna(), None)
    return list(frame.to_numpy().tolist())


def check_widths(rows: Sequence[object], width: int, name: str) -> None:
    for number, row in enumerate(rows, 1):
        if isinstance(row, str) or not isinstance(row, Sequence) or len(row) != width:
            raise ValueError(f"{name}: row {number} does not hold {width} numbers")


def write(path: Path, header: Sequence[object] | None, rows: Iterable[Sequence[object]]) -> str:
    def cell(value: object) -> object:
        # pandas turns a column of whole numbers into floats as soon as it has a gap.
        if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
            return int(value)
        return "" if value is None else word(plain(value))

    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerows([header] if header else [])
        for number, row in enumerate(rows, 1):
            cells = [cell(value) for value in row]
            # The reader would skip it as a blank line, and every later city would move up.
            if all(value == "" for value in cells):
                raise ValueError(f"{path.name}: row {number} is empty")
            writer.writerow(cells)
    return str(path)
