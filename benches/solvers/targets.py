"""The targets that are not tables of gaps: the front, and very large instances."""

import subprocess
import tempfile
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from typing import Any

import product
import records

THE_SIX = ["gascsm", "gascrsm", "gatcsm", "gatcrsm", "sa", "hgsa"]


def hypervolume(front: list[dict[str, Any]], reference: tuple[float, float]) -> float:
    area, ceiling = 0.0, reference[1]
    for total, amplitude in sorted((point["total"], point["amplitude"]) for point in front):
        area += (reference[0] - total) * max(ceiling - amplitude, 0)
        ceiling = min(ceiling, amplitude)
    return area


def front(options: Namespace) -> None:
    def search(task: tuple[str, int]) -> list[dict[str, Any]]:
        flags = f"-m 5 --distances exact --objective front --time 30 --algorithms {task[0]}"
        file = options.tsplib / "kroA200.tsp"
        return list(
            product.mtsp("run", file, *flags.split(), "--seed", task[1]).results[0]["front"]
        )

    tasks = [("rreax", seed) for seed in (1, 2, 3)] + [(name, 1) for name in THE_SIX]
    with ThreadPoolExecutor(options.jobs) as pool:
        fronts = list(pool.map(search, tasks))
    total, amplitude = (
        1.1 * max(p[key] for f in fronts for p in f) for key in ("total", "amplitude")
    )
    volumes = [hypervolume(points, (total, amplitude)) for points in fronts]
    known = {"total": records.TOTAL["kroA200"][5], "longest": records.LONGEST["kroA200"][5]}
    for (name, seed), points, volume in zip(tasks, fronts, volumes, strict=True):
        gaps = [
            f"{key} {100 * (min(point[key] for point in points) / record.value - 1):+.2f}%"
            for key, record in known.items()
        ]
        print(f"{name}, seed {seed}: {', '.join(gaps)}, hypervolume {volume / max(volumes):.4f}")


def large(options: Namespace) -> None:
    def search(seed: int) -> product.Finished:
        return product.mtsp("solve", file, "-m", 10, "--time", 60, "--seed", seed)

    file = options.tsplib / "pla85900.tsp"
    first = product.mtsp("solve", file, "-m", 10, "--evaluations", 1)
    print(f"pla85900 / 10: the first solution after {first.seconds:.2f} s")
    with ThreadPoolExecutor(options.jobs) as pool:
        for done in pool.map(search, (1, 2, 3)):
            result = done.results[0]
            print(
                f"total {100 * (result['total'] / records.PLA85900 - 1):.2f}% above one salesman's "
                f"optimum, amplitude {100 * result['amplitude'] / result['longest']:.3f}% of the "
                f"longest route, {done.megabytes:.0f} MB"
            )


def growth(_: Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for cities in (1_000, 10_000, 100_000):
            file = Path(folder) / "random.tsp"
            command = [product.BINARY, "generate", str(cities), "--seed", "1", "-o", str(file)]
            subprocess.run(command, check=True, capture_output=True)
            runs = [product.mtsp("solve", file, "-m", 10, "--evaluations", 1) for _ in range(5)]
            seconds, megabytes = median(run.seconds for run in runs), runs[0].megabytes
            print(f"{cities} cities: first solution after {seconds:.3f} s, {megabytes:.0f} MB")
