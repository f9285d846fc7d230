#!/usr/bin/env python3
"""Checks the parse counts of outside grammars against their suites.

The folder of corpora holds nltk/, with a suite G.txt beside each grammar G,
matrix.tar.xz, with NAME/ace/config.tdl and NAME/gold.txt in matrix/, and
delphin.tar.xz, with NAME/ace/config.tdl and NAME/suites/*.txt in delphin/.
"""

import argparse
import concurrent.futures
import contextlib
import dataclasses
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Iterator, Sequence

ROOT = Path(__file__).resolve().parent.parent
DEFAULT_BIN = ROOT / "build" / "bin"
DEFAULT_CORPORA = ROOT.parent / "shared" / "corpora"


@dataclasses.dataclass(frozen=True)
class Corpus:
    name: str
    grammar: Path
    suite: Path

    def cases(self) -> list[tuple[str, str]]:
        """The expected count and the text of each sentence."""
        lines = self.suite.read_text(encoding="utf-8").splitlines()
        pairs = (line.partition(":") for line in lines if line.strip())
        return [(count, text.strip()) for count, _, text in pairs
                if not count.startswith("#")]


def nltk_corpora(folder: Path) -> list[Corpus]:
    return [Corpus(suite.stem, suite.with_suffix(""), suite)
            for suite in sorted((folder / "nltk").glob("*cfg.txt"))]


@contextlib.contextmanager
def matrix_corpora(folder: Path) -> Iterator[list[Corpus]]:
    with tempfile.TemporaryDirectory() as scratch:
        with tarfile.open(folder / "matrix.tar.xz") as archive:
            archive.extractall(scratch)
        yield [Corpus(each.name, each / "ace/config.tdl", each / "gold.txt")
               for each in sorted(Path(scratch, "matrix").iterdir())
               if each.is_dir()]


@contextlib.contextmanager
def delphin_corpora(folder: Path) -> Iterator[list[Corpus]]:
    """Those that need no token mapping."""
    tops = ("delphin/indra/", "delphin/abui/")
    with tempfile.TemporaryDirectory() as scratch:
        with tarfile.open(folder / "delphin.tar.xz") as archive:
            archive.extractall(scratch, [each for each in archive
                                         if each.name.startswith(tops)])
        yield [Corpus(f"{suite.parents[1].name} {suite.stem}",
                      suite.parents[1] / "ace/config.tdl", suite)
               for suite in sorted(Path(scratch).glob("*/*/suites/*.txt"))]


def check(corpus: Corpus, tools: Path, via_tug: bool,
          options: Sequence[str]) -> str:
    """Returns what went wrong, or nothing."""
    with tempfile.TemporaryDirectory() as scratch:
        image, printed = Path(scratch, "g.img"), Path(scratch, "g.tug")
        steps: list[list[object]] = []
        if via_tug:
            steps.append(["tuc", corpus.grammar, "--emit=tug", "-o", printed])
        steps.append(["tuc", printed if via_tug else corpus.grammar,
                      "-o", image])
        steps.append(["turun", "--exact", "--test", "-j1", *options, image,
                      corpus.suite])
        for tool, *arguments in steps:
            run = subprocess.run(
                [tools / str(tool), *map(str, arguments)],
                capture_output=True, text=True, errors="replace")
            if run.returncode:
                return (f"{corpus.name}: {tool} exits {run.returncode}\n"
                        + (run.stdout or run.stderr)[-2000:])
    return ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("which", choices=["nltk", "matrix", "delphin", "all"])
    parser.add_argument("--corpora", type=Path, default=DEFAULT_CORPORA)
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN)
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="take only every Nth Matrix grammar")
    parser.add_argument("--strategy", default="auto")
    parser.add_argument("--via-tug", action="store_true",
                        help="compile what --emit=tug prints instead")
    args = parser.parse_args()
    if not args.corpora.is_dir():
        parser.error(f"there is no folder {args.corpora}")

    with contextlib.ExitStack() as stack:
        corpora = []
        if args.which in ("nltk", "all"):
            corpora += nltk_corpora(args.corpora)
        if args.which in ("matrix", "all"):
            matrix = stack.enter_context(matrix_corpora(args.corpora))
            corpora += matrix[::args.every]
        if args.which in ("delphin", "all"):
            corpora += stack.enter_context(delphin_corpora(args.corpora))
        pool = stack.enter_context(concurrent.futures.ThreadPoolExecutor())
        faults = [fault for fault in pool.map(
            lambda corpus: check(corpus, args.bin, args.via_tug,
                                 [f"--strategy={args.strategy}"]), corpora)
                  if fault]
        sentences = sum(len(corpus.cases()) for corpus in corpora)
    print(*faults, sep="\n", end="")
    print(f"{len(corpora) - len(faults)} of {len(corpora)} suites agree; "
          f"{sentences} sentences")
    return 1 if faults or not corpora else 0


if __name__ == "__main__":
    sys.exit(main())
