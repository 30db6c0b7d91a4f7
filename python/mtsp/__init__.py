"""Routes for several salesmen who share the stops, with a short total and even lengths."""

import json
import os
import warnings
from collections.abc import Iterable
from datetime import timedelta
from typing import Any, Literal

from . import _arguments, _core, _results
from ._results import InfeasibleError, Result, Run

__all__ = ["InfeasibleError", "Result", "Run", "load", "solve"]


def solve(
    points: Iterable[Any] | str | os.PathLike[str] | None = None,
    salesmen: int | Literal["auto"] | None = None,
    *,
    matrix: Iterable[Any] | str | os.PathLike[str] | None = None,
    degrees: bool = False,
    objective: Literal["longest", "total", "balanced", "amplitude", "front"] = "longest",
    time: float | str | timedelta | None = None,
    generations: int | None = None,
    seed: int | None = None,
    **flags: object,
) -> Result:
    """Finds the best routes, as `mtsp solve` does. Without a budget it takes ten seconds.

    `points` are pairs of x and y, or of latitude and longitude if `degrees` is true. They may also
    be a data frame, a path, or the name of a built-in instance. The first is the depot.

    Any other flag of the command is a keyword: `max_stops=10`, `open=True`, `depot=[1, 2]`,
    `output="routes.csv"`, `name="kept"`, `algorithms="hgsa"`, `cooling=0.9`. Cities count from 1
    in these, and in `Result.routes`.

    Raises `ValueError` for bad input, and `InfeasibleError` if no routes keep the limits.
    """
    named = dict(
        salesmen=salesmen, objective=objective, time=time, generations=generations, seed=seed
    )
    runs = _runs_folder(flags.pop("runs_dir", None))
    flags.pop("json", None)
    instance = _arguments.instance(points, matrix, degrees)
    fleet = _arguments.table(flags.pop("fleet", None), None, "fleet")
    coordinates = _arguments.table(flags.pop("coordinates", None), ["x", "y"], "coordinates")
    start = None if _arguments.is_path(flags.get("start")) else flags.pop("start", None)
    keywords = _arguments.keywords(named | flags | ({} if matrix is None else {"layout": "matrix"}))
    answer = _core.solve(instance, fleet, coordinates, _arguments.routes(start), keywords, runs)
    for warning in answer["warnings"]:
        warnings.warn(warning, stacklevel=2)
    picked = json.loads(answer["picked"] or "null")
    result = _results.result_of(json.loads(answer["json"]), picked, answer["map"])
    if answer["failure"]:
        raise InfeasibleError(answer["failure"], result)
    return result


def load(
    run: str | os.PathLike[str] | None = None, *, runs_dir: str | os.PathLike[str] | None = None
) -> Run:
    """Reads a run, live or saved, by its name, a unique prefix or its path; by default the newest.

    `runs_dir` defaults to `$MTSP_RUNS_DIR`, or else `runs`.
    """
    answer = _core.load(_runs_folder(runs_dir), None if run is None else os.fspath(run))
    for warning in answer["warnings"]:
        warnings.warn(warning, stacklevel=2)
    whole = json.loads(answer["json"])
    return Run(
        state=whole["state"],
        best=_results.result_of(whole, None, answer["map"]),
        results=whole["results"],
        log=_results.samples_of(answer["log"] or ""),
    )


def _runs_folder(given: object) -> str:
    return _arguments.word(given or os.environ.get("MTSP_RUNS_DIR") or "runs")
