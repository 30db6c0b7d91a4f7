"""Instances of thousands of cities: the shortest total, and what a second thread is worth."""

from argparse import Namespace
from statistics import mean

import product
from case import Case
from gaps import gap, print_row, table
from records import LKH, Record

SALESMEN = 5
SECONDS = 30
# In TSPLIB's metric.
TOTALS = {"pla7397": 23303085, "usa13509": 20062150, "d18512": 645586, "pla85900": 142622761}
# Two threads should do as well as one that is given this many times as long.
WANTED_SPEEDUP = 1.7


def record(name: str) -> Record:
    return Record(TOTALS[name], LKH)


def totals(options: Namespace) -> None:
    files = [options.tsplib / f"{name}.tsp" for name in TOTALS]
    cases = [
        Case(file, SALESMEN, "total", SECONDS, record(file.stem), is_unrounded=False)
        for file in files
    ]
    table(cases, 3, [], options)


def threads(options: Namespace) -> None:
    """One search at a time, whatever `--jobs` says. It needs two idle cores."""
    file, seconds = options.tsplib / "pla85900.tsp", options.time or SECONDS
    seeds = range(1, (options.seeds or 3) + 1)
    print(f"pla85900 / {SALESMEN}, seeds 1 to {len(seeds)}. The gap is in percent of the best")
    print("known total, which under `longest` is divided among the salesmen.\n")
    titles = ["Objective", "Threads", "Seconds", "Gap", "Million evaluations"]
    print_row(titles)
    print_row(["---"] * len(titles))
    for objective, routes in (("total", 1), ("longest", SALESMEN)):
        for count, time in ((1, seconds), (1, WANTED_SPEEDUP * seconds), (2, seconds)):
            flags = ["-m", SALESMEN, "--objective", objective, "--time", time]
            results = [
                product.mtsp("solve", file, *flags, "--seed", seed, threads=count).results[0]
                for seed in seeds
            ]
            above = gap(routes * mean(result["fitness"] for result in results), record(file.stem))
            millions = mean(result["evaluations"] for result in results) / 1e6
            print_row([objective, str(count), f"{time:g}", f"{above:.3f}", f"{millions:.1f}"])
