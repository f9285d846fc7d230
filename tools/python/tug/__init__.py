"""Typed unification ID/LP grammars: compile one, and parse with it.

    grammar = tug.compile("examples/walks.tug")
    for tree in grammar.parse("she walks"):
        print(tree, tree[0]["AGR"])
"""

from __future__ import annotations

import dataclasses
import decimal
import math
import os
import sys
from typing import Any, Iterator, Literal, Sequence, overload

from . import _graphs, _tug

__all__ = ["Avm", "CompileError", "Error", "Grammar", "ImageError",
           "LimitError", "MeaningError", "Options", "Realization",
           "Realizations", "Result", "Tree", "compile", "compile_string",
           "load"]
__version__: str = _tug.version


class Error(Exception):
    """`diagnostics` has the messages as tuc or turun would print them."""

    def __init__(self, diagnostics: str) -> None:
        super().__init__(diagnostics)
        self.diagnostics = diagnostics


class CompileError(Error):
    """The grammar has errors, or cannot be read."""


class ImageError(Error):
    """The image cannot be read, is damaged, or is of another version."""


class LimitError(Error):
    """A sentence or a tree hit a limit."""


class MeaningError(Error):
    """An MRS is ill-formed, or has something that the grammar lacks."""


@dataclasses.dataclass(frozen=True)
class Options:
    """As the options of turun of the same names."""

    exact: bool = False
    strategy: Literal["auto", "earley"] = "auto"
    pending: Literal["accept", "reject"] = "accept"
    timeout: float = 30
    max_memory: int = 1024
    max_cost: float = math.inf

    def __post_init__(self) -> None:
        if self.strategy not in ("auto", "earley"):
            raise ValueError("strategy is 'auto' or 'earley'")
        if self.pending not in ("accept", "reject"):
            raise ValueError("pending is 'accept' or 'reject'")
        if self.timeout < 0 or self.max_memory < 0 or not self.max_cost >= 0:
            raise ValueError("a limit cannot be negative")

    def _native(self) -> _tug.ParseOptions:
        return _tug.ParseOptions(self.exact, self.strategy == "earley",
                                 self.pending == "reject", self.timeout,
                                 self.max_memory)

    def _more(self) -> _tug.MoreOptions:
        return _tug.MoreOptions().with_max_cost(self.max_cost)


class Avm(str):
    """A feature graph in the notation of .tug. A notebook draws it."""

    _html = ""

    def _repr_html_(self) -> str:
        return self._html


class Tree:
    """A phrase. `tree[0]` is a child, and `tree["AGR.NUM"]` a value."""

    def __init__(self, native: _tug.Phrase) -> None:
        self._native = native

    @property
    def label(self) -> str:
        return self._native.label()

    @property
    def rule(self) -> str:
        """The label of its rule or entry, or ""."""
        return self._native.rule()

    @property
    def span(self) -> tuple[int, int]:
        return self._native.start(), self._native.end()

    @property
    def positions(self) -> list[int]:
        """Its tokens: all of its span, unless it is discontinuous."""
        return self._native.positions()

    @property
    def cost(self) -> float:
        """What the whole parse costs."""
        return self._native.cost()

    @property
    def score(self) -> float:
        """The model's score for the whole parse, or its log probability."""
        return self._native.score()

    @property
    def mrs(self) -> str | None:
        """The meaning of the whole parse in SimpleMRS, if there is one."""
        return self._native.mrs() or None

    @property
    def violations(self) -> list[str]:
        """A line for each violation of a soft LP rule in the parse."""
        return self._native.violations()

    @property
    def children(self) -> list[Tree | str]:
        """Phrases, and tokens."""
        found: list[Tree | str] = []
        for child in self._native.children():
            if child.is_word():
                found += child.label().split(" ")
            else:
                found.append(Tree(child))
        return found

    @property
    def pending(self) -> list[str]:
        """What makes the parse pending, a line for each doubt."""
        return self._native.pending()

    def _at(self, path: str) -> _tug.Value:
        root = self._native.value()
        value = root.at(path) if root else None
        if value is None:
            raise KeyError(path)
        return value

    def value(self, path: str = "") -> str:
        """The type, string or expression at a path. KeyError if none is."""
        return self._at(path).type()

    def features(self, path: str = "") -> list[str]:
        return self._at(path).features()

    def avm(self, path: str = "") -> Avm:
        value = self._at(path)
        shown = Avm(value.to_string())
        shown._html = value.to_html()
        return shown

    def to_dict(self, path: str = "") -> Any:
        """The value at a path as dicts, lists and strings.

        A dict has its type under "*type*", and a shared value is one object.
        """
        return _graphs.to_dict(self._at(path).to_json(True), not path)

    def leaves(self) -> list[str]:
        """Its tokens, in the order of the sentence."""
        words, todo = [], [self._native]
        while todo:
            phrase = todo.pop()
            todo += phrase.children()
            if phrase.is_word():
                words.append((phrase.start(), phrase.label()))
        return [token for _, word in sorted(words)
                for token in word.split(" ")]

    def shares(self, path: str, other: str) -> bool:
        """Whether two paths lead to one node."""
        return self._at(path).is_same_node(self._at(other))

    @overload
    def __getitem__(self, key: str) -> str: ...
    @overload
    def __getitem__(self, key: int) -> Tree | str: ...

    def __getitem__(self, key: str | int) -> Tree | str:
        return self.value(key) if isinstance(key, str) else self.children[key]

    def __iter__(self) -> Iterator[Tree | str]:
        return iter(self.children)

    def to_nltk(self, features: bool = False) -> Any:
        """The same tree as an `nltk.Tree`.

        With `features`, each label is a `FeatStructNonterminal`.
        """
        import nltk

        def label(tree: Tree) -> Any:
            return (_graphs.to_nltk(tree._at("").to_json(False))
                    if features else tree.label)
        root = nltk.Tree(label(self), [])
        todo = [(self, root)]
        while todo:
            ours, theirs = todo.pop()
            for child in ours:
                if isinstance(child, Tree):
                    theirs.append(nltk.Tree(label(child), []))
                    todo.append((child, theirs[-1]))
                else:
                    theirs.append(child)
        return root

    def pretty(self, avm: bool = False) -> str:
        """As turun draws it."""
        return self._native.to_text(avm)

    def __str__(self) -> str:
        return self._native.to_bracket()

    def __repr__(self) -> str:
        return f"<tug.Tree {self}>"

    def _repr_svg_(self) -> str:
        return self._native.to_svg()


class Result:
    """The parses of a sentence. Iteration builds them, the best first."""

    def __init__(self, native: _tug.Parses) -> None:
        self._native = native

    @property
    def count(self) -> int | float:
        """Exact at any size, or `math.inf`."""
        text = self._native.count()
        # int() refuses strings of very many digits.
        return math.inf if text == "inf" else int(decimal.Decimal(text))

    @property
    def tokens(self) -> list[str]:
        return self._native.tokens()

    @property
    def notes(self) -> list[str]:
        """Unknown words, and second tries."""
        return self._native.notes()

    def why(self) -> str:
        """Why there is no parse, or where several part."""
        return self._native.why()

    def __iter__(self) -> Iterator[Tree]:
        trees = self._native.trees()
        while (phrase := trees.next()) is not None:
            yield Tree(phrase)
        if trees.error():
            raise LimitError(trees.error())

    def __bool__(self) -> bool:
        return self._native.count() != "0"

    def __repr__(self) -> str:
        return (f"<tug.Result {self._native.count()}: "
                f"{' '.join(self.tokens)}>")


@dataclasses.dataclass(frozen=True)
class Realization:
    """A sentence that has a given meaning."""

    sentence: str
    cost: float
    score: float

    def __str__(self) -> str:
        return self.sentence


class Realizations:
    """An iterator over the sentences of a meaning, the best first."""

    def __init__(self, native: _tug.Realizations) -> None:
        self._native = native

    def __iter__(self) -> Realizations:
        return self

    def __next__(self) -> Realization:
        if (found := self._native.next()) is not None:
            return Realization(found.sentence(), found.cost(), found.score())
        if self._native.error():
            raise LimitError(self._native.error())
        raise StopIteration

    def why(self) -> str:
        """What was left over, after an iteration that gave nothing."""
        return self._native.why()


class Grammar:
    """A compiled grammar. Threads may share one, and it can be pickled."""

    def __init__(self, native: _tug.Grammar, warnings: str = "") -> None:
        self._native = native
        self.warnings = warnings

    def parse(self, sentence: str | Sequence[str], **options: Any) -> Result:
        """Parses a line, or tokens. The options are those of `Options`."""
        text = sentence if isinstance(sentence, str) else " ".join(sentence)
        given = Options(**options)
        parses = self._native.parse(text, given._native(), given._more())
        if parses.error():
            raise LimitError(parses.error())
        return Result(parses)

    def realize(self, mrs: str, **options: Any) -> Realizations:
        """The sentences for a meaning in SimpleMRS."""
        given = Options(**options)
        found = self._native.realize(mrs, given._native(), given._more())
        if found.problem():
            raise MeaningError(found.problem())
        return Realizations(found)

    def generate(self, max_tokens: int, max_sentences: int | None = None,
                 **options: Any) -> list[str]:
        """Each sentence of 1 to `max_tokens` tokens once, shortest first."""
        most = sys.maxsize if max_sentences is None else max_sentences
        if max_tokens < 0 or most < 0:
            raise ValueError("a limit cannot be negative")
        given = Options(**options)
        sentences, error = self._native.generate(
            max_tokens, most, given._native(), given._more())
        if error:
            raise LimitError(error)
        return sentences

    def to_bytes(self) -> bytes:
        """The image, as tuc would write it."""
        return self._native.to_bytes()

    def __reduce__(self) -> tuple[Any, ...]:
        return load, (self.to_bytes(),)


def compile(path: str | os.PathLike[str]) -> Grammar:
    """Compiles any grammar that tuc can."""
    native, diagnostics = _tug.compile(os.fsencode(path))
    if native is None:
        raise CompileError(diagnostics)
    return Grammar(native, diagnostics)


def compile_string(text: str, language: str = "tug",
                   folder: str | os.PathLike[str] = "") -> Grammar:
    """Compiles the text of a grammar. It includes files from `folder`."""
    if language not in ("tug", "cfg", "fcfg", "pcfg", "tdl"):
        raise ValueError("language is 'tug', 'cfg', 'fcfg', 'pcfg' or 'tdl'")
    native, diagnostics = _tug.compile_text(
        os.fsencode(os.path.join(folder, f"<string>.{language}")),
        text.encode(errors="replace"))
    if native is None:
        raise CompileError(diagnostics)
    return Grammar(native, diagnostics)


def load(image: str | os.PathLike[str] | bytes) -> Grammar:
    """Opens an image, given by its path or as its bytes."""
    native, error = (_tug.from_bytes(image) if isinstance(image, bytes)
                     else _tug.load(os.fsencode(image)))
    if native is None:
        raise ImageError(error)
    return Grammar(native)
