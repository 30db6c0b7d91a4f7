"""The published values that the benchmark compares with.

The records were recomputed from their authors' solution files, in the GitHub repositories
pengfeihe-angers/mTSP, minmax-mTSP and mils, and from the copies of Helsgaun's tours in
nguyendunghy/mTSP-resolver. City 1 is the depot, every salesman visits a city, and distances are
unrounded. Later papers may hold better values.
"""

from typing import NamedTuple

HSNR = "HSNR, He and Hao 2022"
EAX = "EAX, run by He and Hao 2022"
MA = "MA, He and Hao 2023"
MILS = "MILS, He et al. 2025"
LKH = "LKH-3, Helsgaun"
TSPLIB = "TSPLIB's optimum"


class Record(NamedTuple):
    value: float
    source: str
    is_optimal: bool = False


# By instance and salesmen.
LONGEST = {
    "eil51": {3: Record(159.57, HSNR), 5: Record(118.13, HSNR), 10: Record(112.07, HSNR, True)},
    "kroD100": {
        3: Record(8509.16, HSNR),
        5: Record(6765.73, HSNR),
        10: Record(6358.49, HSNR, True),
        20: Record(6358.49, HSNR, True),
    },
    "rd100": {
        3: Record(3031.95, HSNR),
        5: Record(2409.63, MA),
        10: Record(2299.16, HSNR, True),
        20: Record(2299.16, HSNR, True),
    },
    "ch150": {
        3: Record(2401.63, MA),
        5: Record(1741.13, MA),
        10: Record(1554.64, HSNR, True),
        20: Record(1554.64, HSNR, True),
        30: Record(1554.64, HSNR, True),
    },
    "kroA200": {
        3: Record(10691.03, MA),
        5: Record(7412.12, MA),
        10: Record(6223.22, HSNR, True),
        20: Record(6223.22, HSNR, True),
    },
    "lin318": {
        3: Record(15663.54, MA),
        5: Record(11276.78, MA),
        10: Record(9731.17, HSNR, True),
        20: Record(9731.17, HSNR, True),
    },
    "rat783": {
        3: Record(3040.75, MILS),
        5: Record(1941.90, MILS),
        10: Record(1305.12, LKH),
        20: Record(1231.69, HSNR, True),
    },
    "pcb1173": {
        3: Record(19412.40, MILS),
        5: Record(12224.62, MILS),
        10: Record(7476.78, MILS),
        20: Record(6528.86, HSNR, True),
    },
    "pr2392": {
        3: Record(129213.07, MILS),
        5: Record(80098.93, MILS),
        10: Record(46131.81, MILS),
        20: Record(34479.28, LKH),
    },
    "fnl4461": {
        3: Record(61643.58, MILS),
        5: Record(37382.43, MILS),
        10: Record(19499.40, MILS),
        20: Record(11275.76, MILS),
    },
}

TOTAL = {
    "kroA200": {3: Record(29539.46, EAX), 5: Record(29916.22, EAX)},
    "lin318": {3: Record(42404.56, EAX), 5: Record(43315.01, EAX)},
    "rat783": {5: Record(8964.80, EAX), 10: Record(9265.64, EAX)},
    "pcb1173": {3: Record(57167.19, HSNR), 10: Record(59241.86, EAX)},
    "pr2392": {5: Record(380060.70, EAX)},
    "fnl4461": {10: Record(183803.45, LKH)},
}

# For one salesman, in each file's own metric.
ASYMMETRIC = {
    "br17": 39,
    "ft53": 6905,
    "ft70": 38673,
    "ftv170": 2755,
    "ftv33": 1286,
    "ftv35": 1473,
    "ftv38": 1530,
    "ftv44": 1613,
    "ftv47": 1776,
    "ftv55": 1608,
    "ftv64": 1839,
    "ftv70": 1950,
    "kro124p": 36230,
    "p43": 5620,
    "rbg323": 1326,
    "rbg358": 1163,
    "rbg403": 2465,
    "rbg443": 2720,
    "ry48p": 14422,
}
PLA85900 = 142_382_641
