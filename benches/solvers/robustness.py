"""Where a solver is easily caught out: an interruption, stops at one address, forbidden edges."""

import math
import random
import tempfile
from argparse import Namespace
from pathlib import Path
from statistics import mean

import product
from case import Case
from gaps import print_row, table
from records import LKH, Record

# Five salesmen, in TSPLIB's own metric.
ASYMMETRIC_LONGEST = {
    "br17": 28,
    "ft53": 2033,
    "ftv170": 649,
    "ftv33": 373,
    "ftv35": 393,
    "ftv38": 411,
    "ftv44": 417,
    "ftv47": 484,
    "ftv64": 465,
    "p43": 5440,
    "rbg358": 239,
    "rbg403": 498,
    "ry48p": 4743,
}
ROUNDED_LONGEST = [("u1060", 10, 34845), ("vm1084", 10, 33659), ("fl3795", 5, 7443)]
ADDRESSES, PARCELS, SIDE_METRES = 100, 20, 20_000


def asymmetric_longest(options: Namespace) -> None:
    cases = [
        Case(options.tsplib / f"{name}.atsp", 5, "longest", 3, Record(value, LKH), False)
        for name, value in ASYMMETRIC_LONGEST.items()
    ]
    table(cases, 3, [], options)


def rounded(options: Namespace) -> None:
    cases = [
        Case(options.tsplib / f"{name}.tsp", salesmen, "longest", 10, Record(value, LKH), False)
        for name, salesmen, value in ROUNDED_LONGEST
    ]
    table(cases, 3, [], options)


def print_titles(titles: list[str]) -> None:
    print_row(titles)
    print_row(["---"] * len(titles))


def seeds(options: Namespace) -> range:
    return range(1, 1 + (options.seeds or 3))


def fitness(file: Path, flags: str, seconds: float, seed: int) -> float:
    done = product.mtsp("solve", file, *flags.split(), "--time", seconds, "--seed", seed)
    return float(done.results[0]["fitness"])


def interrupted_fitness(file: Path, flags: str, seconds: float, seed: int) -> float:
    """Presses Ctrl-C so many seconds into a budget of ten minutes."""
    words = f"{flags} --time 10m --seed {seed}".split()
    return float(product.result(file, words, seconds)["fitness"])


def interrupted(options: Namespace) -> None:
    seconds = options.time or 5
    print_titles(["Instance / salesmen", f"Interrupted at {seconds:g} s, percent behind"])
    for name, salesmen in [("pr1002", 5), ("d1655", 3), ("pr2392", 5), ("pcb3038", 10)]:
        file, flags = options.tsplib / f"{name}.tsp", f"-m {salesmen}"
        cut, whole = (
            mean(search(file, flags, seconds, seed) for seed in seeds(options))
            for search in (interrupted_fitness, fitness)
        )
        print_row([f"{name} / {salesmen}", f"{100 * (cut / whole - 1):z.2f}"])


def random_points(count: int) -> list[tuple[float, float]]:
    draw = random.Random(1)
    return [(draw.uniform(0, SIDE_METRES), draw.uniform(0, SIDE_METRES)) for _ in range(count)]


def write_parcels(file: Path, parcels: int, spread: float) -> Path:
    """An address's parcels lie in a square of `spread` metres."""
    draw, (depot, *addresses) = random.Random(2), random_points(1 + ADDRESSES)
    stops = [
        (x + spread * draw.random(), y + spread * draw.random())
        for x, y in addresses
        for _ in range(parcels)
    ]
    draw.shuffle(stops)
    file.write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in [depot, *stops]))
    return file


def parcels(options: Namespace) -> None:
    print_titles(["Problem", "At one point, percent longer", "Within a metre"])
    with tempfile.TemporaryDirectory() as folder:
        variants = [(1, 0), (PARCELS, 0), (PARCELS, 1)]
        files = [write_parcels(Path(folder) / f"{n}-{s}.csv", n, s) for n, s in variants]
        for flags, most_addresses in [
            ("-m 5", 0),
            ("-m 1", 0),
            ("-m 5 --objective total", 22),
            ("-m 5 --objective total --min-stops 0 --max-length 60000", 0),
        ]:
            values = []
            for file, (count, _) in zip(files, variants, strict=True):
                limit = f" --max-stops {most_addresses * count}" if most_addresses else ""
                found = (fitness(file, flags + limit, options.time or 3, s) for s in seeds(options))
                values.append(mean(found))
            print_row([flags + limit, *(f"{100 * (v / values[0] - 1):z.2f}" for v in values[1:])])


def write_sparse(file: Path, cities: int, is_symmetric: bool) -> Path:
    """Distances in the plane, of which nine in ten are forbidden at random."""
    draw, points = random.Random(3), random_points(cities)
    rows = [["0" if a == b else "inf" for b in range(cities)] for a in range(cities)]
    for a in range(cities):
        for b in range(a if is_symmetric else cities):
            if a != b and draw.random() < 0.1:
                rows[a][b] = str(round(math.dist(points[a], points[b])))
                if is_symmetric:
                    rows[b][a] = rows[a][b]
    file.write_text("".join(",".join(row) + "\n" for row in rows))
    return file


def sparse(options: Namespace) -> None:
    print_titles(["Cities", "Symmetric", "Objective", "Best", "Worst seed, percent longer"])
    with tempfile.TemporaryDirectory() as folder:
        for cities, is_symmetric in [(200, True), (200, False), (500, True)]:
            file = write_sparse(Path(folder) / "sparse.csv", cities, is_symmetric)
            for objective in ("longest", "total"):
                flags = f"-m 5 --objective {objective}"
                values = [fitness(file, flags, options.time or 10, s) for s in seeds(options)]
                cells = [str(cities), "yes" if is_symmetric else "no", objective]
                spread = 100 * (max(values) / min(values) - 1)
                print_row([*cells, f"{min(values):.0f}", f"{spread:.2f}"])
