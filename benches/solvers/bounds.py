"""How close the lower bounds come, and what `solve --prove` proves."""

from argparse import Namespace
from statistics import mean

import product
import records
from gaps import print_row

PAPER = [(f"gsa{cities}", m) for cities in (10, 30, 50, 70, 100) for m in (3, 5, 7)]
# By size. Each list ends at its second failure.
SYMMETRIC = ["eil51", "kroA100", "ch150", "kroA200", "gil262", "lin318", "rd400", "pcb442"]
ASYMMETRIC = ["ft53", "ftv70", "kro124p", "ftv170", "rbg323", "rbg443"]


def gaps(options: Namespace) -> None:
    """The percentage by which each record lies above the bound of a default `solve`."""
    objectives = {"total": records.TOTAL, "longest": records.LONGEST}
    print_row(["Instance / salesmen", *objectives])
    print_row(["---"] * 3)
    rows = []
    for name, salesmen in [(name, m) for name, known in records.TOTAL.items() for m in known]:
        row = []
        for objective, known in objectives.items():
            flags = ["-m", salesmen, "--objective", objective, "--distances", "exact", "--seed", 1]
            finished = product.mtsp("solve", options.tsplib / f"{name}.tsp", *flags)
            row.append(100 * (known[name][salesmen].value / finished.output["lower_bound"] - 1))
        print_row([f"{name} / {salesmen}", *(f"{gap:.2f}" for gap in row)])
        rows.append(row)
    print_row(["Mean", *(f"{mean(column):.2f}" for column in zip(*rows, strict=True))])


def prove(instance: object, name: str, salesmen: int, seconds: int) -> bool:
    flags = ["-m", salesmen, "--objective", "total", "--time", seconds, "--seed", 1]
    finished = product.mtsp("solve", instance, "--prove", *flags)
    is_proven = bool(finished.output.get("optimal"))
    outcome = f"{finished.seconds:.2f} s" if is_proven else f"not in {seconds} s"
    print_row([f"{name} / {salesmen}", f"{finished.output['lower_bound']:.2f}", outcome])
    return is_proven


def proofs(options: Namespace) -> None:
    print_row(["Instance / salesmen", "Bound on the total", "Proven"])
    print_row(["---"] * 3)
    for name, salesmen in PAPER:
        prove(name, name, salesmen, 10)
    for names, ending in [(SYMMETRIC, "tsp"), (ASYMMETRIC, "atsp")]:
        failures = 0
        for name in names:
            if failures < 2:
                failures += not prove(options.tsplib / f"{name}.{ending}", name, 1, 60)
