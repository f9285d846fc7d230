"""What a parse is, by brute force.

Every order of every rule is tried over every split of the sentence. Each whole
tree is then unified, and only after that is LP looked at. Nothing here is
shared with the engine.
"""

import collections
import dataclasses
import functools
import itertools

from graphs import Clash, Graph, Signature


class TooMany(Exception):
    pass


@dataclasses.dataclass(eq=False)
class Rule:
    """Also a word (one terminal), an empty category, or a clause."""
    mother: list
    daughters: list  # Descriptions, and strings for terminals.
    chained: list  # For each daughter, whether '<' comes before it.
    goals: list  # (relation, [description, ...])
    cost: float = 0
    # For the daughters that have them: "?", "*" or "+"; "~"; "<<" before it.
    repeats: dict = dataclasses.field(default_factory=dict)
    liberated: frozenset = frozenset()
    adjacent: frozenset = frozenset()

    def descriptions(self):
        daughters = [[] if isinstance(d, str) else d for d in self.daughters]
        arguments = [each for _, given in self.goals for each in given]
        return [self.mother, *daughters, *arguments]

    def is_word(self):
        return (len(self.daughters) == 1 and isinstance(self.daughters[0], str)
                and not self.repeats)

    def is_phrase(self, children):
        return bool(children) and not self.is_word()

    def precedes(self, i, j):
        return i < j and all(self.chained[i + 1:j + 1])


@dataclasses.dataclass
class Grammar:
    types: dict
    closed: bool
    close_lp: bool
    rules: list
    starts: list
    lp: list  # (before, after)
    clauses: dict  # relation -> [Rule, with the head as its daughters]
    waits: dict  # relation -> [[description, ...]]
    soft: list = ()  # (before, after, cost)


def tags_in(description):
    if isinstance(description, str):
        return set()
    found = {content for what, content in description if what == "tag"}
    return found.union(*(tags_in(value) for what, content in description
                         if what == "avm" for _, value in content))


class Checker:
    MAX_TREES = 600

    def __init__(self, grammar):
        self.grammar = grammar
        self.sig = Signature(grammar.types, grammar.closed)
        self.orders = {rule: self.distinct_orders(rule)
                       for rule in grammar.rules}
        self.lp = self.close([(a, b, bool(tags_in(a) & tags_in(b)))
                              for a, b in grammar.lp])
        self.trees = functools.cache(self.trees)
        self.phrases = functools.cache(self.phrases)
        self.tried = 0

    def built(self, descriptions):
        graph = Graph(self.sig)
        return graph, graph.build(descriptions)

    def alike(self, a, b):
        if isinstance(a, str) or isinstance(b, str):
            return a == b
        (ga, ra), (gb, rb) = self.built([a]), self.built([b])
        ga, gb = ga.resolve() or ga, gb.resolve() or gb
        return ga.subsumes(ra, gb, rb) and gb.subsumes(rb, ga, ra)

    def close(self, rules):
        """Sets has_cycle, and returns the rules that hold."""
        pairs = [(a, b) for a, b, linked in rules if not linked]
        written = len(pairs)
        for a, b in pairs:  # Grows as it goes.
            for c, d in pairs[:written]:
                if self.alike(b, c) and not any(
                        self.alike(a, x) and self.alike(d, y)
                        for x, y in pairs):
                    pairs.append((a, d))
        self.has_cycle = any(self.alike(a, b) for a, b in pairs)
        derived = pairs[written:] if self.grammar.close_lp else []
        return rules + [(a, b, False) for a, b in derived]

    def trades(self, rule, fixed=()):
        """The ways for daughters to change places that leave the rule."""
        graph, roots = self.built(rule.descriptions())
        count = len(rule.daughters)
        pairs = list(itertools.permutations(range(count), 2))
        marks = [(d if isinstance(d, str) else None, i in rule.liberated,
                  i in rule.adjacent, i if i in fixed else None)
                 for i, d in enumerate(rule.daughters)]

        def is_trade(trade):
            moved = [roots[0], *(roots[1 + i] for i in trade),
                     *roots[1 + count:]]
            return (marks == [marks[i] for i in trade]
                    and all(rule.precedes(i, j)
                            == rule.precedes(trade[i], trade[j])
                            for i, j in pairs)
                    and graph.subsumes(roots, graph, moved)
                    and graph.subsumes(moved, graph, roots))

        return list(filter(is_trade, itertools.permutations(range(count))))

    def distinct_orders(self, rule):
        """One of each set of orders that differ by trading like daughters."""
        trades = self.trades(rule)
        return sorted({
            min(tuple(trade[i] for i in order) for trade in trades)
            for order in itertools.permutations(range(len(rule.daughters)))
            if not any(rule.precedes(j, i)
                       for i, j in itertools.combinations(order, 2))})

    def trees(self, words):
        """The trees over words whose unifications succeed.

        The random grammars have no rule that can feed itself without taking a
        word, and list their rules so that one pass finds all the rest.
        """
        found = []
        for rule in self.grammar.rules:
            for order in self.orders[rule]:
                for children in self.fill(rule, order, words, words, found[:]):
                    tree = (rule, order, children)
                    if Graph(self.sig).attempt(
                            lambda g: self.place(tree, g, [], [])):
                        found.append(tree)
                    self.tried += 1
                    if self.tried > self.MAX_TREES:
                        raise TooMany
        return found

    def fill(self, rule, order, rest, whole, found):
        if not order:
            if not rest:
                yield ()
            return
        daughter = rule.daughters[order[0]]
        for end in range(len(rest) + 1):
            part = rest[:end]
            if isinstance(daughter, str):
                options = [daughter] if part == (daughter,) else []
            else:
                options = [
                    tree for tree in (found if part == whole
                                      else self.trees(part))
                    if self.category(tree[0].mother) & self.category(daughter)]
            for later in options and self.fill(rule, order[1:], rest[end:],
                                               whole, found):
                yield from ((option, *later) for option in options)

    def category(self, description):
        return self.sig.union(description[0][1])

    def place(self, tree, graph, sisters, goals):
        rule, order, children = tree
        roots = graph.build(rule.descriptions())
        row = []
        for index, child in zip(order, children):
            row.append(child if isinstance(child, str) else roots[1 + index])
            if not isinstance(child, str):
                graph.unify(row[-1], self.place(child, graph, sisters, goals))
        sisters += itertools.combinations(row, 2)
        goals += self.goals_of(rule, roots, (len(goals),))
        return roots[0]

    @staticmethod
    def goals_of(rule, roots, name):
        arguments = iter(roots[1 + len(rule.daughters):])
        return [((*name, index), relation, [next(arguments) for _ in given])
                for index, (relation, given) in enumerate(rule.goals)]

    def can_run(self, graph, relation, arguments):
        patterns = map(self.built, self.grammar.waits.get(relation, [[]]))
        return any(pattern.subsumes(roots, graph, arguments)
                   for pattern, roots in patterns)

    def prove(self, graph, goals, proof=frozenset()):
        """Each proof, with its graph and whether a goal still waits."""
        graph = graph.resolve()
        if not graph:
            return
        for goal in goals:
            name, relation, arguments = goal
            if not self.can_run(graph, relation, arguments):
                continue
            for index, clause in enumerate(self.grammar.clauses[relation]):
                after = graph.copy()
                try:
                    roots = after.build(clause.descriptions())
                    for parameter, argument in zip(roots[1:], arguments):
                        after.unify(parameter, argument)
                except Clash:
                    continue
                rest = [other for other in goals if other is not goal]
                yield from self.prove(
                    after, self.goals_of(clause, roots, name) + rest,
                    proof | {(name, index)})
            return
        yield proof, graph, bool(goals)

    def compare(self, graph, before, after, linked, first, second):
        """One of "violated", "pending" and None."""
        pairs = [(before, second), (after, first)]
        if any(side != sister for side, sister in pairs
               if isinstance(side, str) or isinstance(sister, str)):
            return None
        pairs = [pair for pair in pairs if not isinstance(pair[0], str)]

        def describe(target, nodes):
            tags = {}
            return [target.describe(node, side, tags if linked else {})
                    for node, (side, _) in zip(nodes, pairs)]

        nodes = [sister for _, sister in pairs]
        instance = graph.attempt(lambda g: describe(g, nodes))
        if not instance or not instance.holds():
            return None
        pattern = Graph(self.sig)
        roots = describe(pattern, [pattern.new() for _ in pairs])
        return ("violated" if pattern.subsumes(roots, graph, nodes)
                else "pending")

    def judge(self, graph, sisters):
        """The worst that the hard rules say."""
        verdict = None
        for rule, pair in itertools.product(self.lp, sisters):
            verdict = self.compare(graph, *rule, *pair) or verdict
            if verdict == "violated":
                break
        return verdict

    def cost(self, tree, graph, sisters):
        def of_rules(tree):
            return 0 if isinstance(tree, str) else (
                tree[0].cost + sum(map(of_rules, tree[2])))

        return of_rules(tree) + sum(
            cost for before, after, cost in self.grammar.soft
            for pair in sisters
            if self.compare(graph, before, after, True, *pair) == "violated")

    def phrases(self, words):
        """The trees over words that hold by themselves, whatever the start."""
        def holds(tree):
            graph, sisters, goals = Graph(self.sig), [], []
            self.place(tree, graph, sisters, goals)
            return any(self.judge(final, sisters) != "violated"
                       for _, final, _ in self.prove(graph, goals))

        return list(filter(holds, self.trees(words)))

    def parses(self, words):
        """The sorted costs of the parses, and of those not pending."""
        every, settled = [], []
        for tree in self.trees(tuple(words)):
            graph, sisters, goals = Graph(self.sig), [], []
            root = self.place(tree, graph, sisters, goals)
            proofs = collections.defaultdict(list)
            for start in self.grammar.starts:
                rooted = graph.attempt(lambda g: g.describe(root, start, {}))
                for proof, final, waits in (self.prove(rooted, goals)
                                            if rooted else ()):
                    verdict = self.judge(final, sisters)
                    if verdict != "violated":
                        proofs[proof].append((self.cost(tree, final, sisters),
                                              verdict or waits))
            for ways in proofs.values():
                every.append(min(cost for cost, _ in ways))
                settled += sorted(cost for cost, is_pending in ways
                                  if not is_pending)[:1]
        return sorted(every), sorted(settled)
