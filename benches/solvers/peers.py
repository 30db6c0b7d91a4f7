"""Other solvers. Each gives every salesman's stops, or no routes if it found none."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from case import Case
from model import WIDTH, Model

Routes = list[list[int]]

SEED = 1


def lkh_problem(model: Model) -> str:
    header = f"DIMENSION : {model.cities}\n"
    header += f"DISTANCE : {model.max_length}\n" if model.max_length else ""
    if model.points:
        nodes = "".join(f"{n} {x:.3f} {y:.3f}\n" for n, (x, y) in enumerate(model.points, 1))
        return f"TYPE : TSP\n{header}EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n{nodes}"
    rows = "".join(" ".join(map(str, row)) + "\n" for row in model.matrix())
    return (
        f"TYPE : {'ATSP' if model.case.is_open else 'TSP'}\n{header}EDGE_WEIGHT_TYPE : EXPLICIT\n"
        f"EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n{rows}"
    )


def lkh(model: Model) -> Routes:
    from elkai import _elkai

    case = model.case
    aim = "MINMAX\nSPECIAL" if case.objective == "longest" else "MINSUM"
    parameters = (
        f"PROBLEM_FILE = :stdin:\nSALESMEN = {case.salesmen}\nMTSP_OBJECTIVE = {aim}\nRUNS = 1\n"
        f"MTSP_MIN_SIZE = {case.min_stops}\nTIME_LIMIT = {case.seconds}\n"
        f"MAX_TRIALS = 100000000\nSEED = {SEED}\n"
    )
    parameters += f"MTSP_MAX_SIZE = {case.max_stops}\n" if case.max_stops else ""
    # Its usual moves are slow where each must be checked against a limit.
    parameters += "SPECIAL\n" if case.max_stops or case.max_length else ""
    tour = _elkai.solve_problem(parameters, lkh_problem(model))
    start = tour.index(1)
    routes: Routes = []
    for city in tour[start:] + tour[:start]:
        if city == 1 or city > model.cities:
            routes.append([])
        else:
            routes[-1].append(city - 1)
    return routes


def sectors(model: Model) -> Routes:
    """Equal sectors around city 1, each walked from neighbour to neighbour."""
    points, salesmen = model.points, model.case.salesmen
    x, y = points[0]
    stops = sorted(
        range(1, len(points)), key=lambda s: math.atan2(points[s][1] - y, points[s][0] - x)
    )
    routes = []
    for salesman in range(salesmen):
        left = stops[len(stops) * salesman // salesmen : len(stops) * (salesman + 1) // salesmen]
        route = [0]
        while left:
            route.append(min(left, key=lambda stop: math.dist(points[route[-1]], points[stop])))
            left.remove(route[-1])
        routes.append(route[1:])
    return routes


def or_tools(model: Model) -> Routes:
    """Guided local search, with a span cost for the longest route. It takes no seed."""
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    case, salesmen = model.case, range(model.case.salesmen)
    manager = pywrapcp.RoutingIndexManager(model.cities, case.salesmen, model.starts, model.starts)
    routing = pywrapcp.RoutingModel(manager)
    legs = routing.RegisterTransitMatrix(model.matrix())
    routing.SetArcCostEvaluatorOfAllVehicles(legs)
    if case.objective == "longest" or model.max_length:
        routing.AddDimension(legs, 0, model.max_length or WIDTH * model.cities, True, "length")
    if case.objective == "longest":
        routing.GetDimensionOrDie("length").SetGlobalSpanCostCoefficient(100)
    if case.max_stops:
        # A route has one edge more than it has stops.
        routing.AddConstantDimension(1, case.max_stops + 1, True, "edges")
        for salesman in salesmen:
            edges = routing.GetDimensionOrDie("edges").CumulVar(routing.End(salesman))
            edges.SetMin(case.min_stops + 1)
    for salesman in salesmen if case.min_stops else []:
        routing.NextVar(routing.Start(salesman)).RemoveValue(routing.End(salesman))
    search = pywrapcp.DefaultRoutingSearchParameters()
    search.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    search.time_limit.FromMilliseconds(round(case.seconds * 1000))
    routing.CloseModelWithParameters(search)
    if model.points and not case.fleet:
        # Its own first solutions give one salesman nearly everything, which it is slow to undo.
        start = routing.ReadAssignmentFromRoutes(sectors(model), True)
        solution = routing.SolveFromAssignmentWithParameters(start, search)
    else:
        solution = routing.SolveWithParameters(search)
    routes: Routes = []
    for salesman in salesmen if solution else []:
        index, route = routing.Start(salesman), []
        while not routing.IsEnd(index):
            route.append(manager.IndexToNode(index))
            index = solution.Value(routing.NextVar(index))
        routes.append(route[1:])
    return routes


def py_vrp(model: Model) -> Routes:
    """Its default search, with a capacity for the most stops."""
    import numpy
    import pyvrp

    case = model.case
    distances: Any = numpy.array(model.matrix())
    if case.min_stops:
        # Each further route saves one edge between stops. If those are dear, nobody stays idle.
        distances[1:, 1:] += 2 * distances.max()
    numpy.fill_diagonal(distances, 0)
    limits: dict[str, Any] = {"capacity": [case.max_stops or model.cities]}
    limits |= {"max_distance": model.max_length} if model.max_length else {}
    data = pyvrp.ProblemData(
        [pyvrp.Location(0, 0) for _ in range(model.cities)],
        [pyvrp.Client(city, delivery=[1]) for city in range(1, model.cities)],
        [pyvrp.Depot(0)],
        [pyvrp.VehicleType(case.salesmen, **limits)],
        [distances],
        [numpy.zeros_like(distances)],
    )
    best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(case.seconds), SEED, collect_stats=False).best
    routes = [[visit.idx + 1 for visit in route if visit.is_client()] for route in best.routes()]
    return routes + [[]] * (case.salesmen - len(routes))


class Peer(NamedTuple):
    solve: Callable[[Model], Routes]
    can_state: Callable[[Case], bool]


PEERS = {
    "LKH-3": Peer(lkh, lambda case: not case.fleet),
    "OR-Tools": Peer(or_tools, lambda _: True),
    "PyVRP": Peer(py_vrp, lambda case: case.objective == "total" and case.min_stops <= 1),
}
