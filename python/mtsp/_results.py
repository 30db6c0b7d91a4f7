"""Results, made of the command's JSON."""

import csv
import io
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Result:
    """The routes that a search has found.

    With a speed or travel times, `total`, `longest`, `amplitude` and `fitness` are in seconds.
    """

    total: float
    longest: float
    amplitude: float
    feasible: bool
    routes: list[list[int]]
    """Each salesman's start, stops and end. Cities count from 1, as in the command."""
    route_lengths: list[float] = field(repr=False)
    route_durations: list[float] | None = field(repr=False)
    violations: list[str] = field(repr=False)
    fitness: float = field(repr=False)
    """The objective's value for the search's best routes, even if `point` picks others."""
    lower_bound: float | None = field(repr=False)
    optimal: bool = field(repr=False)
    seed: int = field(repr=False)
    json: dict[str, Any] = field(repr=False)
    """Everything that `mtsp solve --json` prints."""
    svg: str | None = field(repr=False)
    """A map of the routes, unless there are over 100,000 cities."""

    @property
    def indices(self) -> list[list[int]]:
        """The routes counted from 0, for `points[route]` or `frame.iloc[route]`."""
        return [[city - 1 for city in route] for route in self.routes]

    def _repr_svg_(self) -> str | None:
        return self.svg


@dataclass(frozen=True)
class Run:
    """A saved run. `pandas.DataFrame` takes `results` and `log` as they are."""

    state: str
    best: Result
    results: list[dict[str, Any]] = field(repr=False)
    """A row for each algorithm, with the keys of `results` in the command's JSON."""
    log: list[dict[str, Any]] = field(repr=False)
    """A row for each sample, with the columns of `mtsp export --format log`."""

    def _repr_svg_(self) -> str | None:
        return self.best.svg


class InfeasibleError(RuntimeError):
    """The search found no routes within the limits. `attempt` is the nearest that it came."""

    def __init__(self, message: str, attempt: Result) -> None:
        super().__init__(message, attempt)
        self.attempt = attempt

    def __str__(self) -> str:
        return str(self.args[0])


def result_of(whole: dict[str, Any], picked: dict[str, Any] | None, svg: str | None) -> Result:
    best = min(whole["results"], key=rank)
    routes = picked or best
    return Result(
        total=routes["total"],
        longest=routes["longest"],
        amplitude=routes["amplitude"],
        feasible=routes["feasible"],
        routes=routes["routes"],
        route_lengths=routes["route_lengths"],
        route_durations=routes.get("route_durations"),
        violations=[violation["message"] for violation in routes.get("violations", [])],
        fitness=best["fitness"],
        lower_bound=whole.get("lower_bound"),
        optimal=bool(whole.get("optimal")) and routes["routes"] == best["routes"],
        seed=whole["seed"],
        json=whole,
        svg=svg,
    )


def rank(result: dict[str, Any]) -> tuple[bool, float, float]:
    return not result["feasible"], result["fitness"], result["total"]


def samples_of(log: str) -> list[dict[str, Any]]:
    def value(column: str, cell: str) -> str | float | None:
        if column in ("algorithm", "phase", "changes"):
            return cell
        if column in ("generations", "evaluations"):
            return int(cell)
        return float(cell) if cell else None

    rows = csv.DictReader(io.StringIO(log.removeprefix("\ufeff")))
    return [{column: value(column, cell) for column, cell in row.items()} for row in rows]
