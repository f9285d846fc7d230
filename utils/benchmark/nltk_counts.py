"""Counts the parses of each line with NLTK, as turun --format=count does.

Last, it writes to standard error the CPU seconds that building the charts
took. Loading the grammar and counting are not charged to NLTK.
"""

import functools
import math
import sys
import time
from pathlib import Path
from typing import Any

import nltk


def count(chart: Any, start: Any) -> int:
    @functools.cache
    def trees(edge: Any) -> int:
        return sum(math.prod(map(trees, children))
                   for children in chart.child_pointer_lists(edge))

    def fits(category: Any) -> bool:
        if isinstance(category, str) or not isinstance(start, dict):
            return bool(category == start)
        return nltk.unify(category, start, rename_vars=True) is not None

    return sum(trees(edge)
               for edge in chart.select(start=0, end=chart.num_leaves())
               if edge.is_complete() and fits(edge.lhs()))


def main(path: Path) -> None:
    text = path.read_bytes().decode("utf-8", errors="replace")
    if path.suffix == ".fcfg":
        grammar = nltk.grammar.FeatureGrammar.fromstring(text)
        parser = nltk.FeatureChartParser(grammar)
    else:
        grammar = nltk.CFG.fromstring(text)
        parser = nltk.LeftCornerChartParser(grammar)
    seconds = 0.0
    for line in sys.stdin:
        began = time.process_time()
        try:
            chart = parser.chart_parse(line.split())
        except ValueError:  # An unknown word.
            chart = None
        seconds += time.process_time() - began
        parses = count(chart, grammar.start()) if chart else 0
        print(f"{parses}: {line.strip()}")
    print(seconds, file=sys.stderr)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
