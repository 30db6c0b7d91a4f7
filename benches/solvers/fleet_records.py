"""The published values for problems with several depots, limits or open routes.

Most of Helsgaun's values were recomputed from his tours. Those marked `LKH_TABLE` are from his
table of results alone. Later papers may hold better values.
"""

from records import LKH, Record

HE_HAO = "He and Hao 2023"
LKH_TABLE = "LKH-3, Helsgaun's table"

# The longest route on He and Hao's 43 min-max instances with several depots, unrounded. We have
# their best for the odd numbers.
DEPOT_INSTANCES = [f"md{number}" for number in range(1, 44)]
DEPOTS = {
    "md1": Record(170.908, HE_HAO),
    "md3": Record(230.821, HE_HAO),
    "md5": Record(299.751, HE_HAO),
    "md7": Record(189.016, HE_HAO),
    "md9": Record(142.355, HE_HAO),
    "md11": Record(102.346, HE_HAO),
    "md13": Record(117.681, HE_HAO),
    "md15": Record(90.787, HE_HAO),
    "md17": Record(236.859, HE_HAO),
    "md19": Record(339.333, HE_HAO),
    "md21": Record(245.165, HE_HAO),
    "md23": Record(363.504, HE_HAO),
    "md25": Record(230.690, HE_HAO),
    "md27": Record(285.220, HE_HAO),
    "md29": Record(357.100, HE_HAO),
    "md31": Record(106.189, HE_HAO),
    "md33": Record(92.820, HE_HAO),
    "md35": Record(99.928, HE_HAO),
    "md37": Record(132.937, HE_HAO),
    "md39": Record(195.788, HE_HAO),
    "md41": Record(237.959, HE_HAO),
    "md43": Record(349.380, HE_HAO),
}

# The least total by instance, salesmen, least stops and most stops. These problems are from mTSPLib
# (Necula et al. 2015), with unrounded distances.
BOUNDED_UNROUNDED = {
    ("eil51", 2, 23, 27): Record(442.32, LKH),
    ("eil51", 3, 15, 20): Record(464.11, LKH),
    ("eil51", 5, 7, 12): Record(529.70, LKH),
    ("eil51", 7, 5, 10): Record(601.99, LKH_TABLE),
    ("berlin52", 2, 10, 41): Record(7753.89, LKH),
    ("berlin52", 3, 10, 27): Record(8106.85, LKH),
    ("berlin52", 5, 6, 17): Record(9100.08, LKH),
    ("berlin52", 7, 4, 17): Record(9793.77, LKH_TABLE),
    ("rat99", 2, 46, 52): Record(1330.70, LKH),
    ("rat99", 3, 27, 36): Record(1502.20, LKH),
    ("rat99", 5, 13, 30): Record(1803.61, LKH),
    ("rat99", 7, 9, 22): Record(2170.22, LKH),
}

# The same for the problems of Lo et al. (2018), in TSPLIB's metric.
BOUNDED_ROUNDED = {
    ("pr76", 5, 1, 20): Record(150569, LKH_TABLE),
    ("pr76", 10, 1, 20): Record(174115, LKH),
    ("pr76", 15, 1, 20): Record(214685, LKH),
    ("pr152", 5, 1, 40): Record(113564, LKH),
    ("pr152", 10, 1, 40): Record(122307, LKH),
    ("pr152", 15, 1, 40): Record(143084, LKH),
    ("pr299", 5, 1, 70): Record(66779, LKH),
    ("pr299", 10, 1, 70): Record(69613, LKH),
    ("pr299", 15, 1, 70): Record(77450, LKH),
    ("pr1002", 5, 1, 220): Record(292362, LKH),
    ("pr1002", 10, 1, 220): Record(308287, LKH),
    ("pr1002", 15, 1, 220): Record(331352, LKH),
}

# The least total by instance, salesmen and the cap on a route's length. Salesmen may be idle. The
# matrices are postal ones from VRPBench (Zeni et al. 2016, Müller and Meira 2018).
CAPPED = {
    ("ManP-50-0", 5, 4_999_955): Record(11_681_949, LKH),
    ("ManP-50-1", 5, 4_999_955): Record(10_303_755, LKH),
    ("ManP-100-0", 5, 4_999_955): Record(14_208_238, LKH),
    ("ManP-100-1", 5, 4_999_955): Record(14_306_904, LKH),
    ("ManP-200-0", 5, 4_999_955): Record(20_783_222, LKH),
    ("ManP-200-1", 5, 4_999_955): Record(20_958_657, LKH),
    ("exp-100-5", 5, 2_941_150_000): Record(3_388_953_583, LKH),
    ("RWPToy-100-0", 10, 2_159_976_000): Record(2_226_644_133, LKH),
    ("RWPToy-200-0", 10, 2_159_976_000): Record(3_157_042_650, LKH),
    ("RWPToy-200-1", 10, 2_159_976_000): Record(3_087_782_860, LKH),
}

# The longest of four open routes from city 1.
WHIZZKIDS96 = Record(1183, "the optimum", True)
