"""The installed module and command. `.ci/python` runs these outside the checkout."""

import itertools
import json
import math
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
import time
from datetime import timedelta
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pandas
import pytest

import mtsp

COMMAND = Path(sys.executable).parent / "mtsp"
DRAW = random.Random(1)
POINTS = [(DRAW.uniform(0, 1000), DRAW.uniform(0, 1000)) for _ in range(40)]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MTSP_RUNS_DIR", raising=False)


def command(line: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([COMMAND, *line.split()], capture_output=True, text=True, timeout=120)


def test_every_kind_of_input_gives_the_commands_result() -> None:
    frame = pandas.DataFrame(POINTS, columns=["x", "y"])
    frame.to_csv("stops.csv", index=False)
    printed = command("solve stops.csv -m 3 --generations 5 --seed 1 --json")
    expected = json.loads(printed.stdout)["results"][0]
    array, records = numpy.array(POINTS), frame.to_dict("records")
    for points in (POINTS, array, list(array), frame, pandas.DataFrame(array), records):
        result = mtsp.solve(points, salesmen=3, generations=5, seed=1)
        assert (result.routes, result.longest) == (expected["routes"], expected["longest"])
    for path in ("stops.csv", Path("stops.csv")):
        assert mtsp.solve(path, 3, generations=5, seed=1).routes == expected["routes"]


def test_indices_pick_the_points_and_give_the_lengths() -> None:
    result = mtsp.solve(POINTS, salesmen=numpy.int64(3), generations=5)
    for route, length in zip(result.indices, result.route_lengths, strict=True):
        legs = numpy.diff(numpy.array(POINTS)[route], axis=0)
        assert route[0] == route[-1] == 0
        assert numpy.hypot(*legs.T).sum() == pytest.approx(length)
    assert pickle.loads(pickle.dumps(result)) == result
    assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")


@pytest.mark.parametrize("cities", [2, 3, 4, 7])
def test_a_matrix_gives_the_optimum_of_all_orders(cities: int) -> None:
    draw, places = random.Random(cities), range(cities)
    rows = [[draw.randint(1, 99) * (a != b) for b in places] for a in places]
    tours = ([0, *order, 0] for order in itertools.permutations(places[1:]))
    least = min(sum(rows[a][b] for a, b in itertools.pairwise(tour)) for tour in tours)
    names = [f"town {letter}" for letter in "ABCDEFG"[:cities]]
    labelled = pandas.DataFrame(rows, index=names, columns=names)
    for matrix in (rows, numpy.array(rows, dtype=float), pandas.DataFrame(rows), labelled):
        result = mtsp.solve(matrix=matrix, salesmen=1, objective="total")
        assert (result.total, result.optimal) == (least, True)


def test_degrees_give_kilometres() -> None:
    result = mtsp.solve([(0, 10), (0, 11)], 1, degrees=True)
    assert result.total == pytest.approx(2 * 6371 * math.radians(1), rel=1e-4)


def test_flags_are_keywords() -> None:
    fleet = pandas.DataFrame({"salesman": ["Ann", "Bo"], "start": [1, 2], "max_stops": [5, None]})
    flags = dict(fleet=fleet, open=True, speed=900, service=timedelta(minutes=1), generations=5)
    result = mtsp.solve(POINTS, output=["routes.csv", Path("map.svg")], **flags)
    assert [route[0] for route in result.routes] == [1, 2]
    assert len(result.routes[0]) <= 6 and result.routes[1][-1] != 2
    assert result.longest == max(result.route_durations)
    assert "Ann" in Path("routes.csv").read_text() and Path("map.svg").exists()
    assert mtsp.solve(POINTS, start=result, **flags).longest <= result.longest
    assert len(mtsp.solve(POINTS, "auto", max_stops=10, generations=5).routes) == 4


def test_bad_input_raises_the_commands_message() -> None:
    message = command("solve europe -m 99").stderr.split("error: ")[1].strip()
    with pytest.raises(ValueError) as raised:
        mtsp.solve("europe", salesmen=99)
    assert str(raised.value) == message
    for points, flags, part in [
        ([(0, 0), (1, math.nan), (2, 2)], {}, "^points, line 3"),
        ([(0, 0), (1, 2, 3)], {}, "row 2 does not hold 2"),
        ([(0, 0), (None, None), (2, 2)], {}, "row 2 is empty"),
        (POINTS, {"max_stop": 3}, "--max-stops"),
        (POINTS, {"time": -1}, "--time"),
    ]:
        with pytest.raises(ValueError, match=part):
            mtsp.solve(points, 1, **flags)


def test_infeasible_routes_do_not_pass_for_a_result() -> None:
    corners = [(0, 0), (10, 0), (-10, 0), (0, 10), (0, -10)]
    with pytest.raises(mtsp.InfeasibleError, match="over the limit") as raised:
        mtsp.solve(corners, 3, max_length=33)
    assert not raised.value.attempt.feasible and raised.value.attempt.violations


def test_it_prints_nothing_and_warns_through_python(capfd: pytest.CaptureFixture[str]) -> None:
    with pytest.warns(UserWarning, match="forbidden"):
        mtsp.solve(matrix=[[0, math.inf], [1, 0]], salesmen=1)
    assert capfd.readouterr() == ("", "")


def test_other_threads_run_meanwhile_and_ctrl_c_ends_the_search() -> None:
    # The timer's thread could not send the signal while the search held the GIL.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        mtsp.solve(POINTS, 3, time="1h", threads=1)


def test_a_detached_run_finishes_and_loads_into_pandas() -> None:
    started = command("run gsa30 -m 3 --generations 5 --seed 1 --name away --detach")
    assert started.returncode == 0, started.stderr
    for _ in range(600):
        if (shown := json.loads(command("show away --json").stdout))["state"] == "finished":
            break
        time.sleep(0.1)
    run = mtsp.load("away")
    results, log = pandas.DataFrame(run.results), pandas.DataFrame(run.log)
    assert (run.state, run.results) == ("finished", shown["results"])
    assert run.best.total == results.total.min()
    last = log.groupby("algorithm").last()
    assert dict(last.fitness) == dict(zip(results.algorithm, results.fitness, strict=True))
    assert list(last.generations) == [5] * 6
    with pytest.raises(ValueError, match="there is no run home"):
        mtsp.load("home")


def test_the_command_keeps_its_exit_codes() -> None:
    assert command("--version").stdout.startswith("mtsp ")
    assert command("solve nowhere.csv -m 2").returncode == 2
