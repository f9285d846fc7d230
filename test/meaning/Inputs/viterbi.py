"""Compares seeded random .pcfg grammars with NLTK's parsers: FOLDER."""

import json
import math
import pathlib
import random
import subprocess
import sys

import nltk

folder = pathlib.Path(sys.argv[1])
folder.mkdir(exist_ok=True)
compared = 0
for seed in range(25):
    choose = random.Random(seed)
    lines = []
    for mother in "SAB":
        sides = sorted({"'a'", "'b'"} | {
            " ".join(choose.choices(["S", "A", "B", "'a'"],
                                    k=choose.randint(2, 3)))
            for _ in range(3)})
        cuts = [0, *sorted(choose.sample(range(1, 1000), len(sides) - 1)),
                1000]
        lines.append(mother + " -> " + " | ".join(
            f"{side} [{(end - start) / 1000}]"
            for side, start, end in zip(sides, cuts, cuts[1:])))
    (folder / "g.pcfg").write_text("\n".join(lines) + "\n")
    subprocess.run(["tuc", "-w", folder / "g.pcfg", "-o", folder / "g.img"],
                   check=True)
    grammar = nltk.PCFG.fromstring("\n".join(lines))
    weights = {(p.lhs(), p.rhs()): p.prob() for p in grammar.productions()}
    sentences = [choose.choices("ab", k=length) for length in range(1, 6)]
    answers = subprocess.run(
        ["turun", "--format=json", "--max-parses=0", folder / "g.img"],
        input="".join(" ".join(s) + "\n" for s in sentences), text=True,
        check=True, stdout=subprocess.PIPE).stdout.splitlines()
    for words, answer in zip(sentences, answers, strict=True):
        ours = [p["probability"] for p in json.loads(answer)["parses"]]
        theirs = sorted((
            math.prod(weights[p.lhs(), p.rhs()] for p in tree.productions())
            for tree in nltk.ChartParser(grammar).parse(words)), reverse=True)
        best = [t.prob() for t in nltk.ViterbiParser(grammar).parse(words)]
        for a, b in zip(ours + ours[:1], theirs + best, strict=True):
            assert math.isclose(a, b, rel_tol=1e-5), (seed, words, a, b)
        compared += len(ours)
assert compared > 100, compared
