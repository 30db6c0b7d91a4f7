"""Measures `mtsp solve` against published records and other solvers, and prints the tables.

pip install -r benches/solvers/requirements.txt
python3 benches/solvers TSPLIB_FOLDER [--fleets FOLDER] [SUITE ...]
"""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from pathlib import Path

import ablation
import advice
import bounds
import deadlines
import fleets
import large
import product
import records
import robustness
import targets
from case import Case
from gaps import table
from peers import PEERS

TEN = [(name, salesmen) for name, known in records.TOTAL.items() for salesmen in known]
CLUSTERED = [(name, m) for name in ("fl417", "p654", "d1291", "fl1577") for m in (3, 5)]
EVERY_RECORD = [(name, salesmen) for name, known in records.LONGEST.items() for salesmen in known]

Suite = Callable[[Namespace], None]


def gaps(
    pairs: list[tuple[str, int]], objective: str, seconds: float, seeds: int, peers: list[str]
) -> Suite:
    def run(options: Namespace) -> None:
        known = records.LONGEST if objective == "longest" else records.TOTAL
        cases = [
            Case(options.tsplib / f"{name}.tsp", m, objective, seconds, known.get(name, {}).get(m))
            for name, m in pairs
        ]
        table(cases, seeds, peers, options)

    return run


def asymmetric(options: Namespace) -> None:
    cases = [
        Case(
            options.tsplib / f"{name}.atsp",
            1,
            "total",
            10,
            records.Record(value, records.TSPLIB, True),
            is_unrounded=False,
        )
        for name, value in records.ASYMMETRIC.items()
    ]
    table(cases, 3, [], options)


FLEET_SUITES: dict[str, Suite] = {
    "depots": lambda options: table(fleets.depots(options, True), 3, ["OR-Tools"], options),
    "more-depots": lambda options: table(fleets.depots(options, False), 3, [], options),
    "capped": lambda options: table(fleets.capped(options), 3, list(PEERS), options),
    "open": lambda options: table(fleets.open_routes(options), 3, ["LKH-3", "OR-Tools"], options),
}
SUITES: dict[str, Suite] = {
    "longest": gaps(TEN, "longest", 10, seeds=3, peers=["LKH-3", "OR-Tools"]),
    "quick": gaps(TEN, "longest", 1, seeds=3, peers=[]),
    "total": gaps(TEN, "total", 10, seeds=3, peers=["LKH-3", "OR-Tools"]),
    "clustered": gaps(CLUSTERED, "longest", 10, seeds=3, peers=["LKH-3"]),
    "records": gaps(EVERY_RECORD, "longest", 60, seeds=1, peers=[]),
    "asymmetric": asymmetric,
    "asymmetric-longest": robustness.asymmetric_longest,
    "rounded": robustness.rounded,
    "interrupted": robustness.interrupted,
    "parcels": robustness.parcels,
    "sparse": robustness.sparse,
    "bounds": bounds.gaps,
    "proofs": bounds.proofs,
    "front": targets.front,
    "large": targets.large,
    "large-total": large.totals,
    "threads": large.threads,
    "growth": targets.growth,
    "deadlines": deadlines.deadlines,
    "bounded": lambda options: table(fleets.bounded(options), 3, list(PEERS), options),
    "shifts": fleets.shifts,
    **FLEET_SUITES,
    "advice": advice.badly_set,
    "no-advice": advice.well_set,
    "follow-advice": advice.followed,
    "ablation": ablation.ablation,
}


def main() -> None:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    parser.add_argument("tsplib", type=Path, help="the folder of TSPLIB's files, unpacked")
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)} [default: all]")
    parser.add_argument("--fleets", type=Path, help=f"the data for {', '.join(FLEET_SUITES)}")
    parser.add_argument("--seeds", type=int, help="seeds 1 to this, in tables of gaps and shifts")
    parser.add_argument("--time", type=float, help="the seconds of each search there")
    parser.add_argument("--jobs", type=int, default=1, help="solvers at a time, one thread each")
    parser.add_argument("--no-peers", action="store_true", help="leave out the other solvers")
    parser.add_argument("--keep", type=Path, help="a folder for the routes that mtsp finds")
    options = parser.parse_intermixed_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"unknown suite {unknown.pop()}; choose from {', '.join(SUITES)}")
    available = [name for name in SUITES if options.fleets or name not in FLEET_SUITES]
    if lacking := set(options.suites) - set(available):
        parser.error(f"the suite {lacking.pop()} needs --fleets")
    product.build()
    for name in options.suites or available:
        print(f"\n## {name}\n", flush=True)
        SUITES[name](options)


if __name__ == "__main__":
    main()
