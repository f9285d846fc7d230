"""What a parse is, by brute force.

Every order of every rule is tried over every split of the sentence. Each whole
tree is then unified, and only after that is LP looked at. Nothing here is
shared with the engine.
"""

import collections
import dataclasses
import functools
import itertools

from graphs import Clash, Graph, Signature, tags_in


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
    arrow: str = ""  # For a lexical rule, "->" or "from".

    def descriptions(self):
        daughters = [[] if isinstance(d, str) else d for d in self.daughters]
        arguments = [each for _, given in self.goals for each in given]
        return [self.mother, *daughters, *arguments]

    def is_word(self):
        return (len(self.daughters) == 1 and isinstance(self.daughters[0], str)
                and not self.repeats)

    def is_phrase(self, children):
        return bool(children) and not self.is_word() and not self.arrow

    def takes(self, tree):
        return not self.arrow or tree[0].is_word() or tree[0].arrow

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
    principles: list = ()  # Rule, with the right side as its daughter


def cons(first, rest):
    return [("avm", [("FIRST", [("tag", first)]), ("REST", [("tag", rest)])])]


APPEND = [
    Rule([], [[("type", ["nil"])], [("tag", "b")], [("tag", "b")]], [], []),
    Rule([], [cons("x", "a"), [("tag", "b")], cons("x", "c")], [],
         [("++", [[("tag", name)] for name in "abc"])])]


class Checker:
    MAX_TREES = 600

    def __init__(self, grammar):
        self.grammar = grammar
        self.sig = Signature(grammar.types, grammar.closed)
        self.orders = {rule: self.distinct_orders(rule)
                       for rule in grammar.rules}
        self.lp = self.close([(a, b, bool({*tags_in(a)} & {*tags_in(b)}))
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
        graph = Graph(self.sig)
        roots, later = graph.build_later(rule.descriptions(), {})
        count = len(rule.daughters)
        pairs = list(itertools.permutations(range(count), 2))
        marks = [(d if isinstance(d, str) else None, i in rule.liberated,
                  i in rule.adjacent, i if i in fixed else None,
                  [what for what, _ in later[1 + i]])
                 for i, d in enumerate(rule.daughters)]

        def nodes(trade):
            return [node for i in [0, *(1 + i for i in trade),
                                   *range(1 + count, len(roots))]
                    for node in sum((own for _, own in later[i]), [roots[i]])]

        def is_trade(trade):
            written, moved = nodes(range(count)), nodes(trade)
            return (marks == [marks[i] for i in trade]
                    and all(rule.precedes(i, j)
                            == rule.precedes(trade[i], trade[j])
                            for i, j in pairs)
                    and graph.subsumes(written, graph, moved)
                    and graph.subsumes(moved, graph, written))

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
                    if self.category(tree[0].mother) & self.category(daughter)
                    and rule.takes(tree)]
            for later in options and self.fill(rule, order[1:], rest[end:],
                                               whole, found):
                yield from ((option, *later) for option in options)

    def category(self, description):
        return self.sig.union(description[0][1])

    def place(self, tree, graph, sisters, goals):
        rule, order, children = tree
        roots, later = graph.build_later(rule.descriptions(), {})
        row = []
        for index, child in zip(order, children):
            row.append(child if isinstance(child, str) else roots[1 + index])
            if not isinstance(child, str):
                graph.unify(row[-1], self.place(child, graph, sisters, goals))
        sisters += itertools.combinations(row, 2)
        goals += self.goals_at(rule, roots, sum(later, []), (len(goals),))
        return roots[0]

    @staticmethod
    def goals_of(rule, roots, later, name):
        """Each is its name, what is to hold, and of which nodes."""
        arguments = iter(roots[1 + len(rule.daughters):])
        calls = [(relation, [next(arguments) for _ in given])
                 for relation, given in rule.goals]
        return [((*name, index), *goal)
                for index, goal in enumerate(later + calls)]

    def goals_at(self, rule, roots, later, name):
        """Those of a node of the tree, which has all principles too."""
        later = later + [(each, roots[:1]) for each in self.grammar.principles]
        if rule.arrow == "from":
            alone, (mother,) = self.built([rule.mother])
            later.append((alone.changes(mother, rule.mother), roots[:2]))
        return self.goals_of(rule, roots, later, name)

    def can_run(self, graph, what, arguments):
        if isinstance(what, Rule):
            patterns = [[what.mother]]
        elif what == "++":
            return any(graph.kind[graph.find(node)] <= self.sig.sets[kind]
                       for node in arguments[::2] for kind in ("nil", "cons"))
        elif isinstance(what, str):
            patterns = self.grammar.waits.get(what, [[]])
        else:
            return isinstance(what, list)
        return any(pattern.subsumes(roots, graph, arguments)
                   for pattern, roots in map(self.built, patterns))

    def ways(self, what):
        """For each way, what its arguments have to be, and its goals."""
        if isinstance(what, Rule):
            return [Rule([], [what.mother + what.daughters[0]], [],
                         what.goals)]
        if isinstance(what, list):
            count = len(tags_in([("or", what)]))
            return [Rule([], [each, *([("tag", i)] for i in range(count))],
                         [], []) for each in what]
        return APPEND if what == "++" else self.grammar.clauses[what]

    def still_waits(self, graph, goal):
        _, what, nodes = goal
        if not isinstance(what, Rule):
            return True
        fitted = graph.attempt(lambda g: g.describe(nodes[0], what.mother, {}))
        return bool(fitted) and fitted.holds()

    def prove(self, graph, goals, proof=frozenset()):
        """Each proof, with its graph and whether a goal still waits."""
        graph = graph and graph.resolve()
        if not graph:
            return
        for goal in goals:
            name, what, arguments = goal
            if not self.can_run(graph, what, arguments):
                continue
            for index, clause in enumerate(self.ways(what)):
                after = graph.copy()
                try:
                    roots, later = after.build_later(clause.descriptions(), {})
                    for parameter, argument in zip(roots[1:], arguments):
                        after.unify(parameter, argument)
                except Clash:
                    continue
                rest = [other for other in goals if other is not goal]
                yield from self.prove(
                    after,
                    self.goals_of(clause, roots, sum(later, []), name) + rest,
                    proof if isinstance(what, Rule)
                    else proof | {(name, index)})
            return
        for goal in goals:
            _, what, nodes = goal
            if isinstance(what, tuple):
                yield from self.prove(
                    graph.attempt(lambda g: g.carry(nodes[0], what, nodes[1])),
                    [other for other in goals if other is not goal], proof)
                return
        yield proof, graph, any(
            self.still_waits(graph, each) for each in goals)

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
                tags = {}
                rooted = graph.attempt(lambda g: g.describe(root, start, tags))
                own = [((repr(what), index), what, nodes) for
                       index, (what, nodes)
                       in enumerate(tags.get("later", []))]
                for proof, final, waits in self.prove(rooted, goals + own):
                    verdict = self.judge(final, sisters)
                    if verdict != "violated":
                        proofs[proof].append((self.cost(tree, final, sisters),
                                              verdict or waits))
            for ways in proofs.values():
                every.append(min(cost for cost, _ in ways))
                settled += sorted(cost for cost, is_pending in ways
                                  if not is_pending)[:1]
        return sorted(every), sorted(settled)
