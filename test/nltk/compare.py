"""Compares tug with NLTK on random grammars: counts, and the values of roots.

usage: compare.py values|logic FIRST-SEED COUNT
"""

import itertools
import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nltk
from nltk.sem import logic

ATOMS = ["a", "'a'", "b", "1", "True", "0", "False", "-0", "01", "'1'", "None",
         "'None'", r"'\x61'", r"'a\tb'", r"'a\11b'", r"r'a\tb'", r"'a\\tb'",
         r"u'\u0062'", '"""a"""', r"'\q'", r"'\\q'", "'a, b'", "''", "-2"]


class Values:
    """Joins, tuples and sets of atoms that Python may take to be equal."""

    def __init__(self, chance):
        self.chance = chance
        self.atoms = chance.sample(ATOMS, 3) + chance.choice(
            [["1", "True"], ["0", "False"], ["a", r"'\x61'"]])
        self.brackets = chance.choice(["()", "{}"])

    def value(self, variables=(), depth=0):
        pick = self.chance
        if depth > 1 or pick.random() < .45:
            return pick.choice([*self.atoms, *variables * 3])
        items = [self.value(variables, depth + 1)
                 for _ in range(pick.randint(depth == 0, 2))]
        joint = pick.choice([", ", " + "])
        inside = joint.join(items) + "," * (len(items) == 1) or "/"
        return self.brackets[0] + inside + self.brackets[1]

    def grammar(self):
        pick, (left, right) = self.chance, self.brackets
        yield from (f"W[F={self.value()}, {pick.choice(['+G', '-G', 'G=1'])}]"
                    f" -> '{word}'" for word in "aabbc")
        yield "W[G=0] -> 'c'"
        yield "W[F=a] -> 'a b' | ' c'"
        yield (f"P[F={left}?x + ?y{right}] -> W[F=?x] W[F=?y]")
        yield f"P[F={self.value(('?x', '?y'))}] -> W[F=?x] W[G=?y]"
        yield "P[F=?x] -> W[F=?x]"
        yield "S[V=?x] -> P[F=?x] P[F=?x]"
        yield "S[V=?x] -> W[G=?x] W[F=?x] W"
        yield f"S[V=?x] -> P[F={self.value(('?x',))}]"
        yield f"S[V={self.value(('?x',))}] -> P[F=?x]"

    @staticmethod
    def agrees(ours, theirs):
        # Which of 1 and True is shown depends on the order of unification.
        def plain(text):
            text = re.sub(r"True|(?<![\w)}])\+(?![?({])", "1", text)
            text = re.sub(r"False|-(?!\d)", "0", text)
            return sorted(re.sub(r"\?\w+", "?", text))

        return plain(ours) == plain(str(theirs))


class Logic:
    """Formulas with all of NLTK's operators, composed and compared."""

    def __init__(self, chance):
        self.chance = chance

    def formula(self, holes, depth, bound=()):
        pick = self.chance
        names = ["j", "john", "mary"][pick.random() < .8:] + [*bound] * 3
        if depth <= 0:
            return pick.choice(names + holes * 2)

        def part(*more):
            return self.formula(holes, depth - pick.randint(1, 2),
                                (*bound, *more))

        variable = pick.choice(["x", "x", "y", "j", "P", "e1"])
        head = pick.choice(["see", *holes * 2,
                            *(v for v in bound if v == "P")])
        return pick.choice([
            lambda: f"{head}(({part()}))",
            lambda: f"{head}(({part()}), {self.formula(holes, 0, bound)})",
            lambda: rf"\{variable}.{part(variable)}",
            lambda: rf"\x y.{part('x', 'y')}",
            lambda: rf"(\{variable}.({part(variable)}))(({part()}))",
            lambda: (pick.choice(["all", "exists", "some", "forall"])
                     + f" {variable}.{part(variable)}"),
            lambda: pick.choice(["-", "!", "not "]) + part(),
            lambda: f"({part()})",
            *[lambda: part() + pick.choice([
                " & ", " ^ ", " and ", " | ", " or ", " -> ", " implies ",
                " <-> ", " iff ", " = ", " == ", " != "]) + part()] * 3])()

    def grammar(self):
        plain = self.formula([], 1).replace("j", "k")
        yield from (f"W[F=<{self.formula([], 2)}>] -> '{word}'"
                    for word in "abc")
        yield rf"W[F=<\x.({plain})>] -> 'a'"
        yield rf"W[F=<\z.({plain})>] -> 'b'"
        yield "W[F=<see(john)>] -> 'c'"
        yield "P[F=<app(?a,?b)>] -> W[F=?a] W[F=?b]"
        yield f"P[F=<{self.formula(['?a', '?b'], 3)}>] -> W[F=?a] W[F=?b]"
        yield "P[F=?a] -> W[F=?a]"
        yield "S[V=?a] -> P[F=?a] P[F=?a]"
        yield f"S[V=<{self.formula(['?a'], 2)}>] -> P[F=?a]"
        yield rf"S[V=<yes>] -> P[F=<\u.({plain})>]"

    @staticmethod
    def agrees(ours, theirs):
        def shape(term, bound, free):
            if isinstance(term, logic.AbstractVariableExpression):
                name = term.variable
                if name in bound:
                    return bound[::-1].index(name)
                if isinstance(term, logic.ConstantExpression):
                    return name.name
                return "free", free.setdefault(name, len(free))
            if isinstance(term, logic.VariableBinderExpression):
                return type(term), shape(term.term, bound + [term.variable],
                                         free)
            parts = term.visit(lambda part: [part], lambda all: sum(all, []))
            shapes = [shape(part, bound, free) for part in parts]
            # NLTK prints a chain of & or of | without its brackets.
            if isinstance(term, (logic.AndExpression, logic.OrExpression)):
                shapes = [inner for each in shapes for inner in (
                    each[1:] if isinstance(each, tuple)
                    and each[0] is type(term) else [each])]
            return type(term), *shapes

        return (shape(Lenient().parse(ours[1:-1]), [], {})
                == shape(theirs, [], {}))


class Lenient(logic.LogicParser):
    """Reduction can put anything in the place of a predicate."""

    def attempt_ApplicationExpression(self, function, context):
        if not self.has_priority(logic.APP, context) or not self.at("("):
            return function
        return self.arguments(function)

    def handle_variable(self, name, context):
        variable = self.make_VariableExpression(name)
        return self.arguments(variable) if self.at("(") else variable

    def at(self, token):
        return self.inRange(0) and self.token(0) == token

    def arguments(self, function):
        while self.token() != ")":
            function = logic.ApplicationExpression(
                function, self.process_next_expression(logic.APP))
        return function


def shown(tree):
    value = tree["avm"].get("features", {}).get("V", {"type": "top"})
    text = value.get("expression", value.get("string", value.get("type")))
    return "?v" if text == "top" else text


def has_twins(trees):
    """Whether NLTK has trees that only the names of variables part."""
    def unnumbered(tree):
        return re.sub(r"\b([a-zA-Z])\d+", r"\1", repr(tree))

    return (len(set(map(repr, trees))) > len(set(map(unnumbered, trees)))
            or any(a == b for a, b in itertools.combinations(trees, 2)))


def compare(kind, seed, folder):
    """The number of trees that agreed, or what differs."""
    maker = kind(random.Random(seed))
    text = "\n".join(["%start S", *maker.grammar()]) + "\n"
    sentences = [words for length in (1, 2, 3)
                 for words in itertools.product("abc", repeat=length)]
    try:
        parser = nltk.FeatureChartParser(
            nltk.grammar.FeatureGrammar.fromstring(text))
        forests = {words: list(parser.parse(words)) for words in sentences}
    except (ValueError, RecursionError):
        return 0
    sentences = [words for words in sentences if not has_twins(forests[words])]
    wanted = [[tree.label()["V"] for tree in forests[words]]
              for words in sentences]
    source, image = folder / "random.fcfg", folder / "random.img"
    source.write_text(text)
    if seed % 3 == 0:
        printed = folder / "printed.tug"
        subprocess.run(["tuc", "-w", "--emit=tug", source, "-o", printed],
                       check=True)
        source = printed
    subprocess.run(["tuc", "-w", source, "-o", image], check=True)
    lines = subprocess.run(
        ["turun", "--exact", "--format=json", "--avm", "--max-parses=0", image,
         f"--strategy={'earley' if seed % 2 else 'auto'}"], check=True,
        input="\n".join(map(" ".join, sentences)), text=True,
        stdout=subprocess.PIPE).stdout.splitlines()
    for words, values, line in zip(sentences, wanted, lines, strict=True):
        ours = list(map(shown, json.loads(line)["parses"]))
        if len(ours) != len(values) or not all(
                any(kind.agrees(each, value) for each in ours)
                for value in values):
            return f"{text}{words}: tug has {ours}, and NLTK {values}"
    return sum(map(len, wanted))


def main(name, first, count):
    trees = 0
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(int(first), int(first) + int(count)):
            result = compare({"values": Values, "logic": Logic}[name], seed,
                             Path(scratch))
            if isinstance(result, str):
                print(f"seed {seed} differs:\n{result}")
                return 1
            trees += result
    print(f"agreed on {trees} trees")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
