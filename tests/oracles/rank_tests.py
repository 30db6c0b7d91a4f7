"""`mtsp stats` on seeded tables with ties."""

import json
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from product import mtsp
from scipy import stats
from statsmodels.stats.multitest import multipletests

ADJUSTMENTS = {"bonferroni_dunn": "bonferroni", "holm": "holm", "hochberg": "simes-hochberg"}


def check(seed: int) -> None:
    random = np.random.default_rng(seed)
    n, k = int(random.integers(4, 30)), int(random.integers(3, 9))
    table = random.integers(0, 5, (n, k)) + np.arange(k) // 2
    names = [f"a{column}" for column in range(k)]
    rows = [["problem", *names], *([f"p{i}", *map(str, row)] for i, row in enumerate(table))]
    Path("table.csv").write_text("".join(",".join(row) + "\n" for row in rows))
    ours = json.loads(mtsp("stats table.csv --control a0 --json"))

    ranks = stats.rankdata(table, axis=1).mean(axis=0)
    assert_allclose([ours["mean_ranks"][name] for name in names], ranks)
    chi, p = stats.friedmanchisquare(*table.T)
    assert_allclose([ours["friedman"]["statistic"], ours["friedman"]["p"]], [chi, p], rtol=1e-7)
    f = (n - 1) * chi / (n * (k - 1) - chi)
    assert_allclose(ours["iman_davenport"]["p"], stats.f.sf(f, k - 1, (k - 1) * (n - 1)), rtol=1e-6)

    error = np.sqrt(k * (k + 1) / (6 * n))
    for key, tests in [("control", k - 1), ("all_pairs", k * (k - 1) / 2)]:
        assert_allclose(ours["critical_difference"][key], stats.norm.isf(0.025 / tests) * error)
    z = (ranks[1:] - ranks[0]) / error
    raw = 2 * stats.norm.sf(abs(z))
    assert_allclose([row["z"] for row in ours["comparisons"]], z, atol=1e-12)
    for key, method in ADJUSTMENTS.items():
        adjusted = multipletests(raw, method=method)[1]
        assert_allclose([row[key] for row in ours["comparisons"]], adjusted, rtol=1e-7)


for table_seed in range(60):
    check(table_seed)
