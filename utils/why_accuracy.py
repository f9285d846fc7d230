#!/usr/bin/env python3
"""Measures how often the first cause that --why gives is the true one.

Each good sentence of the example suites gets one fault of each kind: two words
swapped, anywhere in it, and one word put for another form of it. Those that
then have no parse are explained. A first cause is true if it is of the fault's
kind and is about a word that was changed.
"""

import argparse
import collections
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

from corpora import DEFAULT_BIN, ROOT

KINDS = {"swap": {"lp", "order", "swap", "gap"},
         "form": {"clash", "start", "goal"}}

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


def spoil(name: str,
          chance: random.Random) -> Iterator[tuple[str, list[str], list[int]]]:
    """The kind of each fault, the words with it, and where it is."""
    groups = [group.split() for group in FORMS[name].split(",")]
    others = {word: [form for form in group if form != word]
              for group in groups for word in group}
    suite = (ROOT / "examples" / f"{name}.txt").read_text(encoding="utf-8")
    for line in suite.splitlines():
        words = line.split(":")[-1].split()
        if len(words) < 2 or line[0] in "#*":
            continue
        i, j = chance.sample(range(len(words)), 2)
        swapped = words[:]
        swapped[i], swapped[j] = words[j], words[i]
        yield "swap", swapped, [i, j]
        i = chance.choice([k for k, w in enumerate(words) if w in others])
        words[i] = chance.choice(others[words[i]])
        yield "form", words, [i]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="show misses")
    args = parser.parse_args()
    tried: collections.Counter[str] = collections.Counter()
    right = tried.copy()
    for name in FORMS:
        faults = list(spoil(name, random.Random(args.seed)))
        with tempfile.TemporaryDirectory() as scratch:
            image = Path(scratch, "g.img")
            subprocess.run([args.bin / "tuc", ROOT / f"examples/{name}.tug",
                            "-o", image], check=True)
            output = subprocess.run(
                [args.bin / "turun", "--why", "--format=json", image],
                input="\n".join(" ".join(words) for _, words, _ in faults),
                capture_output=True, encoding="utf-8", check=True).stdout
        for (kind, _, places), line in zip(faults, output.splitlines()):
            result = json.loads(line)
            if result["count"] != "0":
                continue
            cause = result["why"][0]
            is_true = cause["kind"] in KINDS[kind] and any(
                start <= place < end
                for start, end in cause["spans"] for place in places)
            tried[f"{name} {kind}"] += 1
            right[f"{name} {kind}"] += is_true
            if args.verbose and not is_true:
                print(kind, places, result["sentence"], "--", cause["text"])
    for what, count in tried.items():
        print(f"{what}: {right[what]} of {count}")
    share = right.total() / tried.total()
    print(f"all: {right.total()} of {tried.total()}, {share:.1%}")
    return 0 if share >= 0.85 else 1


if __name__ == "__main__":
    sys.exit(main())
