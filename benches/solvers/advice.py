"""Whether the advice on a stuck run is earned. Each pair of runs goes side by side."""

import json
import subprocess
import tempfile
import time
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import product
from gaps import print_row
from robustness import print_titles

# A TSPLIB instance, and the flags of `run`.
BADLY_SET = """
pr1002 -m 5 --objective longest --algorithms hgsa
u2152 -m 8 --objective total --algorithms sa
rat783 -m 4 --objective balanced --algorithms gatcrsm
d657 -m 6 --open --objective longest --algorithms sa
pcb1173 -m 6 --depot 1 --depot 500 --objective longest --algorithms hgsa
u724 -m 3 --objective longest
kroA200 -m 3 --objective longest --algorithms sa --t-start 90000 --t-end 2000
ch150 -m 5 --objective total --algorithms hgsa --t-start 5000 --t-end 300
lin318 -m 4 --max-stops 90 --objective total --algorithms sa --t-start 1e9 --cooling 0.999
rd400 -m 5 --objective longest --algorithms hgsa --moves near --t-start 4000 --t-end 900
a280 -m 4 --objective balanced --algorithms sa --t-start 0.01 --t-end 0.001
pr299 -m 3 --objective longest --algorithms sa --cooling 0.1
gil262 -m 4 --open --objective total --algorithms hgsa --t-start 0.001 --t-end 0.0001
kroB200 -m 4 --depot 1 --depot 9 --objective total --algorithms sa --t-start 0.1 --t-end 0.01
pcb442 -m 5 --objective longest --algorithms sa --cooling 0.9999
pr439 -m 3 --objective total --algorithms sa --level-moves 20000
d198 -m 4 --max-stops 60 --objective longest --algorithms sa --cooling 0.9999
tsp225 -m 3 --objective balanced --algorithms hgsa --cooling 0.99999
rat195 -m 3 --objective longest --algorithms gascsm --tournament 40 --mutation-rate 0.01
kroA150 -m 4 --objective total --algorithms gatcsm --population 12 --elite 6
pr226 -m 5 --open --objective longest --algorithms gascsm --population 20 --mutation-rate 0.02
ch130 -m 3 --objective total --algorithms gatcrsm --population 50000
ts225 -m 4 --objective longest --algorithms gascrsm --population 30000
pr152 -m 3 --max-stops 60 --objective balanced --algorithms gatcrsm --population 100000
fl417 -m 4 --objective longest --algorithms gascsm,gatcsm,sa
d493 -m 5 --objective total --algorithms gascsm,gascrsm,gatcsm,sa
"""
WELL_SET = """
pr1002 -m 5 --objective longest --algorithms rreax
pr1002 -m 5 --objective longest --algorithms hgsa --moves near
u2152 -m 8 --objective total --algorithms sa --moves near
u724 -m 6 --open --objective longest --algorithms sa --moves near
kroA200 -m 3 --objective longest --algorithms sa
ch150 -m 5 --objective total --algorithms hgsa
kroB100 -m 4 --objective balanced --algorithms sa,hgsa
rat195 -m 4 --max-stops 60 --objective total --algorithms sa
pr152 -m 3 --objective front --algorithms sa
lin318 -m 4 --depot 1 --depot 9 --objective longest --algorithms rreax
"""
FOLLOWED = [("p654", 3), ("rat783", 5), ("pr1002", 5), ("fl1400", 4), ("u2152", 8), ("pr2392", 5)]


def watched(options: Namespace, case: str, follows: bool) -> tuple[dict[str, Any], list[str]]:
    """The result, and the first line of advice each time that it changed; "none" for no line."""
    name, *flags = case.split()
    with tempfile.TemporaryDirectory() as folder:

        def mtsp(*arguments: object) -> bytes:
            command = [product.BINARY, *map(str, arguments), "--runs-dir", folder]
            return subprocess.run(command, check=True, capture_output=True).stdout

        budget = ["--time", options.time or 8, "--seed", options.seeds or 1, "--threads", 1]
        mtsp("run", options.tsplib / f"{name}.tsp", *flags, *budget, "--name", "r", "--detach")
        seen = ["none"]
        while (shown := json.loads(mtsp("show", "r", "--json")))["state"] == "running":
            first = next(iter(shown["advice"]), {"finding": "none"})
            if first["finding"] != seen[-1]:
                seen.append(first["finding"])
            if follows and first["finding"] not in ("none", "converged"):
                mtsp("set", "r", *first["flags"])
            time.sleep(0.5)
        return shown, seen[1:]


def best(result: dict[str, Any]) -> float:
    feasible = (row["fitness"] for row in result["results"] if row["feasible"])
    return float(min(feasible, default="inf"))


def badly_set(options: Namespace) -> None:
    print_titles(["Run", "Advice if left alone", "Changes", "Percent better if followed"])
    cases, wins = BADLY_SET.strip().splitlines(), 0
    with ThreadPoolExecutor(2) as pool:
        for case in cases:
            pair = [pool.submit(watched, options, case, follows) for follows in (False, True)]
            (alone, seen), (steered, _) = (run.result() for run in pair)
            gain = 100 * (1 - best(steered) / best(alone))
            wins += gain > 0 and bool(steered["changes"])
            print_row([f"`{case}`", ", ".join(seen), str(len(steered["changes"])), f"{gain:.1f}"])
    print(f"\nFollowing the advice was better in {wins} of {len(cases)}.")


def well_set(options: Namespace) -> None:
    print_titles(["Run", "Advice"])
    cases = WELL_SET.strip().splitlines()
    with ThreadPoolExecutor(2) as pool:
        results = pool.map(lambda case: watched(options, case, False), cases)
        for case, (_, seen) in zip(cases, results, strict=True):
            print_row([f"`{case}`", ", ".join(seen) or "none"])


def followed(options: Namespace) -> None:
    print_titles(["Instance", "Salesmen", "Percent above `solve`"])
    doors = [["solve"], ["run", "--algorithms", "hgsa", "--follow-advice"]]
    with ThreadPoolExecutor(2) as pool:
        for name, salesmen in FOLLOWED:
            flags = [options.tsplib / f"{name}.tsp", "-m", salesmen, "--objective", "longest"]
            flags += ["--time", options.time or 20, "--seed", options.seeds or 1]
            pair = [pool.submit(product.mtsp, *door, *flags) for door in doors]
            solved, steered = (best(run.result().output) for run in pair)
            print_row([name, str(salesmen), f"{100 * (steered / solved - 1):.1f}"])
