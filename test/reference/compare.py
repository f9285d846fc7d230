"""Compares tuc and turun with the brute-force checker on random grammars.

usage: compare.py FIRST-SEED COUNT [TURUN-OPTION...]
"""

import collections
import itertools
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from checker import Checker, TooMany
from random_grammar import WORDS, Maker, show_grammar

LENGTH = 4


class Mismatch(Exception):
    pass


def expect(what, got, wanted):
    if got != wanted:
        if isinstance(got, dict):
            keys = [key for key in wanted if got.get(key) != wanted[key]][:3]
            got, wanted = ({k: d.get(k) for k in keys} for d in (got, wanted))
        raise Mismatch(f"{what}: got {got}, expected {wanted}")


def run(*command, text=""):
    done = subprocess.run(list(map(str, command)), input=text, text=True,
                          capture_output=True)
    expect(f"{command} ({done.stderr})", done.returncode, 0)
    return done.stdout


def compare(seed, folder, options, seen):
    maker = Maker(seed)
    grammar = maker.grammar()
    source, image = folder / "random.tug", folder / "random.img"
    source.write_text(show_grammar(grammar, maker.hints()))
    checker = Checker(grammar)
    compiled = subprocess.run(["tuc", "-w", source, "-o", image], text=True,
                              capture_output=True)
    expect(f"tuc refuses it ({compiled.stderr})", compiled.returncode,
           int(checker.has_cycle))
    if checker.has_cycle:
        return

    counts = {}
    try:
        for length in range(1, LENGTH + 1 - grammar.closed):
            counts.update({" ".join(words): checker.count(words) for words
                           in itertools.product(WORDS, repeat=length)})
    except TooMany:
        pass
    longest = max((len(text.split()) for text in counts), default=0)
    sentences = "\n".join(counts)
    accepted = {text: total for text, (total, _) in counts.items()}
    settled = {text: sure for text, (_, sure) in counts.items()}

    def turun(*more):
        return run("turun", "-j1", *options, *more, image, text=sentences)

    def check_counts(what, wanted, *more):
        lines = turun("--format=count", *more).splitlines()
        expect(f"{what} {more}", {line.split(": ")[1]: int(line.split(":")[0])
                                  for line in lines}, wanted)

    for policy, wanted in ("accept", accepted), ("reject", settled):
        pending = f"--pending={policy}"
        check_counts("counts", wanted, pending)
        check_counts("counts", wanted, pending, "--strategy=earley")
        expect(f"language {pending}",
               turun(pending, f"--generate={longest}").splitlines(),
               [text for text in wanted if wanted[text]])
    results = [json.loads(line) for line
               in turun("--format=json", "--max-parses=0").splitlines()]
    expect("trees and settled trees",
           {each["sentence"]: (len(each["parses"]), sum(
               "pending" not in tree for tree in each["parses"]))
            for each in results}, counts)
    turun("--why", "--avm", "--pending=resolve", "--max-parses=1")
    for form in "tug", "expanded":
        printed = folder / "printed.tug"
        printed.write_text(run("tuc", "-w", f"--emit={form}", source))
        run("tuc", "-w", printed, "-o", image)
        check_counts(form, accepted)
        check_counts(form, settled, "--pending=reject")

    if any(accepted.values()):
        seen.update(["with parses"] + ["closed"] * grammar.closed
                    + ["goals"] * bool(grammar.clauses)
                    + ["pending"] * (accepted != settled))


def main(first, count, *options):
    seen = collections.Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(int(first), int(first) + int(count)):
            try:
                compare(seed, Path(scratch), options, seen)
            except Mismatch as error:
                print(Path(scratch, "random.tug").read_text())
                print(f"seed {seed} differs: {error}")
                return 1
    print(f"agreed on {count} grammars:",
          ", ".join(f"{n} {what}" for what, n in sorted(seen.items())))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
