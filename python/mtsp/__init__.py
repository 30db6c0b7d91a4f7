"""Routes for several salesmen who share the stops, with a short total and even lengths."""

import json
import os
import tempfile
import warnings
from collections.abc import Iterable
from datetime import timedelta
from pathlib import Path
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
    `output="routes.csv"`. Cities count from 1 in these, and in `Result.routes`.

    Raises `ValueError` for bad input, and `InfeasibleError` if no routes keep the limits.
    """
    named = dict(
        salesmen=salesmen, objective=objective, time=time, generations=generations, seed=seed
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        arguments = _arguments.flags(named | flags, folder)
        arguments += _arguments.instance(points, matrix, degrees, folder)
        try:
            answer = _core.solve(arguments)
        except ValueError as error:
            raise ValueError(str(error).replace(name + os.sep, "")) from None
    for warning in answer["warnings"]:
        warnings.warn(warning.replace(name + os.sep, ""), stacklevel=2)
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
    folder = runs_dir or os.environ.get("MTSP_RUNS_DIR") or "runs"
    answer = _core.load(folder, None if run is None else os.fspath(run))
    for warning in answer["warnings"]:
        warnings.warn(warning, stacklevel=2)
    whole = json.loads(answer["json"])
    return Run(
        state=whole["state"],
        best=_results.result_of(whole, None, answer["map"]),
        results=whole["results"],
        log=_results.samples_of(answer["log"] or ""),
    )
