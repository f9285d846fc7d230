import math
import pickle
import sys
import threading
import unittest
from pathlib import Path

import nltk
import tug

ROOT = Path(sys.argv.pop())
WALKS = tug.compile(ROOT / "examples/walks.tug")


class Module(unittest.TestCase):
    def test_trees(self):
        tree, = pickle.loads(pickle.dumps(WALKS)).parse("she walks")
        self.assertEqual(tree[0]["CASE"], "nom")
        self.assertEqual((tree.rule, tree[1].span), ("clause", (1, 2)))
        self.assertEqual(tree.to_nltk(),
                         nltk.Tree.fromstring("(s (np she) (vp walks))"))
        self.assertIn("<svg", tree._repr_svg_())
        self.assertRaises(KeyError, tree.value, "CASE")

    def test_why(self):
        self.assertIn("subject-first", WALKS.parse("walks she").why())

    def test_iteration_is_lazy(self):
        sums = tug.compile(ROOT / "test/nltk/Inputs/plain.cfg")
        result = sums.parse(" + ".join("x" * 50))
        self.assertEqual(result.count, math.comb(98, 49) // 50)
        self.assertEqual(next(iter(result)).span, (0, 99))

    def test_positions_and_costs(self):
        order = ROOT / "test/conformance/order"
        latin = tug.compile(order / "hyperbaton.tug")
        tree, = latin.parse("magna videt turba")
        self.assertEqual(tree[0].positions, [0, 2])
        costs = tug.compile(order / "costs.tug")
        self.assertEqual([(tree.cost, len(tree.violations))
                          for tree in costs.parse("kim kim espies")],
                         [(1, 0), (3, 1)])
        self.assertEqual(costs.parse("kim kim espies", max_cost=2).count, 1)

    def test_errors_carry_diagnostics(self):
        with self.assertRaisesRegex(tug.CompileError, "did you mean 'noun'"):
            tug.compile(ROOT / "test/diagnostics/names.tug")
        with self.assertRaisesRegex(tug.ImageError, "truncated"):
            tug.load(WALKS.to_bytes()[:-1])

    def test_meanings_out_and_in(self):
        dogs = tug.compile(ROOT / "test/meaning/Inputs/dogs.tug")
        (tree,) = dogs.parse("dogs bark")
        self.assertEqual(tree.score, 0)
        self.assertEqual([(str(r), r.cost) for r in dogs.realize(tree.mrs)],
                         [("dogs bark", 0), ("bark dogs", 2)])
        self.assertEqual(len(list(dogs.realize(tree.mrs, max_cost=1))), 1)
        silent = dogs.realize(tree.mrs.replace("ARG1: x", "ARG1: x9"))
        self.assertEqual(list(silent), [])
        self.assertIn("left over", silent.why())
        with self.assertRaisesRegex(tug.MeaningError, "_purr_v"):
            dogs.realize(tree.mrs.replace("bark", "purr"))

    def test_strings_leaves_and_dicts(self):
        grammar = tug.compile_string("""
            type v [N top]; type s [A v, B v, L list]; type p, q; start s;
            rule s[A #1 & [N "<b>"], B #1, L <"x", ...>] -> ~p, q;
            rule p -> "a" < "c"; word "b": q;""")
        self.assertEqual(sorted(grammar.generate(3)),
                         ["a b c", "a c b", "b a c"])
        self.assertEqual(len(grammar.generate(3, max_sentences=2)), 2)
        (tree,) = grammar.parse("a b c")
        self.assertEqual(tree.leaves(), ["a", "b", "c"])
        graph = tree.to_dict()
        self.assertEqual(graph["A"], {"*type*": "v", "N": "<b>"})
        self.assertIs(graph["A"], graph["B"])
        self.assertEqual(tree.to_dict("L"), ["x", ...])
        self.assertEqual(tree[1].to_dict(), {"*type*": "q"})
        self.assertEqual(tree.avm("A"), 'v[N "<b>"]')
        self.assertIn("&lt;b&gt;", tree.avm()._repr_html_())
        with self.assertRaisesRegex(tug.CompileError, "<string>.tug:1:7"):
            tug.compile_string("start s;")
        self.assertTrue(tug.compile_string(
            'include "walks.tug";', folder=ROOT / "examples").parse(
                "she walks"))

    def test_nltk_gets_its_own_labels(self):
        import nltk
        text = r"""
            %start S
            S[SEM=<?v(?n)>, A=?a] -> N[SEM=?n, A=?a] V[SEM=?v, +FIN]/N
            N[SEM=<kim>, A=[NUM=sg, PER=3]] -> 'kim'
            V[SEM=<\x.run(x)>, +FIN, F='a b', T=('x=y', 'z')]/N -> 'runs'"""
        (ours,) = tug.compile_string(text, "fcfg").parse("kim runs")
        (theirs,) = nltk.FeatureChartParser(
            nltk.grammar.FeatureGrammar.fromstring(text)).parse(
                ["kim", "runs"])
        self.assertEqual(str(ours.to_nltk(features=True)), str(theirs))

    def test_other_threads_run_during_a_parse(self):
        runaway = tug.compile(ROOT / "test/tools/Inputs/runaway.tug")
        sys.setswitchinterval(100)
        errors = []

        def parse():
            try:
                runaway.parse("a", timeout=1)
            except tug.LimitError as error:
                errors.append(error.diagnostics)

        thread = threading.Thread(target=parse)
        thread.start()
        self.assertEqual(errors, [])
        thread.join()
        self.assertIn("'grow'", errors[0])


unittest.main()
