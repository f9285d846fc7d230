#!/usr/bin/env python3
"""Checks the parse counts of outside grammars against their suites.

The folder of corpora holds nltk/, with a suite G.txt beside each grammar G,
matrix.tar.xz, with NAME/ace/config.tdl and NAME/gold.txt in matrix/, and
delphin.tar.xz, with a config and NAME/suites/*.txt for each NAME in delphin/.
"""

import argparse
import concurrent.futures
import contextlib
import dataclasses
import itertools
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Iterator, Sequence

ROOT = Path(__file__).resolve().parent.parent
DEFAULT_BIN = ROOT / "build" / "bin"
DEFAULT_CORPORA = ROOT.parent / "shared" / "corpora"
# The configs that are not ace/config.tdl.
DELPHIN_CONFIGS = {"zhong": "cmn/zhs/ace/config.tdl",
                   "norsyg": "ace/config-small.tdl"}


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
    with tempfile.TemporaryDirectory() as scratch:
        with tarfile.open(folder / "delphin.tar.xz") as archive:
            archive.extractall(scratch)
        yield [Corpus(f"{top.name} {suite.stem}",
                      top / DELPHIN_CONFIGS.get(top.name, "ace/config.tdl"),
                      suite)
               for top in sorted(Path(scratch, "delphin").iterdir())
               for suite in sorted(top.glob("suites/*.txt"))]


def thin_out(corpus: Corpus, every: int) -> None:
    """Rewrites the suite, which has to be a copy."""
    lines = [f"{count}: {text}\n" for count, text in corpus.cases()[::every]]
    corpus.suite.write_text("".join(lines), encoding="utf-8")


def run_tool(tool: Path, name: str, *arguments: object) -> list[str]:
    run = subprocess.run([tool, *map(str, arguments)], capture_output=True,
                         text=True, errors="replace")
    return [f"{name}: {tool.name} exits {run.returncode}\n"
            + (run.stdout or run.stderr)[-2000:]] if run.returncode else []


def check(corpora: Sequence[Corpus], tools: Path, via_tug: bool,
          options: Sequence[str]) -> list[str]:
    """What went wrong with some suites of one grammar, an item for each."""
    name, grammar = corpora[0].name, corpora[0].grammar
    with tempfile.TemporaryDirectory() as scratch:
        image, printed = Path(scratch, "g.img"), Path(scratch, "g.tug")
        faults = run_tool(tools / "tuc", name, grammar, "--emit=tug", "-o",
                          printed) if via_tug else []
        faults = faults or run_tool(tools / "tuc", name, "-o", image,
                                    printed if via_tug else grammar)
        return faults * len(corpora) or [
            fault for corpus in corpora
            for fault in run_tool(tools / "turun", corpus.name, "--exact",
                                  "--test", "-j1", *options, image,
                                  corpus.suite)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("which", choices=["nltk", "matrix", "delphin", "all"])
    parser.add_argument("--corpora", type=Path, default=DEFAULT_CORPORA)
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN)
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="take only every Nth Matrix grammar, and every "
                             "Nth sentence of the ERG")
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
        for corpus in corpora:
            if corpus.name.startswith("erg ") and args.every > 1:
                thin_out(corpus, args.every)
        pool = stack.enter_context(concurrent.futures.ThreadPoolExecutor())
        groups = [list(group) for _, group in
                  itertools.groupby(corpora, lambda each: each.grammar)]
        faults = list(itertools.chain.from_iterable(pool.map(
            lambda group: check(group, args.bin, args.via_tug,
                                [f"--strategy={args.strategy}"]), groups)))
        sentences = sum(len(corpus.cases()) for corpus in corpora)
    print(*faults, sep="\n", end="")
    print(f"{len(corpora) - len(faults)} of {len(corpora)} suites agree; "
          f"{sentences} sentences")
    return 1 if faults or not corpora else 0


if __name__ == "__main__":
    sys.exit(main())
