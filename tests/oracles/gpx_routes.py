"""gpxpy reads a .gpx file, and finds the routes, names and lengths of the result."""

import csv
import json
import math
from pathlib import Path

import gpxpy
from product import mtsp

PLACES = [
    ("Suva", -18.1, 178.4),
    ("</name><b>&amp; ]]>", -13.8, 188.2),
    ("Nouméa 東京", -22.3, 166.4),
    ("bell\x07\uffff", -21.1, -175.2),
    ("On the line", -16.8, 180),
    ("Vila", -17.7, 168.3),
]
with open("places.csv", "w", encoding="utf-8", newline="") as file:
    csv.writer(file).writerows([("name", "lat", "lon"), *PLACES])
Path("fleet.csv").write_text("salesman,end,min_stops,max_stops\nA & B,,,\nIdle,,0,0\n<C>,open,,\n")
result = json.loads(mtsp("solve places.csv --fleet fleet.csv --generations 20 --json -o r.gpx"))
routes = gpxpy.parse(Path("r.gpx").read_text(encoding="utf-8")).routes

assert [(route.number, route.name) for route in routes] == [(1, "A & B"), (3, "<C>")]
for route in routes:
    cities = result["results"][0]["routes"][route.number - 1]
    for point, city in zip(route.points, cities, strict=True):
        name, latitude, longitude = PLACES[city - 1]
        assert point.name == name.replace("\x07\uffff", "??")
        assert point.latitude == latitude and -180 <= point.longitude < 180
        assert abs(math.remainder(point.longitude - longitude, 360)) < 1e-6
    # gpxpy takes the Earth's radius at the equator.
    length = result["results"][0]["route_lengths"][route.number - 1]
    assert math.isclose(route.length() / 1000, length, rel_tol=0.002)
