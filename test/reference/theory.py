"""Adds principles, shorthands and a lexical rule to a random grammar."""

from checker import Rule
from graphs import Graph, inside
from random_grammar import CATEGORIES, FreeMaker, Maker, listed, typed


class Theory:
    def wants_lists(self):
        return self.chance(.4)

    def is_sound(self, descriptions):
        """The compiler wants each alternative to be well-typed too."""
        descriptions = [d for d in descriptions if not isinstance(d, str)]
        built = Graph(self.sig).attempt(lambda g: g.build(descriptions))
        return built and all(
            self.is_sound([inner]) for each in descriptions
            for term in each for inner in inside(*term))

    def alternatives(self, make):
        return [("or", [make() for _ in range(self.random.choice([2, 2, 3]))])]

    def varied_value(self, feature, value):
        if any(what == "each" for what, _ in value):
            return value
        if feature == "L" and self.chance(.4):
            parts = [[("tag", "l")], self.random.choice([
                [("tag", "m")], listed([self.atom()], typed("nil"))])]
            return [("append", self.random.sample(parts, 2))]
        if feature == "L":
            return value
        if feature == "H":
            return (self.alternatives(lambda: self.value("H", 0, 1))
                    if self.chance(.15) else self.varied(value))
        if self.chance(.1):
            return self.alternatives(lambda: self.value(feature, .3, 1))
        if value[0][0] == "type" and self.chance(.25):
            return [("not", self.random.choice(["on", "off", "p", "pq1"]))]
        return value

    def varied(self, description):
        return [(what, [(feature, self.varied_value(feature, value))
                        for feature, value in content]
                 if what == "avm" else content)
                for what, content in description]

    def varied_category(self, description):
        if isinstance(description, str):
            return description
        if len(description) > 1 or self.chance(.6):
            return self.varied(description)
        names = description[0][1]
        return [("hint", names)] + self.alternatives(lambda: self.category(
            [self.random.choice(names)], .4, density=.5))

    def vary(self, rule):
        """Daughters that were alike stay so."""
        for _ in range(5):
            made = {id(each): self.varied_category(each)
                    for each in rule.daughters}
            new = Rule(**{**vars(rule), "daughters": [
                made[id(each)] for each in rule.daughters],
                "mother": self.varied_category(rule.mother)})
            if self.is_sound(new.descriptions()):
                return new
        return rule

    def principle(self, spares_box):
        left = self.category(self.random.choice(
            [["cat"], ["cat"], ["c0"], ["c1"], ["c2", "c3"], ["c3"], ["e"]]),
            .25, density=.8)
        right = self.varied(self.category(["cat"], .45, density=.7))
        right[1:] = [("avm", [(feature, value) for feature, value in avm
                              if feature != "L"
                              and not (spares_box and feature == "H")])
                     for _, avm in right[1:]]
        return Rule(left, [right], [], self.goals(.25))

    def lexical_rule(self):
        """It turns a value off, and so cannot take its own result."""
        def at(path, value):
            for feature in reversed(path):
                value = [("avm", [(feature, value)])]
            return value

        path = self.random.choice([["F"], ["G"], ["H", "OUT"]])
        names = self.random.choice([["cat"], ["cat"], ["c1"]])
        return Rule(typed(*names) + at(path, typed("off")),
                    [typed(*CATEGORIES[:2]) + at(path, typed("on"))], [False],
                    [], arrow=self.random.choice(["from"] * 4 + ["->"]
                                                 * (names == ["c1"])))

    def sound(self, make):
        while not self.is_sound((made := make()).descriptions()):
            pass
        return made

    def grammar(self):
        grammar = super().grammar()
        grammar.rules = [self.vary(rule) if self.chance(.6) else rule
                         for rule in grammar.rules]
        for index, start in enumerate(grammar.starts):
            varied = self.varied(start)
            if self.chance(.5) and self.is_sound([varied]):
                grammar.starts[index] = varied
        # What 'from' keeps goes by the types that the daughter has at the
        # time. The checker sees them only in the whole tree, so nothing may
        # narrow them later.
        has_lexical = not self.closed and self.chance(.5)
        if has_lexical:
            grammar.rules.insert(5, self.sound(self.lexical_rule))
        grammar.principles = [self.sound(lambda: self.principle(has_lexical))
                              for _ in range(self.random.randint(0, 3))]
        return grammar


class TheoryMaker(Theory, Maker):
    pass


class FreeTheoryMaker(Theory, FreeMaker):
    pass


def maker_for(flags):
    if "--theory" in flags:
        return FreeTheoryMaker if "--free" in flags else TheoryMaker
    return FreeMaker if "--free" in flags else Maker
