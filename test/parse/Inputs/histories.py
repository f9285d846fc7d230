"""Random grammars that keep a history count the same with seals as without.

    histories.py FIRST COUNT
"""

import itertools
import random
import subprocess
import sys
import tempfile
from pathlib import Path

TYPES = """
type parts : list [RESULT top];  type some : parts, cons;
type none : parts, nil;  type v;  type on, off : v;  type wrap [IN top];
type box [VALUE #v, PARTS parts[RESULT #v]];  type marked : box [MARK v];
type sign [A box, B box, L top, NOTE top];  type s, x : sign;  start s;
"""
# Tags of boxes are #a to #d, and those of other values #v and #w.
BOXES = ["#a", "#b", "#c", "#d"]
ASKED = ["[VALUE #v]", "[VALUE #w]", "[VALUE on]", "[VALUE wrap[IN #a]]",
         "[PARTS <top, top>]", "[PARTS <[PARTS <>], ...>]", "marked",
         "[PARTS <#c, ...>]", "[PARTS <[VALUE #v], ...>]"]
LINKS = ["#v", "#w", "#a", "#b", "wrap[IN #c]", "off", "top", "top"]


def daughter(chance, own):
    values = [tag if chance.random() < 0.85 else chance.choice(BOXES + ASKED)
              for tag in own]
    return f"x[A {values[0]}, B {values[1]}, L {chance.choice(LINKS)}]"


def made(chance):
    if chance.random() < 0.25:
        return chance.choice(BOXES)
    parts = ", ".join(chance.sample(BOXES, chance.randint(1, 2)))
    return f"[PARTS <{parts}>, VALUE {chance.choice(['top', '#v', '#w'])}]"


def grammar(chance):
    lines = [TYPES, f"option cycles = {chance.choice(['refuse', 'allow'])};"]
    for _ in range(3):
        lines.append(
            f"rule x[A {made(chance)}, B {made(chance)}, "
            f"L {chance.choice(LINKS)}] -> {daughter(chance, BOXES[:2])} < "
            f"{daughter(chance, BOXES[2:])};")
    for _ in range(2):
        lines.append(f"rule s -> {daughter(chance, BOXES[:2])};")
    lines += ['word "a": x[A [PARTS <>, VALUE #v], L #v];',
              'word "b": x[A #a, B [PARTS <>, VALUE off], L #a];']
    return "\n".join(lines)


def counts(folder, text, sentences):
    source, image = folder / "g.tug", folder / "g.img"
    source.write_text(text)
    if subprocess.run(["tuc", "-w", source, "-o", image],
                      stderr=subprocess.DEVNULL).returncode:
        return None
    return subprocess.run(
        ["turun", "-j1", "--format=count", image], input=sentences, text=True,
        capture_output=True, check=True).stdout.splitlines()


def main(first, count):
    sentences = "\n".join(" ".join(words) for length in range(1, 5)
                          for words in itertools.product("ab", repeat=length))
    parsed = refused = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            text = grammar(random.Random(seed))
            plain = counts(Path(folder), text, sentences)
            if plain != counts(Path(folder), text + "defer NOTE;", sentences):
                sys.exit(f"seed {seed} differs:\n{text}")
            for line in plain or []:
                refused += line.startswith("0:")
                parsed += not line.startswith("0:")
    print(f"agreed on {parsed} sentences with parses, and {refused} without")


main(*map(int, sys.argv[1:]))
