"""best.py FIRST COUNT: --no-count has to give the best parses of random ranked
grammars, in which a deferred feature refuses many that the first pass finds.
"""
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

TYPES = """type tree; type a, b, c : tree; type node [KIND tree];
type x [TREE node, F tree]; type y, z : x; start x; defer TREE;"""
KINDS = ["a", "b", "c", "tree", "tree", "a|b", "b|c"]
RULES = ["r0", "r1", "r2"]
SIGNS = RULES + ["y", "z", "more"]


def grammar(chance):
    def cost():
        return f" costs {chance.randint(0, 30) / 10}" if has_costs else ""

    def daughter():
        return f"x[TREE.KIND {chance.choice(KINDS)}]"

    has_costs = chance.random() < 0.5
    lines = [TYPES]
    for name in RULES:
        free = chance.choice(["", "", "", "~"]) if name == "r0" else ""
        lines.append(
            f"rule {name}: x[F {chance.choice('abc')}, TREE.KIND "
            f"{chance.choice('abc')}] -> {daughter()} < "
            f"{free}{daughter()}{cost()};")
    for word, kind in ("py", "pz", "qy", "qz"):
        lines.append(f'word "{word}": {kind}[F a, TREE.KIND '
                     f'{chance.choice("abc")}]{cost()};')
    lines.append(f"lexical more: x[F b, TREE.KIND c] -> y[F a]{cost()};")
    if has_costs and chance.random() < 0.5:
        lines.append("lp x[F a] < x[F b] costs 0.5;")
    if not has_costs or chance.random() < 0.5:
        features = []
        for number in range(60):
            above = chance.choices(RULES, k=chance.randint(0, 2))
            tree = above + [chance.choice(RULES)] + chance.choices(SIGNS, k=2)
            features.append(f'"({number}) [1 ({len(above)}) {" ".join(tree)}] '
                            f'{chance.randint(-200, 200) / 100}"')
        lines.append(f"ranking = {', '.join(features)};")
    return "\n".join(lines)


def answers(image, sentences, *options):
    output = subprocess.run(
        ["turun", "-j1", "--format=json", *options, image], input=sentences,
        text=True, capture_output=True, check=True).stdout
    return [(answer["count"],
             [round(parse.get("cost", 0) - parse.get("score", 0), 6)
              for parse in answer["parses"]])
            for answer in map(json.loads, output.splitlines())]


def main(first, count):
    partial = 0
    with tempfile.TemporaryDirectory() as folder:
        source, image = Path(folder, "g.tug"), Path(folder, "g.img")
        for seed in range(first, first + count):
            chance = random.Random(seed)
            source.write_text(grammar(chance))
            subprocess.run(["tuc", "-w", source, "-o", image], check=True)
            sentences = "\n".join(" ".join(chance.choices("pq", k=length))
                                  for length in (6, 8, 11))
            shown = f"--max-parses={chance.choice([1, 3, 10])}"
            for whole, few in zip(
                    answers(image, sentences, shown),
                    answers(image, sentences, shown, "--no-count")):
                if whole[1] != few[1]:
                    sys.exit(f"seed {seed}: {whole} {few}\n"
                             + source.read_text())
                partial += few[0].endswith("+")
    print(f"agreed on {partial} sentences whose parses were not all built")


main(*map(int, sys.argv[1:]))
