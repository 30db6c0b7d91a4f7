"""The problems with several depots, limits and open routes."""

import random
import tempfile
from argparse import Namespace
from pathlib import Path

import fleet_records as known
import product
from case import Case
from model import read_table

SECONDS = 10
# The peers run on these only: 20 searches in all.
WITH_PEERS = {
    *("md3", "md15", "md41"),
    *(("rat99", 5), ("pr152", 10), ("pr299", 5)),
    *("ManP-100-0", "RWPToy-200-0"),
}


def depots(options: Namespace, published: bool) -> list[Case]:
    def case(name: str) -> Case:
        file = options.fleets / "multi-depot" / f"{name}.csv"
        fleet = file.with_suffix(".fleet.csv")
        salesmen, record = len(read_table(fleet)), known.DEPOTS.get(name)
        return Case(
            file, salesmen, "longest", SECONDS, record, fleet=fleet, has_peers=name in WITH_PEERS
        )

    return [case(name) for name in known.DEPOT_INSTANCES if (name in known.DEPOTS) == published]


def bounded(options: Namespace) -> list[Case]:
    return [
        Case(
            options.tsplib / f"{name}.tsp",
            salesmen,
            "total",
            SECONDS,
            record,
            is_unrounded=records is known.BOUNDED_UNROUNDED,
            min_stops=least,
            max_stops=most,
            has_peers=(name, salesmen) in WITH_PEERS,
        )
        for records in (known.BOUNDED_UNROUNDED, known.BOUNDED_ROUNDED)
        for (name, salesmen, least, most), record in records.items()
    ]


def capped(options: Namespace) -> list[Case]:
    return [
        Case(
            options.fleets / "max-length" / f"{name}.atsp",
            salesmen,
            "total",
            SECONDS,
            record,
            is_unrounded=False,
            min_stops=0,
            max_length=cap,
            has_peers=name in WITH_PEERS,
        )
        for (name, salesmen, cap), record in known.CAPPED.items()
    ]


def open_routes(options: Namespace) -> list[Case]:
    file = options.fleets / "whizzkids96.tsp"
    return [Case(file, 4, "longest", SECONDS, known.WHIZZKIDS96, is_unrounded=False, is_open=True)]


def shifts(options: Namespace) -> None:
    """10,000 stops and 10 depots at random in a square of 100 km, and 50 salesmen on shifts."""
    draw = random.Random(1)
    rows = [f"{draw.uniform(0, 100):.4f},{draw.uniform(0, 100):.4f}\n" for _ in range(10_010)]
    flags = ["-m", "50", "--speed", "50", "--service", "1m", "--max-duration", "7h"]
    flags += [f"--depot={city}" for city in range(1, 11)]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "stops.csv"
        file.write_text("x,y\n" + "".join(rows))
        for objective in ("longest", "total"):
            for seed in range(1, (options.seeds or 3) + 1):
                # Infeasible routes would make the command fail.
                search = ["--objective", objective, "--time", options.time or 2.5, "--seed", seed]
                done = product.mtsp("solve", file, *flags, *search)
                longest, total = (done.results[0][key] / 3600 for key in ("longest", "total"))
                print(
                    f"{objective}, seed {seed}: feasible, longest {longest:.2f} h, total "
                    f"{total:.1f} h, {done.seconds:.2f} s in all, {done.megabytes:.0f} MB"
                )
