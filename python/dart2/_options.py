"""The arguments, by what they take."""

STATISTICS = ["p", "z", "t", "neg_log10_p", "log10_p", "ln_p"]
LISTS = ["coords", "position", "groups", "covariates", "by"]
COLUMNS = ["order", "folds", *LISTS]
FILES = ["newick", "distances", "tree", "graph", "data", "design", "nulls", "mask", "underlay"]
SWITCHES = ["independent", "correlated"]
VALUES = ["method", "alpha", "df", "tail", "terms", "factors", "numbers", "draws", "reach", "total_tests", "refine"]
VALUES += ["layer_level", "floor", "layers", "children", "max_distance", "seed", "threads", "stat", "volume"]
OTHERS = ["id", "surface"]
