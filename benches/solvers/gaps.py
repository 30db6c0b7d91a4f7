"""Tables of gaps to published values, with the peers beside the product."""

import json
import time
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from statistics import mean

import model
import product
from case import Case
from peers import PEERS
from records import Record


def solve(case: Case, seed: int, keep: Path | None) -> float:
    flags: list[object] = ["--objective", case.objective, "--time", case.seconds, "--seed", seed]
    if case.record and case.record.is_optimal:
        # More time cannot lower an optimum. Records are rounded to two decimals.
        flags += ["--target", case.record.value + 0.005]
    result = product.mtsp("solve", case.file, *case.flags, *flags).results[0]
    if keep:
        name = f"{case.file.stem}-m{case.salesmen}-{case.objective}-{result['fitness']:.2f}.json"
        (keep / name).write_text(json.dumps({"routes": result["routes"]}))
    return float(result["fitness"])


def solve_by_peer(case: Case, peer: str) -> tuple[float | None, float]:
    """The value as `mtsp check` measures it, and the time that the peer really took."""
    began = time.monotonic()
    problem = model.read(case)
    routes = problem.numbered(PEERS[peer].solve(problem))
    seconds = time.monotonic() - began
    checked = product.check(case.file, case.flags, routes)
    return (checked[case.objective] if checked else None), seconds


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def table(cases: list[Case], seeds: int, peers: list[str], options: Namespace) -> None:
    """Where a case has no record, the product's best in six times as long stands in."""
    cases = [replace(case, seconds=options.time or case.seconds) for case in cases]
    seeds, peers = options.seeds or seeds, [] if options.no_peers else peers
    objective, seconds = cases[0].objective, cases[0].seconds
    print(f"Gap in percent: {objective}, {seconds:g} s, seeds 1 to {seeds}; peers one seed\n")
    titles = ["Instance / salesmen", "Compared with", "Source", "mtsp", "Its best", *peers]
    print_row(titles)
    print_row(["---"] * len(titles))
    gaps: dict[str, list[float]] = {name: [] for name in titles[3:]}
    # A process for each task, since LKH keeps its state in globals.
    with ProcessPoolExecutor(options.jobs, max_tasks_per_child=1) as pool:
        tasks = []
        for case in cases:
            longer = replace(case, seconds=6 * case.seconds)
            able = [peer for peer in peers if case.has_peers and PEERS[peer].can_state(case)]
            tasks.append(
                (
                    [pool.submit(solve, case, seed + 1, options.keep) for seed in range(seeds)],
                    [] if case.record else [pool.submit(solve, longer, 0, options.keep)],
                    {peer: pool.submit(solve_by_peer, case, peer) for peer in able},
                )
            )
        for case, (own, long_runs, others) in zip(cases, tasks, strict=True):
            best = round(min(task.result() for task in own + long_runs), 3)
            record = case.record or Record(best, "our best")
            by_seed = [gap(task.result(), record) for task in own]
            gaps["mtsp"].append(mean(by_seed))
            gaps["Its best"].append(min(by_seed))
            cells = [case.name, str(record.value), record.source]
            cells += [f"{mean(by_seed):z.2f}", f"{min(by_seed):z.2f}"]
            for peer in peers:
                if peer not in others:
                    cells.append("")
                    continue
                value, seconds = others[peer].result()
                gaps[peer] += [] if value is None else [gap(value, record)]
                overtime = f" ({seconds:.0f} s)" if seconds > 1.5 * case.seconds else ""
                cells.append("none" if value is None else f"{gaps[peer][-1]:z.2f}{overtime}")
            print_row(cells)
    # A peer's figures cover only the rows in which it has one.
    print_row(["Mean", "", "", *(f"{mean(row):z.3f}" if row else "" for row in gaps.values())])
    print_row(["Worst", "", "", *(f"{max(row):z.3f}" if row else "" for row in gaps.values())])


def gap(value: float, record: Record) -> float:
    """Records have two decimals, or three."""
    decimals = 2 if round(record.value, 2) == record.value else 3
    return 100 * (round(value, decimals) / record.value - 1)
