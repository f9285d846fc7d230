"""Small random grammars with shared values."""

import random

from checker import Grammar, Rule
from graphs import Graph, Signature

WORDS = ["a", "b", "c"]
CATEGORIES = ["c0", "c1", "c2", "c3"]
PATHS = ["F", "G", "H.IN", "H", "L", "L.FIRST", "K"]


def typed(*names):
    return [("type", list(names))]


def listed(items, tail):
    for item in reversed(items):
        tail = typed("cons") + [("avm", [("FIRST", item), ("REST", tail)])]
    return tail


class Maker:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.closed = self.chance(.25)
        self.has_goals = self.chance(.3)
        self.has_lists = self.has_goals or self.wants_lists()
        self.types = self.make_types()
        self.sig = Signature(self.types, self.closed)

    def chance(self, probability):
        return self.random.random() < probability

    def wants_lists(self):
        return False

    def make_types(self):
        value = typed("v")
        types = {
            "top": ([], []), "v": (["top"], []),
            "on": (["v"], []), "off": (["v"], []),
            # Without a greatest lower bound, until the compiler adds one.
            "p": (["v"], []), "q": (["v"], []),
            "pq1": (["p", "q"], []), "pq2": (["p", "q"], []),
            "list": (["top"], []), "nil": (["list"], []),
            "cons": (["list"], [("FIRST", typed("top")),
                                ("REST", typed("list"))]),
            "box": (["top"], [("IN", value), ("OUT", value)]),
            "box1": (["box"], [("IN", typed("on"))]
                     + [("OUT", typed("on"))] * self.chance(.5)),
            "box2": (["box"], [("IN", typed("off", "p")),
                               ("OUT", typed("off"))]),
            "cat": (["top"], [("F", value), ("G", value), ("H", typed("box"))]
                    + [("L", typed("list"))] * self.has_lists),
        }
        tied = value + [("tag", "t")]
        for name in ["e", *CATEGORIES]:
            types[name] = (["cat"], self.random.choice(
                [[]] * 6 + [[("F", typed("on"))], [("F", tied), ("G", tied)]]))
        # A feature with two introducers.
        for name, values in ("c0", ["on", "off"]), ("c1", ["on", "p"]):
            types[name] = (["cat"], types[name][1] + [("K", typed(*values))])
        return types

    def atom(self):
        return typed(*self.random.choice(
            [["on"], ["off"]] * 5 + [["p"], ["q"], ["on", "pq1"]]))

    def value(self, feature, tags, filled):
        if feature == "L":
            if self.chance(tags):
                return [("tag", "l")]
            return listed([self.atom()
                           for _ in range(self.random.randrange(3))],
                          typed(self.random.choice(["nil", "nil", "list"])))
        if feature == "H":
            if self.chance(tags / 2):
                return [("tag", "h")]
            if self.chance(.25):
                return typed(self.random.choice(["box1", "box2"]))
            inner = self.random.choice(["IN", "OUT"])
            return [("avm", [(inner, self.value(inner, tags, filled))])]
        if self.chance(tags):
            return [("tag", self.random.choice("112"))]
        return self.atom() if self.chance(filled) else typed("v")

    def category(self, names, tags, filled=1.0, density=1.0):
        shares = {"F": .75, "G": .35, "H": .5 if self.closed else .15,
                  "L": .7 * self.has_lists,
                  "K": .2 * (set(names) <= {"c0", "c1"})}
        avm = [(feature, self.value(feature, tags, filled))
               for feature, share in shares.items()
               if self.chance(share * density)]
        return typed(*names) + [("avm", avm)] * bool(avm)

    def goals(self, probability):
        if not self.has_goals or not self.chance(probability):
            return []
        one, two = [("tag", "1")], [("tag", "2")]
        return [self.random.choice([
            ("pair", [one, two]), ("late", [one, two]),
            ("member", [self.random.choice([one, self.atom()]),
                        [("tag", "l")]])])]

    def rule(self, rank):
        count = self.random.choice([1, 2, 2, 2, 2, 3, 3])
        # With one daughter that takes words, it has to be of a lower category.
        highest = rank if count > 1 else rank - 1
        daughters = []
        for _ in range(count):
            names = self.random.sample(CATEGORIES[:highest + 1],
                                       1 + (highest > 0 and self.chance(.4)))
            if count > 1 and self.chance(.1):
                daughters.append(self.random.choice(WORDS))
            elif daughters and self.chance(.2):
                daughters.append(daughters[-1])
            else:
                daughters.append(self.category(names, .85))
        if self.chance(.15):
            daughters.append(self.category(["e"], .85))
        chained = [index > 0 and self.chance(.25)
                   for index in range(len(daughters))]
        return Rule(self.category([CATEGORIES[rank]], .9), daughters, chained,
                    self.goals(.4))

    def keyed_rule(self):
        """Only the first daughter tells the other three apart."""
        def daughter(name, avm):
            return typed(*name) + [("avm", avm)]

        one, two, three = ([("tag", name)] for name in "123")
        key = daughter(self.random.choice([["c1"], ["c0", "c1"]]), [
            ("F", one), ("G", two), ("H", [("avm", [("IN", three)])])])
        others = [daughter(["c0"], [("F", tag)]) for tag in (one, two, three)]
        return Rule(self.category(["c3"], .9), [key, *others], [False] * 4, [])

    def word(self, text):
        names = [self.random.choice(["c0", "c0", "c1"])]
        return Rule(self.category(names, .15, .6, .8), [text], [False],
                    self.goals(.15))

    def lp_side(self, tags):
        if self.chance(.07):
            return self.random.choice(WORDS)
        names = self.random.choice([["cat"], ["cat"], ["c0"], ["c0"], ["c1"],
                                    ["c0", "c1"], ["c2"], ["e"]])
        return self.category(names, tags, density=.7)

    def lp_rule(self, earlier):
        tags = .6 if self.chance(.2) else 0
        first = (self.random.choice(earlier)[1]
                 if earlier and self.chance(.3) else self.lp_side(tags))
        return [first, self.lp_side(tags)]

    def well_typed(self, make, descriptions):
        while True:
            made = make()
            if Graph(self.sig).attempt(lambda g: g.build(
                    [d for d in descriptions(made)
                     if not isinstance(d, str)])):
                return made

    def relations(self):
        if not self.has_goals:
            return {}, {}
        head, tail = [("tag", "x")], [("tag", "t")]

        def facts():
            return [Rule([], [self.atom(), self.atom()], [], [])
                    for _ in range(self.random.randint(1, 3))]

        clauses = {
            "pair": facts() + [Rule([], [head, head], [], [])],
            "late": facts(),
            "member": [Rule([], [head, listed([head], [])], [], []),
                       Rule([], [head, listed([[]], tail)], [],
                            [("member", [head, tail])])]}
        waits = {"late": [[typed("on"), []], [typed("off"), []],
                          [head, head]],
                 "member": [[[], typed("nil")], [[], typed("cons")]]}
        return clauses, waits

    def grammar(self):
        def rule(make):
            return self.well_typed(make, Rule.descriptions)

        rules = [rule(lambda: Rule(self.category(["e"], 0, .6), [], [], []))]
        rules += [rule(lambda: self.word(text))
                  for text in WORDS + self.random.sample(WORDS, 1)]
        for rank in [1, 2, 2, 3] + [3] * self.random.randrange(2):
            rules.append(rule(lambda: self.rule(rank)))
        if self.chance(.15):
            rules[-3:] = [rule(self.keyed_rule)]
        lp = []
        for _ in range(self.random.randint(1, 3)):
            lp.append(self.well_typed(lambda: self.lp_rule(lp), list))
        starts = [self.well_typed(
            lambda: self.category(["c2", "c3"], .1, density=.8), lambda d: [d])
            for _ in range(1 + self.chance(.25))]
        return Grammar(self.types, self.closed, self.chance(.8), rules, starts,
                       lp, *self.relations())

    def hints(self):
        """Statements that may change the work, but never a result."""
        paths = [path for path in PATHS if self.chance(.4)
                 and (self.has_lists or not path.startswith("L"))]
        return ([f"restrictor {', '.join(paths)};"] * self.chance(.7)
                + [f"defer {self.random.choice('FGH')};"] * self.chance(.25))


class FreeMaker(Maker):
    """Adds schemata, domains and costs, each to some of its grammars."""

    def __init__(self, seed):
        super().__init__(seed)
        self.schemata = self.has_lists or self.chance(.5)
        self.domains = self.chance(.65)
        self.costs = self.chance(.5)

    def wants_lists(self):
        return self.chance(.3)

    def add_each(self, rule, index):
        """Some other part of the rule gets the list."""
        def without(description, feature):
            avm = [pair for _, pairs in description[1:] for pair in pairs]
            return [description[0],
                    ("avm", [pair for pair in avm if pair[0] != feature])]

        others = [i for i, each in enumerate(rule.daughters)
                  if i != index and not isinstance(each, str)]
        other = self.random.choice([None] + others * 2)
        holder = without(rule.mother if other is None
                         else rule.daughters[other], "L")
        holder[1][1].append(("L", [("tag", "l")]))
        if other is None:
            rule.mother = holder
        else:
            rule.daughters[other] = holder
        rule.daughters[index] = without(rule.daughters[index], "F")
        rule.daughters[index][1][1].append(("F", [("each", "l")]))

    def rule(self, rank):
        rule = super().rule(rank)
        # Further daughters may be missing, so they change no rank that the
        # others need. They take words, and so cannot repeat without end.
        for _ in range(self.random.choice([0, 1, 1, 2]) * self.schemata):
            index = self.random.randint(0, len(rule.daughters))
            if len(rule.daughters) == 4:
                break
            names = self.random.sample(CATEGORIES[:rank + 1], 1)
            rule.daughters.insert(index, self.category(
                self.random.choice([names, ["c0"], ["c0", "c1"]]), .6))
            rule.chained.insert(index, self.chance(.4))
            rule.repeats = {i + (i >= index): mark
                            for i, mark in rule.repeats.items()}
            rule.repeats[index] = self.random.choice("**?+")
        for index, mark in list(rule.repeats.items()):
            if mark == "*" and self.has_lists and self.chance(.7):
                del rule.repeats[index]
                self.add_each(rule, index)
        places = range(len(rule.daughters))
        for index, daughter in enumerate(rule.daughters):
            if daughter[0] == ("type", ["e"]) and self.chance(.3):
                rule.repeats[index] = "?"
        rule.chained[0] = False
        rule.liberated = frozenset(
            i for i in places if self.domains and self.chance(.55))
        rule.adjacent = frozenset(
            i for i in places if rule.chained[i] and self.chance(.4))
        return rule

    def grammar(self):
        grammar = super().grammar()
        if self.schemata and self.chance(.3):
            grammar.rules.insert(5, self.well_typed(
                lambda: Rule(self.category(["e"], .8),
                             [self.category(["c0"], .8)], [False], [],
                             repeats={0: self.random.choice("?*")}),
                Rule.descriptions))
        if self.chance(.4):
            grammar.lp.pop()
        if self.costs:
            for rule in grammar.rules:
                rule.cost = self.random.choice([0, 0, 0, .5, 1])
            grammar.soft = [
                (*self.well_typed(lambda: self.lp_rule([]), list),
                 self.random.choice([0, .25, 1, 2]))
                for _ in range(self.random.randint(1, 3))]
        return grammar
