"""A report's deviations, t intervals, box plots and ECDFs, from the cells as they were saved."""

import csv
import json
import warnings
from pathlib import Path

import numpy as np
from matplotlib.cbook import boxplot_stats
from numpy.testing import assert_allclose
from product import mtsp
from scipy import stats

# Runs that all reach the optimum differ only by rounding.
warnings.filterwarnings("ignore", "Precision loss")

NEVER = 2.0**100
GAPS = [0, 1, 10, 50]
PROBLEMS = ["gsa10-m2", "gsa30-m2"]
ALGORITHMS = ["gatcsm", "sa", "hgsa"]


def rows(path: str) -> list[dict[str, str]]:
    return list(csv.DictReader(Path(path).open()))


def spread(values: np.ndarray) -> list[float]:
    half = stats.t.ppf(0.975, len(values) - 1) * stats.sem(values)
    return [stats.tstd(values), values.mean() - half, values.mean() + half]


def first_hit(cell: dict, target: float, effort: str) -> float:
    last = cell["reading"]
    samples = [(point[1 if effort == "evaluations" else 2], point[3]) for point in cell["trace"]]
    samples.append((last[effort], last["fitness"]))
    hits = (spent for spent, fitness in samples if fitness <= target * (1 + 1e-9))
    # A trace keeps its seconds in single precision.
    return float(np.float32(next(hits, NEVER)))


def check(repeats: int) -> int:
    """Gives the number of outliers that it met."""
    name = f"e{repeats}"
    flags = f"--algorithms {','.join(ALGORITHMS)} --population 20 --cooling 0.7 --generations 20"
    flags += " --objective longest"
    mtsp(f"experiment gsa10 gsa30 -m 2 {flags} --repeats {repeats} --name {name}")
    mtsp(f"report {name} -o {name} --targets {','.join(map(str, GAPS))}")
    cells = {(problem, algorithm): [] for problem in PROBLEMS for algorithm in ALGORITHMS}
    for line in Path(f"runs/{name}/shards/1-of-1/cells.jsonl").read_text().splitlines():
        cell = json.loads(line)
        list(cells.values())[cell["index"] // repeats].append(cell)
    samples = {key: np.array([c["reading"]["fitness"] for c in own]) for key, own in cells.items()}

    summaries = json.loads(Path(f"{name}/stats.json").read_text())["summaries"]
    tables = zip(summaries, rows(f"{name}/table4.csv"), rows(f"{name}/gaps.csv"), strict=True)
    best, outliers = {}, 0
    for (key, values), (ours, result, gap) in zip(samples.items(), tables, strict=True):
        assert (ours["problem"], ours["algorithm"]) == key
        assert_allclose([ours["deviation"], *ours["interval"]], spread(values), atol=1e-6)
        gaps = 100 * (values / float(gap["value"]) - 1)
        for row, expected in [(result, spread(values)), (gap, spread(gaps))]:
            found = [float(row[title]) for title in ["deviation", "95% low", "95% high"]]
            assert_allclose(found, expected, atol=1e-6)
        (box,) = boxplot_stats(values)
        assert_allclose(ours["quartiles"], stats.quantile(values, np.array([0.25, 0.5, 0.75])))
        assert_allclose(ours["whiskers"], [box["whislo"], box["whishi"]])
        if box["iqr"] > 1e-6:
            assert_allclose(ours["outliers"], np.sort(box["fliers"]))
            outliers += len(ours["outliers"])
        optimum = float(gap["value"]) if gap["against"] == "optimum" else np.inf
        best[key[0]] = min(best.get(key[0], np.inf), values.min(), optimum)

    curves = {}
    for row in rows(f"{name}/ecdf.csv"):
        step = [float(row["spent"]), float(row["share"])]
        curves.setdefault((row["problem"], row["algorithm"], row["effort"]), []).append(step)
    for scope in ["", *PROBLEMS]:
        for algorithm in ALGORITHMS:
            for effort in ["evaluations", "seconds"]:
                hits = [
                    first_hit(cell, best[problem] * (1 + gap / 100), effort)
                    for problem in ([scope] if scope else PROBLEMS)
                    for cell in cells[problem, algorithm]
                    for gap in GAPS
                ]
                cdf = stats.ecdf(hits).cdf
                steps = np.column_stack([cdf.quantiles, cdf.probabilities])
                found = np.reshape(curves.get((scope, algorithm, effort), []), (-1, 2))
                assert_allclose(found, steps[cdf.quantiles < NEVER], rtol=1e-6)
    return outliers


assert sum(check(repeats) for repeats in [2, 7, 30]) > 0
