"""What a parse is with schemata and domains, by brute force.

A rule is tried with every number of copies, over every way to deal the words
out to them, and with every shuffle of the elements that they bring. A tree is

    (rule, order, children, domain, glued)

where order has the daughter and the member of each child, an element of the
domain is its path from the phrase with its words, and glued has the pairs of
paths that '<<' joins.
"""

import itertools

from checker import Checker, TooMany
from graphs import Graph


def has_each(description):
    return not isinstance(description, str) and any(
        what == "each" or what == "avm"
        and any(has_each(value) for _, value in content)
        for what, content in description)


def shuffles(rows, words):
    """Each merge of the rows that spells the words, and keeps their order."""
    if not any(rows):
        yield ()
    for index, row in enumerate(rows):
        if row and row[0][1] == words[:len(row[0][1])]:
            rest = [*rows[:index], row[1:], *rows[index + 1:]]
            yield from ((row[0], *later) for later
                        in shuffles(rest, words[len(row[0][1]):]))


def reach(graph, roots):
    found, todo = set(), list(roots)
    while todo:
        node = graph.find(todo.pop())
        if node not in found:
            found.add(node)
            todo += graph.arcs[node].values()
    return found


def nodes_in(later):
    return [node for _, nodes in later for node in nodes]


def copy_private(graph, roots, shared):
    """A map from each node under the roots to its copy, or to itself."""
    copies = {node: node if node in shared else graph.new()
              for node in reach(graph, roots)}
    for node, copy in copies.items():
        if copy != node:
            graph.kind[copy] = graph.kind[node]
            graph.obeys[copy] = graph.obeys[node]
            graph.arcs[copy] = {feature: copies[graph.find(value)]
                                for feature, value in graph.arcs[node].items()}
    return copies


class DomainChecker(Checker):
    MAX_TREES = 900
    MAX_COPIES = 4

    def spend(self, work):
        """Work is counted, not timed, so that a seed is always the same."""
        self.tried += work
        if self.tried > self.MAX_TREES:
            raise TooMany

    def compare(self, graph, *rule_and_pair):
        self.spend(len(graph.link) / (100 if self.sig.closed else 4000))
        return super().compare(graph, *rule_and_pair)

    def prove(self, graph, goals, proof=frozenset()):
        if graph:
            self.spend(len(graph.link) / (10 if self.sig.closed else 1000))
        return super().prove(graph, goals, proof)

    def distinct_orders(self, rule):
        """Children are listed in the order of their first elements."""
        listed = [has_each(each) for each in rule.daughters]
        ranges = {None: [1], "?": [0, 1], "*": range(self.MAX_COPIES + 1),
                  "+": range(1, self.MAX_COPIES + 1)}
        repeats = ["*" if listed[i] else rule.repeats.get(i)
                   for i in range(len(listed))]
        trades = self.trades(rule, [i for i, r in enumerate(repeats) if r])
        orders = set()
        for counts in itertools.product(*(ranges[r] for r in repeats)):
            copies = [(i, member * listed[i]) for i, count in enumerate(counts)
                      for member in range(count)]
            if len(copies) > self.MAX_COPIES + 1:
                continue
            orders.update(
                min(tuple((trade[i], member) for i, member in order)
                    for trade in trades)
                for order in itertools.permutations(copies))
        return sorted(order for order in orders if not any(
            rule.precedes(j, i)
            for (i, _), (j, _) in itertools.combinations(order, 2)))

    def trees(self, words):
        found = []
        for rule in self.grammar.rules:
            earlier = found[:]
            for order in self.orders[rule]:
                if sum(self.takes_words(rule.daughters[i])
                       for i, _ in order) > len(words):
                    continue
                for picks in set(self.deal(rule, order, words, words,
                                           earlier)):
                    found += self.arrange(rule, order, picks, words)
        return found

    def takes_words(self, daughter):
        """In the random grammars, only an e can be empty."""
        return (isinstance(daughter, str)
                or not self.category(daughter) & self.sig.sets["e"])

    def deal(self, rule, order, rest, whole, found):
        """A tree for each copy, over any of the words, in their order."""
        self.spend(.004)
        if not order:
            if not rest:
                yield ()
            return
        daughter = rule.daughters[order[0][0]]
        for takes in itertools.product([True, False], repeat=len(rest)):
            part = tuple(itertools.compress(rest, takes))
            if isinstance(daughter, str):
                options = [daughter] if part == (daughter,) else []
            else:
                options = [
                    tree for tree in (found if part == whole
                                      else self.trees(part))
                    if self.category(tree[0].mother) & self.category(daughter)
                    and rule.takes(tree)]
            left = tuple(w for w, taken in zip(rest, takes) if not taken)
            for later in options and self.deal(rule, order[1:], left, whole,
                                               found):
                yield from ((option, *later) for option in options)

    def arrange(self, rule, order, children, words):
        rows, glued = [], []
        for index, ((daughter, _), child) in enumerate(zip(order, children)):
            if isinstance(child, str):
                rows.append([((index,), (child,))])
            elif daughter in rule.liberated and child[0].is_phrase(child[2]):
                rows.append([((index, *path), own) for path, own in child[3]])
                glued += [((index, *a), (index, *b)) for a, b in child[4]]
            else:
                rows.append([((index,),
                              sum((own for _, own in child[3]), ()))])
        trees = []
        for domain in shuffles(rows, words):
            self.spend(.02)
            paths = [path for path, _ in domain]
            firsts = list(dict.fromkeys(path[0] for path in paths))
            joints = self.joints(rule, [(order[path[0]][0], path)
                                        for path in paths])
            if (firsts == sorted(firsts) and joints is not None
                    and all(paths.index(a) + 1 == paths.index(b)
                            for a, b in glued + joints)):
                trees.append((rule, order, children, domain,
                              tuple(glued + joints)))
        self.spend(len(trees))
        return trees if trees and Graph(self.sig).attempt(
            lambda g: self.place(trees[0], g, [], [])) else []

    @staticmethod
    def joints(rule, elements):
        """The pairs that '<<' joins, or None if a chain is out of order."""
        if any(rule.precedes(j, i)
               for (i, _), (j, _) in itertools.combinations(elements, 2)):
            return None
        last, first = dict(elements), dict(reversed(elements))
        return [(last[i], first[j])
                for i, j in itertools.pairwise(sorted(last))
                if rule.adjacent.issuperset(range(i + 1, j + 1))]

    def instantiate(self, rule, order, graph):
        """The roots of the rule as written, and a node for each copy, and what
        those that are there leave for later."""
        tags = {}
        roots, later = graph.build_later(rule.descriptions(), tags)
        left = later[0] + sum(later[1 + len(rule.daughters):], [])
        lists = dict(zip((i for i, each in enumerate(rule.daughters)
                          if has_each(each)), tags.get("each", [])))
        nodes, members = [], {}
        for index, member in order:
            root = graph.find(roots[1 + index])
            if index not in lists and index not in rule.repeats:
                nodes.append(root)
                left += later[1 + index]
                continue
            others = sum(later[:1 + index] + later[2 + index:], [])
            copies = copy_private(
                graph, [root, *nodes_in(later[1 + index])], reach(graph, [
                    *roots[:1 + index], *roots[2 + index:], *nodes_in(others),
                    *(items for _, items in lists.values())]))
            left += [(what, [copies[graph.find(node)] for node in own])
                     for what, own in later[1 + index]]
            nodes.append(copies[root])
            if index in lists:
                members[index, member] = copies[graph.find(lists[index][0])]
        for index, (_, items) in lists.items():
            for member in range(sum(i == index for i, _ in order)):
                graph.narrow(items, self.sig.sets["cons"])
                arcs = graph.arcs[graph.find(items)]
                items = arcs["REST"]
                graph.unify(arcs["FIRST"], members[index, member])
            graph.narrow(items, self.sig.sets["nil"])
        return roots, nodes, left

    def label(self, tree, graph, sisters, goals, is_liberated):
        """The label of the phrase, and those under it by their paths."""
        rule, order, children, domain, _ = tree
        roots, nodes, later = self.instantiate(rule, order, graph)
        labels = {}
        for index, (node, child) in enumerate(zip(nodes, children)):
            labels[index, ] = child if isinstance(child, str) else node
            if not isinstance(child, str):
                mother, below = self.label(child, graph, sisters, goals,
                                           order[index][0] in rule.liberated)
                graph.unify(node, mother)
                labels.update({(index, *path): each
                               for path, each in below.items()})
        if not is_liberated:
            sisters += itertools.combinations(
                [labels[path] for path, _ in domain], 2)
        goals += self.goals_at(rule, roots, later, (len(goals),))
        return roots[0], labels

    def place(self, tree, graph, sisters, goals):
        return self.label(tree, graph, sisters, goals, False)[0]
