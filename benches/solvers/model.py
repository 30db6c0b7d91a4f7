"""A case as the peers take it, in whole numbers and with cities from 0."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path

from case import Case

Points = list[tuple[float, float]]
Matrix = list[list[int]]

# The peers round distances to whole numbers, so the plane or the longest edge is scaled to this.
WIDTH = 500_000


@dataclass
class Model:
    case: Case
    starts: list[int]
    # One of the two is empty.
    points: Points
    weights: Matrix
    max_length: int | None = None

    @property
    def cities(self) -> int:
        return len(self.points or self.weights)

    def matrix(self) -> Matrix:
        """On open routes, the way back costs nothing."""
        rows = self.weights or [[round(math.dist(a, b)) for b in self.points] for a in self.points]
        return [[0, *row[1:]] for row in rows] if self.case.is_open else rows

    def numbered(self, routes: list[list[int]]) -> list[list[int]]:
        """From each salesman's stops to the routes that `mtsp check` reads."""
        paths = [
            [start, *stops, *([] if self.case.is_open else [start])] if stops else []
            for start, stops in zip(self.starts, routes, strict=False)
        ]
        return [[city + 1 for city in path] for path in paths]


def read_table(file: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(file.read_text().splitlines()))


def section(file: Path, name: str) -> list[str]:
    return file.read_text().partition(name)[2].split("EOF")[0].split()


def scaled(points: Points) -> Points:
    scale = WIDTH / max(max(axis) - min(axis) for axis in zip(*points, strict=True))
    return [(x * scale, y * scale) for x, y in points]


def read(case: Case) -> Model:
    if case.fleet:
        rows = read_table(case.file)
        names = [row["name"] for row in rows]
        starts = [names.index(salesman["start"]) for salesman in read_table(case.fleet)]
        return Model(case, starts, scaled([(float(r["x"]), float(r["y"])) for r in rows]), [])
    starts = [0] * case.salesmen
    if words := section(case.file, "NODE_COORD_SECTION"):
        points = [(float(x), float(y)) for x, y in zip(words[1::3], words[2::3], strict=True)]
        return Model(case, starts, scaled(points) if case.is_unrounded else points, [])
    weights = [float(word) for word in section(case.file, "EDGE_WEIGHT_SECTION")]
    cities, scale = math.isqrt(len(weights)), min(1, WIDTH / max(weights))
    # Edges round up and the cap down, so that a route within the cap here is truly within it.
    edges = [math.ceil(weight * scale) for weight in weights]
    matrix = [edges[row * cities : (row + 1) * cities] for row in range(cities)]
    return Model(
        case, starts, [], matrix, int(case.max_length * scale) if case.max_length else None
    )
