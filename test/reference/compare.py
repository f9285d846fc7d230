"""Compares tuc and turun with the brute-force checker on random grammars.

usage: compare.py [--free] [--theory] FIRST-SEED COUNT [TURUN-OPTION...]

With --free, the grammars have schemata, domains and costs. With --theory, they
have principles, shorthands and lexical rules.
"""

import collections
import itertools
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from checker import Checker, TooMany
from domains import DomainChecker, has_each
from printing import show_grammar
from random_grammar import WORDS
from theory import maker_for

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


def words_in(node):
    """The words of a tree in JSON, each with its position."""
    if all(isinstance(child, str) for child in node["children"]):
        return list(zip(node["positions"], node["children"]))
    found = [pair for child in node["children"] if isinstance(child, dict)
             for pair in words_in(child)]
    return sorted(found)


def check_positions(result, seen):
    for tree in result["parses"]:
        if "positions" not in tree:
            return
        tokens = list(enumerate(result["tokens"]))
        expect("positions", set(words_in(tree)) - set(tokens), set())
        if "=" in tree["bracket"]:
            seen.add("discontinuous")
            expect("indices", sorted(
                (int(index), word) for index, word
                in re.findall(r"(\d+)=(\w+)", tree["bracket"])), tokens)


def compare(seed, folder, options, flags):
    """Returns what the grammar has shown."""
    maker = maker_for(flags)(seed)
    grammar = maker.grammar()
    source, image = folder / "random.tug", folder / "random.img"
    source.write_text(show_grammar(grammar, maker.hints()))
    checker = (DomainChecker if "--free" in flags else Checker)(grammar)
    compiled = subprocess.run(["tuc", "-w", source, "-o", image], text=True,
                              capture_output=True)
    expect(f"tuc refuses it ({compiled.stderr})", compiled.returncode,
           int(checker.has_cycle))
    if checker.has_cycle:
        return set()

    counts = {}
    try:
        for length in range(1, LENGTH + 1 - grammar.closed):
            counts.update({" ".join(words): checker.parses(words) for words
                           in itertools.product(WORDS, repeat=length)})
    except TooMany:
        pass
    longest = max((len(text.split()) for text in counts), default=0)
    sentences = "\n".join(counts)

    def within(is_settled, most=math.inf):
        return {text: sum(cost <= most for cost in costs[is_settled])
                for text, costs in counts.items()}

    accepted, settled = within(False), within(True)
    prices = sorted({cost for every, _ in counts.values() for cost in every})

    seen = set()

    def turun(*more):
        return run("turun", "-j1", *options, *more, image, text=sentences)

    def check_counts(what, wanted, *more):
        lines = turun("--format=count", *more).splitlines()
        expect(f"{what} {more}", {line.split(": ")[1]: int(line.split(":")[0])
                                  for line in lines}, wanted)

    for is_settled, most in itertools.product(
            [False, True], [math.inf, *prices[:-1][len(prices) // 3::3]]):
        wanted = within(is_settled, most)
        more = [f"--pending={'reject' if is_settled else 'accept'}",
                *[f"--max-cost={most}"] * (most < math.inf)]
        check_counts("counts", wanted, *more)
        check_counts("counts", wanted, *more, "--strategy=earley")
        expect(f"language {more}",
               turun(*more, f"--generate={longest}").splitlines(),
               [text for text in wanted if wanted[text]])
        results = [json.loads(line) for line in turun(
            *more, "--format=json", "--max-parses=0").splitlines()]
        expect(f"costs of trees {more}",
               {each["sentence"]: [tree["cost"] for tree in each["parses"]]
                for each in results},
               {text: costs[is_settled][:wanted[text]]
                for text, costs in counts.items()})
        if most == math.inf:
            expect(f"settled trees {more}",
                   {each["sentence"]: sum("pending" not in tree
                                          for tree in each["parses"])
                    for each in results}, settled)
        for each in results:
            check_positions(each, seen)
    turun("--why", "--avm", "--pending=resolve", "--max-parses=1", "--chart")
    for form in "tug", "expanded":
        printed = folder / "printed.tug"
        printed.write_text(run("tuc", "-w", f"--emit={form}", source))
        run("tuc", "-w", printed, "-o", image)
        check_counts(form, accepted)
        check_counts(form, settled, "--pending=reject")
        for most in prices[len(prices) // 2:][:1]:
            check_counts(form, within(False, most), f"--max-cost={most}")

    has = {"with parses": True, "closed": grammar.closed,
           "goals": grammar.clauses, "pending": accepted != settled,
           "costs": len(prices) > 1,
           "principles": grammar.principles,
           **{word: f" {sign}" in source.read_text() for word, sign in [
               ("or", "or "), ("not", "!"), ("append", "++"),
               ("from", "from")]},
           "repeats": any(rule.repeats for rule in grammar.rules),
           "each": any(has_each(daughter) for rule in grammar.rules
                       for daughter in rule.daughters)}
    return seen.union(what for what in has
                      if has[what] and any(accepted.values()))


def split_flags(arguments):
    flags = list(itertools.takewhile(lambda a: a.startswith("--"), arguments))
    return flags, arguments[len(flags):]


def main(*arguments):
    flags, (first, count, *options) = split_flags(arguments)
    seen = collections.Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(int(first), int(first) + int(count)):
            try:
                seen.update(compare(seed, Path(scratch), options, flags))
            except Mismatch as error:
                print(Path(scratch, "random.tug").read_text())
                print(f"seed {seed} differs: {error}")
                return 1
    print(f"agreed on {count} grammars:",
          ", ".join(f"{n} {what}" for what, n in sorted(seen.items())))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
