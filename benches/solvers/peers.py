"""Other solvers. Each gives routes of city numbers, with the depot at both ends."""

import math
from collections.abc import Callable
from pathlib import Path

Routes = list[list[int]]
Points = list[tuple[float, float]]

# Both peers round distances to whole numbers, so the plane is scaled to this width.
WIDTH = 500_000


def scaled_points(instance: Path) -> Points:
    lines = instance.read_text().split("NODE_COORD_SECTION")[1].split("EOF")[0].strip().splitlines()
    points = [(float(x), float(y)) for _, x, y in map(str.split, lines)]
    scale = WIDTH / max(max(axis) - min(axis) for axis in zip(*points, strict=True))
    return [(x * scale, y * scale) for x, y in points]


def lkh(points: Points, salesmen: int, objective: str, seconds: float, seed: int) -> Routes:
    from elkai import _elkai

    aim = "MINMAX\nSPECIAL" if objective == "longest" else "MINSUM"
    parameters = (
        f"PROBLEM_FILE = :stdin:\nSALESMEN = {salesmen}\nMTSP_OBJECTIVE = {aim}\nRUNS = 1\n"
        f"MTSP_MIN_SIZE = 1\nTIME_LIMIT = {seconds}\nMAX_TRIALS = 100000000\nSEED = {seed}\n"
    )
    nodes = "".join(f"{number} {x:.3f} {y:.3f}\n" for number, (x, y) in enumerate(points, 1))
    problem = (
        f"TYPE : TSP\nDIMENSION : {len(points)}\nEDGE_WEIGHT_TYPE : EUC_2D\n"
        f"NODE_COORD_SECTION\n{nodes}"
    )
    tour = _elkai.solve_problem(parameters, problem)
    start = tour.index(1)
    routes: Routes = []
    for city in tour[start:] + tour[:start]:
        if city == 1 or city > len(points):
            routes.append([])
        else:
            routes[-1].append(city)
    return [[1, *stops, 1] for stops in routes]


def sectors(points: Points, salesmen: int) -> Routes:
    """Equal sectors around the depot, each walked from neighbour to neighbour. Cities from 0."""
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


def or_tools(points: Points, salesmen: int, objective: str, seconds: float, seed: int) -> Routes:
    """Guided local search, with a span cost for the longest route. It takes no seed."""
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    manager = pywrapcp.RoutingIndexManager(len(points), salesmen, 0)
    model = pywrapcp.RoutingModel(manager)
    legs = model.RegisterTransitMatrix([[round(math.dist(a, b)) for b in points] for a in points])
    model.SetArcCostEvaluatorOfAllVehicles(legs)
    if objective == "longest":
        model.AddDimension(legs, 0, WIDTH * len(points), True, "length")
        model.GetDimensionOrDie("length").SetGlobalSpanCostCoefficient(100)
    for salesman in range(salesmen):
        model.NextVar(model.Start(salesman)).RemoveValue(model.End(salesman))
    search = pywrapcp.DefaultRoutingSearchParameters()
    search.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    search.time_limit.FromMilliseconds(round(seconds * 1000))
    model.CloseModelWithParameters(search)
    # Its own first solutions give one salesman nearly everything, which it is slow to undo.
    start = model.ReadAssignmentFromRoutes(sectors(points, salesmen), True)
    solution = model.SolveFromAssignmentWithParameters(start, search)
    routes: Routes = []
    for salesman in range(salesmen if solution else 0):
        index, route = model.Start(salesman), []
        while not model.IsEnd(index):
            route.append(manager.IndexToNode(index) + 1)
            index = solution.Value(model.NextVar(index))
        routes.append([*route, 1])
    return routes


PEERS: dict[str, Callable[[Points, int, str, float, int], Routes]] = {
    "LKH-3": lkh,
    "OR-Tools": or_tools,
}
