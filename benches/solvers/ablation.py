"""What each mechanism of rreax is worth: it is switched off on problems that tuned nothing.

The binary needs the feature `simulation`. `MTSP_MECHANISMS=a,b` measures only those.
"""

import math
import os
import random
import tempfile
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev

import product
from gaps import print_row
from robustness import print_titles, seeds

# Each mechanism, and the groups of problems to which it applies.
MECHANISMS = {
    "k-opt": "longest",
    "ruin-recreate": "longest",
    "crossover": "longest total",
    "multi-start": "longest",
    "multipliers": "longest",
    "subtour-repair": "longest",
    "long-edges": "longest",
    "delaunay": "longest",
    "blinks": "longest fleets",
    "rebalancing": "longest low-slack",
    "varied-sectors": "longest low-slack",
    "inherited-areas": "longest",
    "cold-short-restarts": "longest",
    "smoothing-by-size": "longest",
    "smoothing-by-slack": "longest low-slack",
    "low-slack": "low-slack",
    "tightening": "small tight",
    "erratic": "matrices sparse",
    "sparse": "sparse",
    "deep-k-opt": "matrices sparse",
    "merging": "parcels",
    "lin-kernighan": "large-total",
    "regions": "large",
    "preludes": "interrupted",
    "coupling": "fleets",
    "route-swaps": "fleets",
    "chain-swaps": "fleets",
    "any-salesman": "fleets",
    "adaptive-prices": "fleets tight",
    "strict-restarts": "fleets tight",
    "random-recreate": "amplitude",
    "kicks": "amplitude",
    "amplitude-phases": "amplitude",
}


@dataclass(frozen=True)
class Problem:
    file: Path
    flags: str


def write_points(file: Path, count: int, parcels: int = 1) -> Path:
    draw = random.Random(file.name)
    points = [(draw.uniform(0, 100), draw.uniform(0, 100)) for _ in range(count)]
    rows = [points[0], *points[1:] * parcels]
    file.write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in rows))
    return file


def write_matrix(file: Path, cities: int, allowed: float) -> Path:
    """Random one-way distances; or, if only a share is `allowed`, distances in the plane."""
    draw = random.Random(file.name)
    points = [(draw.uniform(0, 1000), draw.uniform(0, 1000)) for _ in range(cities)]

    def cell(a: int, b: int) -> str:
        length = draw.randint(1, 1000) if allowed == 1 else round(math.dist(points[a], points[b]))
        return "0" if a == b else str(length) if draw.random() < allowed else "inf"

    rows = (",".join(cell(a, b) for b in range(cities)) for a in range(cities))
    file.write_text("\n".join(rows))
    return file


def groups(tsplib: Path, folder: Path) -> dict[str, list[Problem]]:
    def published(names: str, flags: str) -> list[Problem]:
        pairs = (name.split("/") for name in names.split())
        exact = "--distances exact"
        return [Problem(tsplib / f"{name}.tsp", f"-m {m} {exact} {flags}") for name, m in pairs]

    def points(count: int, flags: str, parcels: int = 1) -> Problem:
        return Problem(write_points(folder / f"points{count}.csv", count, parcels), flags)

    def matrix(cities: int, allowed: float, flags: str) -> Problem:
        return Problem(write_matrix(folder / f"matrix{cities}.csv", cities, allowed), flags)

    fleet = folder / "fleet.csv"
    rows = (f"{1 + n % 4},{20 + 10 * (n % 3)},{'open' if n % 2 else ''}\n" for n in range(9))
    fleet.write_text("start,speed,end\n" + "".join(rows))
    depots = " ".join(f"--depot {n}" for n in range(1, 7))
    total, idle = "--objective total", "--objective total --min-stops 0"
    even = "--objective amplitude --time 0.3"
    return {
        "longest": published(
            "d493/3 u574/5 rat575/7 d657/3 u724/6 dsj1000/4 rl1304/6 nrw1379/12", "--time 3"
        ),
        "low-slack": published("a280/8 pr439/7 u574/10 d657/7 rat575/13 u724/14", "--time 2"),
        "total": published("u724/3 dsj1000/5 rl1304/5 nrw1379/8 d1655/4", f"{total} --time 3"),
        "small": published("st70/4 rd100/5 bier127/4 ch130/6 u159/5 rat195/6", "--time 1")
        + [matrix(cities, 1, "-m 5 --time 1") for cities in (30, 45)],
        "matrices": [matrix(cities, 1, "-m 4 --time 2") for cities in (80, 150, 300)],
        "sparse": [matrix(cities, 0.12, "-m 4 --time 2") for cities in (160, 250, 400)],
        "parcels": [points(count, "-m 4 --time 2", 12) for count in (81, 151)],
        "large": published("rl5915/6 rl11849/8", "--time 8"),
        "large-total": published("rl11849/4 brd14051/4", f"{total} --time 5"),
        "interrupted": published("u724/6 rl1304/6 u2152/4", "--time 600"),
        "fleets": [
            points(200, f"--fleet {fleet} --time 2"),
            points(500, f"--fleet {fleet} --service 10m --time 2"),
            points(300, f"-m 12 {depots} --time 2"),
            points(400, f"-m 12 {depots} {idle} --max-length 230 --time 2"),
            points(250, f"-m 8 {total} --min-stops 25 --max-stops 33 --time 2"),
            points(600, f"-m 14 {idle} --max-length 260 --time 2"),
            points(350, "-m 7 --open --time 2"),
            points(150, f"--fleet {fleet} {idle} --max-duration 5h --time 2"),
        ],
        "tight": published("st70/4", f"{total} --max-length 245 --time 1")
        + published("rd100/5", f"{total} --max-length 2440 --time 1")
        + published("ch130/6", f"{total} --max-length 1375 --time 1")
        + published("u159/5", f"{total} --max-length 14050 --time 1"),
        "amplitude": [points(count, f"-m 3 {even}") for count in (13, 16, 40)]
        + [points(count, f"-m 3 --depot 1 --depot 2 {even}") for count in (12, 15, 30)],
    }


def logarithm_of_fitness(problem: Problem, seed: int, without: str) -> float:
    """Routes that break a limit count as 5% longer. A search of ten minutes is interrupted."""
    flags = [*problem.flags.split(), "--seed", str(seed)]
    found = product.result(problem.file, flags, 3 if "600" in flags else None, without)
    return math.log(max(found["fitness"], 1e-9) * (1 if found["feasible"] else 1.05))


def ablation(options: Namespace) -> None:
    product.build("--features", "simulation")
    chosen = os.environ.get("MTSP_MECHANISMS", ",".join(MECHANISMS)).split(",")
    print_titles(["Without", "On", "Percent worse", "Standard error"])
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(options.jobs) as pool:
        for group, problems in groups(options.tsplib, Path(folder)).items():

            def measure(without: str, problems: list[Problem] = problems) -> list[list[float]]:
                # The whole solver is compared with every other, so it gets more seeds.
                count = len(seeds(options)) * (1 if without else 3)
                runs = [
                    [pool.submit(logarithm_of_fitness, one, n + 1, without) for n in range(count)]
                    for one in problems
                ]
                return [[run.result() for run in row] for row in runs]

            names = [name for name in chosen if group in MECHANISMS[name].split()]
            whole = measure("") if names else []
            for name in names:
                pairs = list(zip(measure(name), whole, strict=True))
                loss = mean(mean(off) - mean(on) for off, on in pairs)
                variance = sum(stdev(row) ** 2 / len(row) for pair in pairs for row in pair)
                cells = (100 * math.expm1(x) for x in (loss, math.sqrt(variance) / len(pairs)))
                print_row([name, group, *(f"{cell:z.2f}" for cell in cells)])
