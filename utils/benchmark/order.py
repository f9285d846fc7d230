"""Schemata, domains and costs."""

import math
from pathlib import Path
from typing import Sequence

from measure import Bench, Cost, header, require_same, row
from scaling import BY_ARITY, EXAMPLES, sentences_of

# Seconds of a plain counter in Python, recorded on another machine.
RECORDED_TREEBANK = {"latin": 0.9, "latin-tags": 187}


def count(bench: Bench, grammar: Sequence[str], words: Sequence[str],
          wanted: int) -> tuple[Path, Path, Cost]:
    image, _ = bench.compile(bench.write("order.tug", grammar))
    sentence = bench.write("sentences", [" ".join(words)])
    cost = bench.parse(image, sentence, count=True)
    require_same(grammar[-1], cost.counts(), [str(wanted)])
    return image, sentence, cost


def german(bench: Bench) -> None:
    sentences = bench.write("sentences", sentences_of(EXAMPLES / "german.txt"))
    costs = [bench.parse(bench.compile(grammar)[0], sentences, count=True)
             for grammar in (EXAMPLES / "german.tug", BY_ARITY)]
    require_same("German", *([str(each != "0") for each in cost.counts()]
                             for cost in costs))
    row("German with a schema", *costs[0].cells())
    row("German with a rule for each arity", *costs[1].cells())


def schemata(bench: Bench) -> None:
    row("`v, pp*` with 200 pps", *count(
        bench, ['type s, v, pp; start s; word "v": v; word "pp": pp;',
                "rule s -> v, pp*;"],
        ["pp"] * 100 + ["v"] + ["pp"] * 100, 1)[2].cells())
    names = [f"d{index}" for index in range(14)]
    for place, words in ("first", ["v", *names]), ("last", [*names, "v"]):
        row(f"`each` over 14 members that all fit, head {place}", *count(
            bench, ["type s; type v [ARGS list]; type any [ID string];",
                    f"type {', '.join(names)} : any; start s;",
                    f'word "v": v[ARGS <{", ".join(names)}>];',
                    *(f'word "{name}": any[ID "{name}"];' for name in names),
                    "rule s -> v[ARGS #args], each #args;"],
            words, math.factorial(14))[2].cells())


def head_domain(bench: Bench) -> None:
    for length in 80, 160, 320:
        row(f"`s -> ~s < ~s` with an LP rule, {length} words", *count(
            bench, ['type s; type a, b : s; word "a": a; word "b": b;',
                    "type p : s; start s; lp a < b; rule p -> ~s < ~s;"],
            ["a"] * (length // 2) + ["b"] * (length // 2),
            math.comb(2 * length - 2, length - 1) // length)[2].cells())


def cheapest(bench: Bench) -> None:
    """The 10! ways to give ten words to ten daughters cost differently."""
    names = [f"d{index}" for index in range(10)]
    image, sentence, counting = count(
        bench, ["type s; type any [ID string]; start s;",
                f"type {', '.join(names)} : any;",
                *(f'word "{name}": any[ID "{name}"];' for name in names),
                *(f"lp {a} < {b} costs {index % 3 + 1};" for index, (a, b)
                  in enumerate(zip(names[1:], names))),
                f"rule s -> {', '.join(names)};"], names, math.factorial(10))
    row("counting 3,628,800 parses with costs", *counting.cells())
    row("listing the 10 cheapest of them", *bench.measure(
        [bench.tools / "turun", "-j1", "--max-parses=10", image], sentence,
        count=True).cells())


def treebank(bench: Bench) -> None:
    for name, recorded in RECORDED_TREEBANK.items():
        suite = bench.corpora / "treebank" / f"{name}.txt"
        if not suite.exists():
            continue
        cost = bench.parse(bench.compile(suite.with_suffix(".tug"))[0],
                           bench.write("sentences", sentences_of(suite)),
                           count=True)
        require_same(name, cost.counts(), [
            line.partition(":")[0]
            for line in suite.read_text(encoding="utf-8").splitlines()])
        row(f"{name} ({recorded / cost.seconds:.1f} times the plain counter)",
            *cost.cells())


def order(bench: Bench) -> None:
    header("work", "s", "10^9 instr.", "MB")
    for part in german, schemata, head_domain, cheapest, treebank:
        part(bench)
