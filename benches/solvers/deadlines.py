"""How promptly searches on very large instances end: at their time limit, and on Ctrl-C."""

import random
import signal
import subprocess
import tempfile
import time
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

import product

SHAPES: dict[str, Callable[[random.Random], tuple[float, float]]] = {
    "random": lambda draw: (draw.uniform(0, 1e6), draw.uniform(0, 1e6)),
    "collinear": lambda draw: (draw.uniform(0, 1e6), 0),
    "coinciding": lambda draw: (draw.randrange(10), draw.randrange(10)),
}


def seconds(arguments: str, folder: str, interrupt_at: float | None = None) -> float:
    """Until the process exits: from its start, or from the interruption."""
    command = [product.BINARY, *arguments.split(), "-m", "10", "--seed", "1"]
    began, quiet = time.monotonic(), subprocess.DEVNULL
    with subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet) as process:
        if interrupt_at is not None:
            time.sleep(interrupt_at)
            began = time.monotonic()
            process.send_signal(signal.SIGINT)
    return time.monotonic() - began


def deadlines(_: Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for command, cities in (("run --runs-dir runs", 100_000), ("solve", 1_000_000)):
            for shape, point in SHAPES.items():
                draw = random.Random(1)
                lines = (f"{x:.1f},{y:.1f}\n" for x, y in (point(draw) for _ in range(cities)))
                (Path(folder) / "points.csv").write_text("x,y\n" + "".join(lines))
                whole = seconds(f"{command} points.csv --time 2s", folder)
                late = max(seconds(f"{command} points.csv", folder, at) for at in (1, 2, 4))
                print(
                    f"{command.split()[0]}, {cities} {shape} points: --time 2s takes "
                    f"{whole:.2f} s, Ctrl-C at most {late:.2f} s"
                )
