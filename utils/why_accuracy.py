#!/usr/bin/env python3
"""Measures how often the first cause that --why gives is the true one.

A first cause is true if it is of the kind of the sentence's fault, and is
about a word at the place of that fault. The faults are:

  examples  put into each good sentence of the German and Latin examples: two
            words swapped, and one word put for another form of it
  planted   the same in the suites of the Grammar Matrix, with a word left out
            and a word added besides
  starred   those of the Matrix's own starred sentences, where a good sentence
            of the same suite is one such change away

A miss may still be a change that makes the sentence parse; those are counted
apart. The Matrix grammars are in two halves. Only one was looked at in
tuning.
"""

import argparse
import collections
import dataclasses
import difflib
import json
import os
import random
import subprocess
import sys
import tempfile
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Iterator

from corpora import DEFAULT_BIN, DEFAULT_CORPORA, ROOT, Corpus, matrix_corpora

KINDS = {"swap": {"lp", "order", "swap", "gap"},
         "form": {"clash", "start", "goal", "form", "affixes", "valence"},
         "drop": {"valence", "missing", "member"},
         "extra": {"extra", "valence", "member"}}
ALSO_TUNED_ON = {"illustr1-anc-eng", "wh-dev-rus", "German", "Sahaptin",
                 "Sahaptin-short", "clausalmods-uranina"}
# The forms of each word, between commas.
FORMS = {
    "german": """
        schlafe schläfst schläft schlafen geschlafen, sehe siehst sieht sehen
        gesehen, helfe hilfst hilft helfen geholfen, gebe gibst gibt geben
        gegeben, überlässt überlassen, sage sagst sagt sagen gesagt, werde
        wirst wird werden, will willst wollen, kann kannst können, habe hast
        hat haben, ich mir mich, du dir dich, er ihm ihn, wir uns, der den dem
        das die, Frau Frauen, Kind Kinder Kindern""",
    "latin": """
        dormio dormis dormit dormiunt, ambulo ambulas ambulat ambulant, video
        vides videt vident, laudo laudas laudat laudant, do das dat dant,
        scribo scribis scribit scribunt, puella puellam puellae puellas, servus
        servum servi servo servos, dominus dominum domini domino dominos, rex
        regem regis regi reges, epistula epistulam epistulas, rosa rosam rosas,
        calamus calamum calamo, hortus hortum horto, bonus bonum bono boni bona
        bonam, magnus magnum magno magni magna magnam, ego me mihi, tu te tibi,
        quis quem cui""",
}


@dataclasses.dataclass
class Fault:
    kind: str
    places: list[int]

    def is_named_by(self, cause: dict[str, Any]) -> bool:
        return cause["kind"] in KINDS[self.kind] and any(
            start <= place < end
            for start, end in cause["spans"] for place in self.places)


# A sentence, and the faults that it may be said to have.
Case = tuple[list[str], list[Fault]]


def are_forms(one: str, other: str) -> bool:
    """Whether they look like one stem with different affixes."""
    return one != other and (
        one.split("-")[0] == other.split("-")[0]
        or difflib.SequenceMatcher(None, one, other).ratio() >= 0.7)


def plant(words: list[str], forms: dict[str, list[str]], others: list[str],
          chance: random.Random) -> Iterator[Case]:
    i, j = chance.sample(range(len(words)), 2)
    swapped = words[:]
    swapped[i], swapped[j] = words[j], words[i]
    yield swapped, [Fault("swap", [i, j])]
    if places := [k for k, word in enumerate(words) if forms.get(word)]:
        i = chance.choice(places)
        yield ([*words[:i], chance.choice(forms[words[i]]), *words[i + 1:]],
               [Fault("form", [i])])
    if others:
        i = chance.randrange(len(words))
        yield words[:i] + words[i + 1:], [Fault("drop", [i - 1, i])]
        i, word = chance.randrange(len(words) + 1), chance.choice(others)
        longer = [*words[:i], word, *words[i:]]
        yield longer, list(differences(longer, words))


def differences(bad: list[str], good: list[str]) -> Iterator[Fault]:
    """The single changes that make the good sentence the bad one."""
    changed = [i for i, (x, y) in enumerate(zip(bad, good)) if x != y]
    if sorted(bad) == sorted(good):
        yield Fault("swap", changed)
    elif len(bad) == len(good) and len(changed) == 1 and are_forms(
            bad[changed[0]], good[changed[0]]):
        yield Fault("form", changed)
    for i in range(max(len(bad), len(good))):
        if good[:i] + good[i + 1:] == bad != good:
            yield Fault("drop", [i - 1, i])
        if bad[:i] + bad[i + 1:] == good != bad:
            yield Fault("extra", [i])


def example_cases(name: str, chance: random.Random) -> Iterator[Case]:
    groups = [group.split() for group in FORMS[name].split(",")]
    forms = {word: [form for form in group if form != word]
             for group in groups for word in group}
    suite = (ROOT / "examples" / f"{name}.txt").read_text(encoding="utf-8")
    for line in suite.splitlines():
        words = line.split(":")[-1].split()
        if len(words) > 1 and line[0] not in "#*":
            yield from plant(words, forms, [], chance)


def matrix_cases(corpus: Corpus, source: str, most: int,
                 chance: random.Random) -> list[Case]:
    good, bad = ([text.split() for count, text in corpus.cases()
                  if (count != "0") == parses] for parses in (True, False))
    cases: list[Case] = []
    if source == "starred":
        for words in chance.sample(bad, min(len(bad), 20 * most)):
            if faults := [fault for other in good
                          for fault in differences(words, other)]:
                cases.append((words, faults))
    else:
        known = sorted({word for words in good for word in words})
        forms = {word: [form for form in known if are_forms(word, form)]
                 for word in known}
        cases = [case for words in good if len(words) > 1
                 for case in plant(words, forms, known, chance)]
    return chance.sample(cases, min(len(cases), most))


def explain(tools: Path, grammar: Path,
            cases: list[Case]) -> list[tuple[Case, dict[str, Any]]]:
    """The first cause for each case that has no parse."""
    with tempfile.TemporaryDirectory() as scratch:
        image = Path(scratch, "g.img")
        subprocess.run([tools / "tuc", "-w", grammar, "-o", image], check=True)
        output = subprocess.run(
            [tools / "turun", "--why", "--format=json", "--max-parses=1",
             "-j1", image],
            input="".join(" ".join(words) + "\n" for words, _ in cases),
            capture_output=True, encoding="utf-8", check=True).stdout
    results = zip(cases, map(json.loads, output.splitlines()))
    # The places are those of words, which a tokenizer may have split.
    return [(case, result["why"][0]) for case, result in results
            if result["count"] == "0" and "unknown" not in result
            and len(result["tokens"]) == len(case[0])]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("source", nargs="?", default="examples",
                        choices=["examples", "planted", "starred"])
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN)
    parser.add_argument("--corpora", type=Path, default=DEFAULT_CORPORA)
    parser.add_argument("--tuning", action="store_true",
                        help="take the half that was looked at")
    parser.add_argument("--most", type=int, default=10,
                        help="sentences for each Matrix grammar")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="show misses")
    args = parser.parse_args()

    def in_example(name: str) -> list[tuple[Case, dict[str, Any]]]:
        return explain(args.bin, ROOT / f"examples/{name}.tug",
                       list(example_cases(name, random.Random(args.seed))))

    def in_matrix(corpus: Corpus) -> list[tuple[Case, dict[str, Any]]]:
        is_tuned_on = (corpus.name in ALSO_TUNED_ON
                       or zlib.crc32(corpus.name.encode()) % 2 == 0)
        cases = is_tuned_on == args.tuning and matrix_cases(
            corpus, args.source, args.most, random.Random(args.seed))
        return explain(args.bin, corpus.grammar, cases) if cases else []

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        if args.source == "examples":
            found = dict(zip(FORMS, pool.map(in_example, FORMS)))
        else:
            with matrix_corpora(args.corpora) as corpora:
                found = dict(zip((each.name for each in corpora),
                                 pool.map(in_matrix, corpora)))
    tried: collections.Counter[str] = collections.Counter()
    right, repairs = tried.copy(), 0
    for name, results in found.items():
        for (words, faults), cause in results:
            is_true = any(fault.is_named_by(cause) for fault in faults)
            tried[faults[0].kind] += 1
            right[faults[0].kind] += is_true
            repairs += not is_true and any(
                text.endswith("the sentence parses")
                for text in [cause["text"], *cause["details"]])
            if args.verbose and not is_true:
                print(name, faults[0].kind, faults[0].places, *words, "--",
                      cause["kind"], cause["text"])
    for kind, count in sorted(tried.items()):
        print(f"{kind}: {right[kind]} of {count}")
    share = right.total() / tried.total()
    print(f"other repairs: {repairs}, {repairs / tried.total():.1%}")
    print(f"all: {right.total()} of {tried.total()}, {share:.1%}")
    return 0 if share >= 0.85 else 1


if __name__ == "__main__":
    sys.exit(main())
