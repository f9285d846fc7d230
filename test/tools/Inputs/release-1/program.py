"""A program written against release 1. It is never edited."""

import pickle
import sys
import tempfile
from pathlib import Path

import dask
import tug
import tug.corpus


def refused(kind, action):
    try:
        action()
    except kind as error:
        return isinstance(error, tug.Error) and bool(error.diagnostics)
    return False


source = Path(sys.argv[1])
compiled = tug.compile(source)
assert compiled.warnings == ""
grammar = pickle.loads(pickle.dumps(tug.load(compiled.to_bytes())))
assert isinstance(grammar, tug.Grammar)
assert refused(tug.CompileError, lambda: tug.compile("no such file.tug"))
assert refused(tug.ImageError, lambda: tug.load(b"no image"))
assert refused(tug.LimitError, lambda: grammar.parse("she " * 30000))

options = tug.Options(False, "earley", "reject", 600, 512)
result = grammar.parse("She walks.", strategy=options.strategy,
                       pending=options.pending, timeout=options.timeout,
                       max_memory=options.max_memory, exact=options.exact)
assert isinstance(result, tug.Result) and result and result.count == 1
assert result.tokens == ["she", "walks"] and len(result.notes) == 1
tree, = result
assert isinstance(tree, tug.Tree) and str(tree) == "(s (np she) (vp walks))"
assert (tree.label, tree.rule, tree.span) == ("s", "clause", (0, 2))
assert tree.pending == [] and [len(each.children) for each in tree] == [1, 1]
subject = tree[0]
assert subject["AGR"] == subject.value("AGR") == "third"
assert subject[0] == "she" and subject.features() == ["AGR"]
assert subject.avm() == "np[AGR third]" and subject.shares("AGR", "AGR")
assert "AGR third" in tree.pretty(avm=True)
assert tree.to_nltk().leaves() == ["she", "walks"]
assert not grammar.parse(["She", "walks"], exact=True)
assert "AGR cannot be both first and third" in grammar.parse("I walks").why()

with tempfile.TemporaryDirectory() as folder:
    Path(folder, "in.txt").write_text("she walks\n")
    with dask.config.set(scheduler="synchronous"):
        written, = tug.corpus.parse_files(grammar, folder + "/*.txt", folder,
                                          max_parses=1, avm=True, exact=True)
    assert '"count":"1"' in Path(written).read_text()
print("release 1 holds")
