"""Measures tug, and each peer that is present, on the same input in one run.

    /usr/bin/python3 utils/benchmark [--ace PATH] [PART...]

Prints Markdown tables. docs/performance.md has the method.
"""

import argparse
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import corpora  # noqa: E402
import meanings  # noqa: E402
import order  # noqa: E402
import peers  # noqa: E402
import scaling  # noqa: E402
import unseen  # noqa: E402
from measure import Bench  # noqa: E402

PARTS = {
    "unseen": unseen.unseen,
    "matrix": peers.matrix, "delphin": peers.delphin, "atis": peers.atis,
    "alvey": peers.alvey, "idlp": scaling.idlp, "growth": scaling.growth,
    "order": order.order, "batch": scaling.batch,
    "compile": scaling.compile_large, "meanings": meanings.meanings,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--ace", type=Path, help="the ACE 0.9.34 program")
    parser.add_argument("--bin", type=Path, default=corpora.DEFAULT_BIN)
    parser.add_argument("--corpora", type=Path,
                        default=corpora.DEFAULT_CORPORA)
    parser.add_argument("--runs", type=int, default=5,
                        help="times to run each command (default: 5)")
    parser.add_argument("--no-nltk", action="store_true",
                        help="leave out NLTK, which is slow on Alvey")
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="take every Nth sentence of NLTK's suites and "
                        "the ERG's profiles, and Matrix grammar to realize "
                        "with")
    parser.add_argument("--no-instructions", action="store_true",
                        help="leave out Valgrind, which is slow on ACE")
    parser.add_argument("--plot", type=Path, help="where to draw the growth")
    parser.add_argument("--length-plot", type=Path,
                        help="where to draw the ERG's time against length")
    parser.add_argument("--erg-profiles", type=Path,
                        help="the folder tsdb/gold of the ERG's repository")
    args = parser.parse_args()
    for unknown in set(args.parts) - PARTS.keys():
        parser.error(f"there is no part '{unknown}'")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(args.bin.resolve(), Path(scratch), args.corpora,
                      args.ace and args.ace.resolve(), args.runs,
                      not args.no_nltk, not args.no_instructions, args.plot,
                      args.every, args.length_plot, args.erg_profiles)
        for part in args.parts or PARTS:
            print(f"\n## {part}\n", flush=True)
            PARTS[part](bench)


if __name__ == "__main__":
    main()
