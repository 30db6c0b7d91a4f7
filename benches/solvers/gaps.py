"""Tables of gaps to published values, with the peers beside the product."""

import json
import time
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

import product
from peers import PEERS, scaled_points
from records import Record


@dataclass
class Case:
    file: Path
    salesmen: int
    objective: str
    seconds: float
    record: Record | None

    @property
    def name(self) -> str:
        return f"{self.file.stem} / {self.salesmen}"


def solve(case: Case, seed: int, keep: Path | None) -> float:
    flags: list[object] = ["--objective", case.objective, "--time", case.seconds, "--seed", seed]
    if case.file.suffix == ".tsp":
        flags += ["--distances", "exact"]
    if case.record and case.record.is_optimal:
        # More time cannot lower an optimum. Records are rounded to two decimals.
        flags += ["--target", case.record.value + 0.005]
    result = product.mtsp("solve", case.file, "-m", case.salesmen, *flags).results[0]
    if keep:
        name = f"{case.file.stem}-m{case.salesmen}-{case.objective}-{result['fitness']:.2f}.json"
        (keep / name).write_text(json.dumps({"routes": result["routes"]}))
    return float(result["fitness"])


def solve_by_peer(case: Case, peer: str) -> tuple[float | None, float]:
    """The value as `mtsp check` measures it, and the time that the peer really took."""
    began = time.monotonic()
    routes = PEERS[peer](scaled_points(case.file), case.salesmen, case.objective, case.seconds, 1)
    seconds = time.monotonic() - began
    checked = product.check(case.file, routes)
    return (checked[case.objective] if checked else None), seconds


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def table(cases: list[Case], seeds: int, peers: list[str], options: Namespace) -> None:
    """Where a case has no record, the product's best in six times as long stands in."""
    titles = ["Instance / salesmen", "Compared with", "Source", "mtsp", *peers]
    print_row(titles)
    print_row(["---"] * len(titles))
    gaps: dict[str, list[float]] = {name: [] for name in ["mtsp", *peers]}
    # A process for each task, since LKH keeps its state in globals.
    with ProcessPoolExecutor(options.jobs, max_tasks_per_child=1) as pool:
        tasks = []
        for case in cases:
            longer = Case(case.file, case.salesmen, case.objective, 6 * case.seconds, None)
            tasks.append(
                (
                    [pool.submit(solve, case, seed + 1, options.keep) for seed in range(seeds)],
                    [] if case.record else [pool.submit(solve, longer, 0, options.keep)],
                    [pool.submit(solve_by_peer, case, peer) for peer in peers],
                )
            )
        for case, (own, long_runs, others) in zip(cases, tasks, strict=True):
            best = round(min(task.result() for task in own + long_runs), 2)
            record = case.record or Record(best, "our best")
            gaps["mtsp"].append(mean(gap(task.result(), record) for task in own))
            cells = [case.name, f"{record.value:.2f}", record.source, f"{gaps['mtsp'][-1]:.2f}"]
            for peer, task in zip(peers, others, strict=True):
                value, seconds = task.result()
                gaps[peer] += [] if value is None else [gap(value, record)]
                overtime = f" ({seconds:.0f} s)" if seconds > 1.5 * case.seconds else ""
                cells.append("none" if value is None else f"{gaps[peer][-1]:.2f}{overtime}")
            print_row(cells)
    print_row(["Mean", "", "", *(f"{mean(row):.3f}" if row else "" for row in gaps.values())])
    print_row(["Worst", "", "", *(f"{max(row):.3f}" if row else "" for row in gaps.values())])


def gap(value: float, record: Record) -> float:
    return 100 * (round(value, 2) / record.value - 1)
