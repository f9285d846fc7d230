"""Checks each claim of turun --why against the brute-force checker.

usage: claims.py [--free] [--theory] FIRST-SEED COUNT
"""

import collections
import itertools
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from checker import Checker, TooMany
from compare import Mismatch, expect, run, split_flags
from domains import DomainChecker
from graphs import Graph
from printing import show_grammar
from random_grammar import WORDS
from theory import maker_for

PHRASE = re.compile(r'(would-be )?(\b(?:c\d|e)) "([a-c. ]*)"')
LINE = r"\(random.tug:(\d+)\)"
CLASH = re.compile(r"(?:rule .*?" + LINE + r' cannot take .*?"(.*)": )?'
                   r"(?:.*: )?(?:(\S+) cannot be both )?(\S+) and (\S+)"
                   r"(?: do not unify)?")
ORIGIN = re.compile(r"(\S+)(?:, which)? comes (?:in part )?from .*?" + LINE
                    + r"(?:.*, which says (\S+)$)?")


def alternatives_in(parts):
    """The descriptions that stand in an 'or', at any depth."""
    if not isinstance(parts, (list, tuple)):
        return
    if len(parts) == 2 and parts[0] == "or":
        yield from parts[1]
    for part in parts:
        yield from alternatives_in(part)


class Judge:
    def __init__(self, checker, text, seen, follows_values):
        self.follows_values = follows_values
        self.checker, self.seen, grammar = checker, seen, checker.grammar
        self.sig = self.checker.sig
        lines = list(enumerate(text.splitlines(), 1))
        self.rules = dict(zip(
            (number for number, line in lines
             if line.startswith(("rule", "word", "empty", "lexical"))),
            grammar.rules))
        self.principles = dict(zip(
            (number for number, line in lines if line.startswith("principle")),
            grammar.principles))

    def check(self, what, holds):
        expect(what, bool(holds), True)
        self.seen[what] += 1

    def kind(self, name):
        """None for a type that the compiler added."""
        names = name.strip("`").split("|")
        return (self.sig.union(names) if set(names) <= self.sig.sets.keys()
                else None)

    def is_phrase(self, name, text):
        return any(self.checker.category(tree[0].mother) & self.kind(name)
                   for tree in self.checker.phrases(tuple(
                       text.replace("...", "").split())))

    def says(self, rule, kind):
        graph, _ = self.checker.built(rule.descriptions())
        for alternative in alternatives_in(rule.descriptions()):
            graph = graph.attempt(
                lambda g: g.describe(g.new(), alternative, {})) or graph
        return [node for node in range(len(graph.link))
                if graph.kind[graph.find(node)] <= kind]

    def place(self, tree, graph, uses):
        """As Checker.place, but notes where each rule's nodes begin."""
        rule, order, children = tree
        uses.append((rule, len(graph.link)))
        roots = graph.build(rule.descriptions())
        for index, child in zip(order, children):
            if not isinstance(child, str):
                mother = self.place(child, graph, uses)[0]
                graph.unify(roots[1 + index], mother)
        return roots

    def gives(self, tree, root, path, source, kind):
        """Whether a use of the source in the tree gives the path its type."""
        def linked(graph):
            uses = []
            node = self.place(tree, graph, uses)[root]
            for feature in path:
                node = graph.arcs[graph.find(node)].get(feature)
                if node is None:
                    return
            found.extend(
                graph.find(first + own) == graph.find(node)
                for rule, first in uses if rule is source
                for own in self.says(rule, kind))

        found = []
        Graph(self.sig).attempt(linked)
        return any(found)

    def flows(self, words, rule, daughter, path, source, kind):
        """Whether it reaches the clash from the daughter or from before it.

        A value may also come by another path that the rule joins to this one.
        """
        paths = [path, ["F"], ["G"], ["K"], ["H"], ["H", "IN"], ["H", "OUT"]]
        trees = [(tree, 0) for tree in self.checker.trees(daughter)]
        for start, end in itertools.combinations_with_replacement(
                range(len(words) + 1), 2):
            if words[end:end + len(daughter)] != daughter:
                continue
            for order in self.checker.orders[rule]:
                for count, index in enumerate(order):
                    trees += [((rule, order, sisters), 1 + index)
                              for sisters in self.checker.fill(
                                  rule, order[:count], words[start:end],
                                  None, [])]
        return any(self.gives(tree, root, each, source, kind)
                   for tree, root in trees for each in paths)

    def origins(self, words, cause, alone):
        clash = (CLASH.fullmatch(cause["text"])
                 if cause["kind"] in ("clash", "start") else None)
        if clash and self.kind(clash[4]) and self.kind(clash[5]):
            self.check("clashes",
                       not self.kind(clash[4]) & self.kind(clash[5]))
        for index, detail in enumerate(cause["details"]):
            match = ORIGIN.search(detail)
            kind = match and self.kind(match[3] or match[1])
            source = kind and {**self.rules, **self.principles}.get(
                int(match[2]))
            if not source:
                continue
            self.check("types of origins", self.says(source, kind))
            if not clash or not clash[1] or not self.follows_values:
                continue
            rule, daughter = self.rules[int(clash[1])], tuple(clash[2].split())
            if len(rule.daughters) > 3:  # A later sister may be its key.
                continue
            self.check("places of origins", source is rule or any(
                words[max(0, end - len(daughter)):end] == daughter
                for end in range(cause["spans"][index][1], len(words) + 1)))
            if alone and not self.checker.grammar.clauses:
                path = clash[3].split(".") if clash[3] else []
                self.check("flows of values", self.flows(
                    words, rule, daughter, path, source, kind))

    def repairs(self, words, cause):
        start, end = (cause["spans"] or [(0, 0)])[0]
        if cause["kind"] == "extra":
            self.check("extra words",
                       self.checker.parses(words[:start] + words[end:])[0])
        if match := re.search(r'missing (\w+) .* with "(.)"', cause["text"]):
            at = start if match[1] == "before" else end
            self.check("missing words", self.checker.parses(
                words[:at] + (match[2],) + words[at:])[0])
        for new, old in re.findall(r'with "(.)" for "(.)"', str(cause)):
            self.check("forms", any(
                self.checker.parses(words[:at] + (new,) + words[at + 1:])[0]
                for at, word in enumerate(words) if word == old))

    def cause(self, words, cause, alone):
        text = cause["text"]
        named = [text] + cause["details"] * (cause["kind"] == "fragments")
        for would_be, name, span in PHRASE.findall("\n".join(named)):
            if not would_be:
                self.check("phrases", self.is_phrase(name, span))
        if "spans the sentence" in text:
            self.check("spans", bool(self.checker.phrases(words))
                       != text.startswith("no phrase"))
        if cause["kind"] == "principle":
            left = self.principles[int(re.search(LINE, text)[1])].mother
            for _, name, _ in PHRASE.findall(text):
                self.check("principles",
                           self.kind(name) & self.checker.category(left))
        if cause["kind"] == "swap":
            (a, b), (c, d) = cause["spans"]
            self.check("swaps", self.checker.parses(
                words[:a] + words[c:d] + words[b:c] + words[a:b]
                + words[d:])[0])
        self.repairs(words, cause)
        if cause["kind"] == "gap" and "moved out" in text:
            self.check("gaps", any(
                self.checker.parses(moved)[0]
                for moved in set(itertools.permutations(words))))
        if cause["kind"] == "ambiguity":
            part = sum((words[start:end] for start, end in cause["spans"]), ())
            over = {tree[0] for tree in self.checker.phrases(part)}
            for line in re.findall(LINE, "\n".join(cause["details"])):
                if int(line) in self.rules:
                    self.check("partings", self.rules[int(line)] in over)
        self.origins(words, cause, alone)


def check(seed, folder, seen, flags):
    maker = maker_for(flags)(seed)
    grammar = maker.grammar()
    source, image = folder / "random.tug", folder / "random.img"
    source.write_text(show_grammar(grammar, maker.hints()))
    if subprocess.run(["tuc", source, "-o", image],
                      capture_output=True).returncode:
        return
    judge = Judge((DomainChecker if "--free" in flags else Checker)(grammar),
                  source.read_text(), seen, follows_values=not flags)
    sentences = [" ".join(words) for length in (1, 2, 3)
                 for words in itertools.product(WORDS, repeat=length)]
    for line in run("turun", "--why", "--format=json", "--max-parses=1", image,
                    text="\n".join(sentences)).splitlines():
        result = json.loads(line)
        causes = result.get("why", [])
        faults = [each for each in causes if each["kind"] != "fragments"]
        for cause in causes:
            try:
                judge.cause(tuple(result["tokens"]), cause, len(faults) == 1)
            except TooMany:
                return
            except Mismatch as error:
                raise Mismatch(f"{result['sentence']}: {cause}: {error}")


def main(*arguments):
    flags, (first, count) = split_flags(arguments)
    seen = collections.Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(int(first), int(first) + int(count)):
            try:
                check(seed, Path(scratch), seen, flags)
            except Mismatch as error:
                print(Path(scratch, "random.tug").read_text())
                print(f"seed {seed} says what is false: {error}")
                return 1
    print("true:", *(f"{n} {what}," for what, n in sorted(seen.items())))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
