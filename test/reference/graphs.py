"""Typed feature graphs, as plainly as the definitions allow.

A type is a set of names. Every node has all its features written out. A
description is a list of terms:

    ("type", [name, ...])   ("tag", name)   ("avm", [(feature, description)])
    ("each", name)   ("not", name)   ("or", [description, ...])
    ("append", [description, description])

A ("hint", [name, ...]) says nothing, but helps to find trees.
"""

import functools


class Clash(Exception):
    pass


def tags_in(description):
    """In the order of their first use."""
    found = []
    for what, content in [] if isinstance(description, str) else description:
        found += [content] * (what == "tag")
        for inner in inside(what, content):
            found += tags_in(inner)
    return list(dict.fromkeys(found))


def inside(what, content):
    return ([value for _, value in content] if what == "avm"
            else content if what in ("or", "append") else [])


def renamed(description, names):
    return [(what, names[content] if what == "tag"
             else [(f, renamed(value, names)) for f, value in content]
             if what == "avm"
             else [renamed(each, names) for each in content]
             if what in ("or", "append") else content)
            for what, content in description]


class Signature:
    def __init__(self, types, closed):
        """types: name -> (parents, avm), parents first."""
        self.types, self.closed = types, closed
        below = {name: {name} for name in types}
        for name in reversed(types):
            for parent in types[name][0]:
                below[parent] |= below[name]
        leaves = {name for name in types if len(below[name]) == 1}
        self.sets = {name: frozenset(members & leaves if closed else members)
                     for name, members in below.items()}
        self.introducers, self.values = {}, {}
        for name, (_, avm) in types.items():
            for feature, value in avm:
                holders = self.introducers.setdefault(feature, [])
                if not any(name in below[other] for other in holders):
                    holders.append(name)
                    self.values.setdefault(feature, []).extend(value[0][1])
        self.demands = functools.cache(self.demands)

    def union(self, names):
        return frozenset().union(*(self.sets[name] for name in names))

    def negation(self, name):
        return self.union(other for other, members in self.sets.items()
                          if not members & self.sets[name])

    def demands(self, kind):
        """The features, with their values, and the AVMs that a type has."""
        return ([(feature, self.union(self.values[feature]))
                 for feature, holders in self.introducers.items()
                 if kind <= self.union(holders)],
                [(name, avm) for name, (_, avm) in self.types.items()
                 if avm and kind <= self.sets[name]])


class Graph:
    def __init__(self, signature):
        self.sig = signature
        self.link, self.kind, self.arcs, self.obeys = [], [], [], []

    def copy(self):
        other = Graph(self.sig)
        other.link, other.kind = self.link[:], self.kind[:]
        other.arcs, other.obeys = self.arcs[:], self.obeys[:]
        return other

    def find(self, node):
        while self.link[node] != node:
            node = self.link[node]
        return node

    def new(self):
        self.link.append(len(self.link))
        self.kind.append(self.sig.sets["top"])
        self.arcs.append({})
        self.obeys.append(frozenset())
        return self.link[-1]

    def narrow(self, node, kind):
        node = self.find(node)
        self.kind[node] &= kind
        if not self.kind[node]:
            raise Clash
        features, avms = self.sig.demands(self.kind[node])
        for feature, value in features:
            if feature not in self.arcs[node]:
                self.arcs[node] = {**self.arcs[node], feature: self.new()}
                self.narrow(self.arcs[node][feature], value)
        for name, avm in avms:
            node = self.find(node)
            if name not in self.obeys[node]:
                self.obeys[node] |= {name}
                self.describe(node, [("avm", avm)], {})

    def unify(self, a, b):
        a, b = self.find(a), self.find(b)
        if a == b:
            return
        ours, theirs = self.arcs[a], self.arcs[b]
        self.link[b] = a
        self.arcs[a] = {**theirs, **ours}
        self.obeys[a] |= self.obeys[b]
        self.kind[a] &= self.kind[b]
        if not self.kind[a]:
            raise Clash
        for feature in ours.keys() & theirs.keys():
            self.unify(ours[feature], theirs[feature])
        self.narrow(a, self.kind[b])

    def describe(self, node, description, tags):
        """What cannot be done at once is left in tags["later"], each as its
        alternatives or "++", and its nodes."""
        for what, content in description:
            if what == "type":
                self.narrow(node, self.sig.union(content))
            elif what == "tag":
                self.unify(node, tags.setdefault(content, node))
            elif what == "each":
                items = tags.setdefault(content, self.new())
                self.narrow(items, self.sig.sets["list"])
                tags.setdefault("each", []).append((node, items))
            elif what == "not":
                self.narrow(node, self.sig.negation(content))
            elif what == "or":
                names = tags_in([(what, content)])
                numbers = {name: index for index, name in enumerate(names)}
                tags.setdefault("later", []).append((
                    [renamed(each, numbers) for each in content],
                    [node, *(tags.setdefault(name, self.new())
                             for name in names)]))
            elif what == "append":
                lists = [*(self.describe(self.new(), each, tags)
                           for each in content), node]
                for each in lists:
                    self.narrow(each, self.sig.sets["list"])
                tags.setdefault("later", []).append(("++", lists))
            elif what == "avm":
                for feature, value in content:
                    holders = self.sig.introducers[feature]
                    self.narrow(node, self.sig.union(holders))
                    arcs = self.arcs[self.find(node)]
                    self.describe(arcs[feature], value, tags)
        return node

    def build(self, descriptions):
        tags = {}
        return [self.describe(self.new(), each, tags) for each in descriptions]

    def build_later(self, descriptions, tags):
        """The roots, and for each what is left for later."""
        pairs = [(self.describe(self.new(), each, tags), tags.pop("later", []))
                 for each in descriptions]
        return [root for root, _ in pairs], [later for _, later in pairs]

    def carry(self, mother, changes, daughter):
        """changes: (the type written, {feature: changes})"""
        written, below = changes
        had, arcs = self.kind[self.find(daughter)], self.arcs[
            self.find(daughter)]
        kind = written & had or written
        self.narrow(mother, kind)
        for feature, _ in self.sig.demands(kind)[0]:
            ours = self.arcs[self.find(mother)][feature]
            if feature in arcs and feature not in below:
                self.unify(ours, arcs[feature])
            elif feature in arcs and below[feature][1]:
                self.carry(ours, below[feature], arcs[feature])

    def changes(self, node, description):
        arcs = self.arcs[self.find(node)]
        pairs = [pair for what, content in description if what == "avm"
                 for pair in content]
        return self.kind[self.find(node)], {
            feature: self.changes(arcs[feature], value)
            for feature, value in pairs}

    def subsumes(self, roots, other, other_roots):
        """Definition 7, for several roots at once."""
        image, todo = {}, list(zip(roots, other_roots))
        while todo:
            ours, theirs = todo.pop()
            ours, theirs = self.find(ours), other.find(theirs)
            if ours in image:
                if image[ours] != theirs:
                    return False
                continue
            image[ours] = theirs
            if not other.kind[theirs] <= self.kind[ours]:
                return False
            todo += [(value, other.arcs[theirs][feature])
                     for feature, value in self.arcs[ours].items()]
        return True

    def attempt(self, change):
        """A changed copy, or None if the change clashes."""
        other = self.copy()
        try:
            change(other)
        except Clash:
            return None
        return other

    def open_nodes(self):
        """The nodes at which it matters which variety is chosen."""
        return [node for node, arcs in enumerate(self.arcs)
                if self.link[node] == node and arcs
                and len(self.kind[node]) > 1]

    def solve(self):
        """An instance in which each such node is of one variety, or None."""
        for node in self.open_nodes()[:1]:
            for variety in sorted(self.kind[node]):
                one = self.attempt(lambda g: g.narrow(node, {variety}))
                solution = one and one.solve()
                if solution:
                    return solution
            return None
        return self

    def holds(self):
        return not self.sig.closed or self.solve() is not None

    def resolve(self):
        """Narrows each node to the varieties that some solution gives it."""
        if not self.sig.closed:
            return self
        solutions = [self.solve()]
        if not solutions[0]:
            return None
        result = self.copy()
        for node, kind in enumerate(self.kind):
            if self.link[node] != node or kind == self.sig.sets["top"]:
                continue
            for variety in sorted(kind):
                if not any(variety in each.kind[each.find(node)]
                           for each in solutions):
                    one = self.attempt(lambda g: g.narrow(node, {variety}))
                    solutions += filter(None, [one and one.solve()])
            result.narrow(node, frozenset().union(
                *(each.kind[each.find(node)] for each in solutions)))
        return result
