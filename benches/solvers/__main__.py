"""Measures `mtsp solve` against published records and other solvers, and prints the tables.

pip install -r benches/solvers/requirements.txt
python3 benches/solvers TSPLIB_FOLDER [SUITE ...]
"""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from pathlib import Path

import bounds
import product
import records
import targets
from gaps import Case, table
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
        print(f"Gap in percent: {objective}, {seconds} s, seeds 1 to {seeds}; peers one seed\n")
        table(cases, seeds, [] if options.no_peers else peers, options)

    return run


def asymmetric(options: Namespace) -> None:
    cases = [
        Case(
            options.tsplib / f"{name}.atsp",
            1,
            "total",
            10,
            records.Record(value, records.TSPLIB, True),
        )
        for name, value in records.ASYMMETRIC.items()
    ]
    table(cases, 3, [], options)


SUITES: dict[str, Suite] = {
    "longest": gaps(TEN, "longest", 10, seeds=3, peers=list(PEERS)),
    "quick": gaps(TEN, "longest", 1, seeds=3, peers=[]),
    "total": gaps(TEN, "total", 10, seeds=3, peers=list(PEERS)),
    "clustered": gaps(CLUSTERED, "longest", 10, seeds=3, peers=["LKH-3"]),
    "records": gaps(EVERY_RECORD, "longest", 60, seeds=1, peers=[]),
    "asymmetric": asymmetric,
    "bounds": bounds.gaps,
    "proofs": bounds.proofs,
    "front": targets.front,
    "large": targets.large,
    "growth": targets.growth,
}


def main() -> None:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    parser.add_argument("tsplib", type=Path, help="the folder of TSPLIB's files, unpacked")
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)} [default: all]")
    parser.add_argument("--jobs", type=int, default=1, help="solvers at a time, one thread each")
    parser.add_argument("--no-peers", action="store_true", help="leave out LKH-3 and OR-Tools")
    parser.add_argument("--keep", type=Path, help="a folder for the routes that mtsp finds")
    options = parser.parse_intermixed_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"unknown suite {unknown.pop()}; choose from {', '.join(SUITES)}")
    product.build()
    for name in options.suites or SUITES:
        print(f"\n## {name}\n", flush=True)
        SUITES[name](options)


if __name__ == "__main__":
    main()
