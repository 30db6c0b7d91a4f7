"""vrplib reads a .sol file, and its routes have the stated cost on the points that it reads."""

import math

import vrplib
from product import mtsp

mtsp("generate 40 --seed 1 -o forty.tsp")
mtsp("solve forty.tsp -m 3 --generations 20 -o forty.sol")
points = vrplib.read_instance("forty.tsp", compute_edge_weights=False)["node_coord"]
solution = vrplib.read_solution("forty.sol")

assert len(solution["routes"]) == 3
assert sorted(stop for route in solution["routes"] for stop in route) == list(range(1, 40))
legs = [leg for route in solution["routes"] for leg in zip([0, *route], [*route, 0], strict=True)]
assert math.isclose(sum(math.dist(points[a], points[b]) for a, b in legs), solution["cost"])
