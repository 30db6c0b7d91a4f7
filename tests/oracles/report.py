"""An experiment's report: its rank-sum tests, hypervolumes and IOHprofiler files."""

import csv
import json
from pathlib import Path

import iohinspector
import moocore
import numpy as np
from numpy.testing import assert_allclose
from product import mtsp
from scipy import stats

Path("plan.toml").write_text("""
instances = ["gsa10", "gsa30"]
salesmen = [2, 3]
algorithms = ["gatcsm", "sa", "hgsa"]
objective = "balanced"
repeats = 9
budget = { generations = 20 }
parameters = { population = 20, cooling = 0.7 }
""")
mtsp("experiment plan.toml --name e")
mtsp("report e -o out --control hgsa")
runs = list(csv.DictReader(Path("out/runs.csv").open()))
assert len(runs) == 108


def sample(problem: str, algorithm: str) -> list[float]:
    chosen = (run for run in runs if (run["problem"], run["algorithm"]) == (problem, algorithm))
    return [round(float(run["fitness"]), 6) for run in chosen]


tests = json.loads(Path("out/stats.json").read_text())["rank_sums"]
assert len(tests) == 8
for test in tests:
    control, other = sample(test["problem"], "hgsa"), sample(test["problem"], test["algorithm"])
    u, p = stats.mannwhitneyu(control, other, method="asymptotic")
    all_tie = len({*control, *other}) == 1
    assert_allclose([test["p"], test["a12"]], [1 if all_tie else p, 1 - u / 81], atol=1e-9)

lines = Path("runs/e/shards/1-of-1/cells.jsonl").read_text().splitlines()
fronts = {cell["index"] + 1: cell["front"] for cell in map(json.loads, lines)}
for row in csv.DictReader(Path("out/fronts.csv").open()):
    reference = [float(row["reference total"]), float(row["reference amplitude"])]
    points = []
    for run in runs:
        if (run["problem"], run["algorithm"]) == (row["problem"], row["algorithm"]):
            front = fronts[int(run["cell"])]
            assert_allclose(float(run["hypervolume"]), moocore.hypervolume(front, ref=reference))
            points += front
    assert_allclose(float(row["hypervolume"]), moocore.hypervolume(points, ref=reference))

manager = iohinspector.DataManager()
manager.add_folder("out/ioh")
loaded = manager.load(monotonic=True, include_meta_data=True)
best = [group["raw_y"].min() for _, group in loaded.group_by("data_id")]
assert_allclose(np.sort(best), np.sort([float(run["fitness"]) for run in runs]))
