"""tug beside itself: direct against expanded, and small against large."""

import math
import random
from pathlib import Path
from typing import Callable

import corpora
from measure import Bench, header, require_same, row

EXAMPLES = corpora.ROOT / "examples"
BY_ARITY = Path(__file__).with_name("german-by-arity.tug")


def sentences_of(suite: Path) -> list[str]:
    lines = suite.read_text(encoding="utf-8").splitlines()
    return [line.split(":")[-1].strip(" *") for line in lines
            if line.strip() and not line.startswith("#")]


def idlp(bench: Bench) -> None:
    header("grammar", "rules", "direct s", "10^9 instr.", "MB",
           "expanded rules", "s", "10^9 instr.", "MB", "ratio")
    expanded = bench.scratch / "expanded.tug"
    bench.execute([bench.tools / "tuc", "--emit=expanded", BY_ARITY, "-o",
                   expanded])
    # The expanded form takes too long on the whole suite.
    sentences = bench.write("sentences",
                            sentences_of(EXAMPLES / "german.txt")[:5])
    cells, costs = [], []
    for source in BY_ARITY, expanded:
        costs.append(bench.parse(bench.compile(source)[0], sentences,
                                 count=True))
        cells += [str(source.read_text().count("\nrule ")), *costs[-1].cells()]
    require_same("the expanded form", costs[1].counts(), costs[0].counts())
    row("German", *cells, f"{costs[1].seconds / costs[0].seconds:.1f}")


def free_daughters(bench: Bench, count: int) -> float:
    """Each word fits every daughter, and is a category of its own."""
    names = [f"d{index}" for index in range(count)]
    image, _ = bench.compile(bench.write("free.tug", [
        "type s; type any [ID string]; start s;",
        f"type {', '.join(names)} : any; rule s -> {', '.join(names)};",
        *(f'word "{name}": any[ID "{name}"];' for name in names)]))
    cost = bench.parse(image, bench.write("sentences", [" ".join(names)]))
    require_same("free daughters", cost.counts(), [str(math.factorial(count))])
    return cost.seconds


def pending_phrases(bench: Bench, count: int) -> float:
    image, _ = bench.compile(bench.write("pending.tug", [
        "type v; type on, off : v; type cat [F v]; type s, a, b, end : cat;",
        "type root; start root; rule root -> s[F #f] < end[F #f];",
        "rule s[F #f] -> s[F #f] < s[F #f]; rule s[F #f] -> a[F #f], b;",
        'lp a[F on] < b; word "a": a; word "b": b; word "off": end[F off];']))
    cost = bench.parse(image,
                       bench.write("sentences", ["b a " * count + "off"]))
    catalan = math.comb(2 * count - 2, count - 1) // count
    require_same("pending phrases", cost.counts(), [str(catalan)])
    return cost.seconds


def growth(bench: Bench) -> None:
    series = {
        "free daughters": {count: free_daughters(bench, count)
                           for count in (8, 10, 12, 14, 16)},
        "pending phrases": {count: pending_phrases(bench, count)
                            for count in (20, 40, 80, 160, 320)},
    }
    header("work", "size: seconds")
    for name, times in series.items():
        row(name, ", ".join(f"{n}: {s:.4f}" for n, s in times.items()))
    if bench.plot:
        draw(series, bench.plot)


def draw(series: dict[str, dict[int, float]], path: Path) -> None:
    from matplotlib.figure import Figure
    figure = Figure(figsize=(8, 3), layout="constrained")
    laws: list[tuple[str, str, Callable[[int], float]]] = [
        ("k 2^k", "linear", lambda k: float(k << k)),
        ("n^3", "log", lambda n: float(n * n * n))]
    for axes, (name, times), (label, scale, law) in zip(
            figure.subplots(1, 2), series.items(), laws):
        sizes, last = list(times), max(times)
        axes.plot(sizes, list(times.values()), "o-", label="turun")
        axes.plot(sizes, [times[last] * law(n) / law(last) for n in sizes],
                  "--", color="grey", label=label)
        axes.set(xlabel=name, ylabel="seconds", xscale=scale, yscale="log")
        axes.set_xticks(sizes, sizes)
        axes.minorticks_off()
        axes.legend()
    figure.savefig(path, dpi=110)


def varied_sentences(count: int) -> list[str]:
    """Distinct sentences: those of the German suite, with words changed."""
    chance = random.Random(1)
    suite = [line.split() for line in sentences_of(EXAMPLES / "german.txt")]
    words = sorted({word for line in suite for word in line})
    found: dict[str, None] = {}
    while len(found) < count:
        line = chance.choice(suite)[:]
        for _ in range(chance.randint(1, 3)):
            line[chance.randrange(len(line))] = chance.choice(words)
        found[" ".join(line)] = None
    return list(found)


def batch(bench: Bench) -> None:
    lines = varied_sentences(100_000)
    few, many = bench.write("few", lines[:10_000]), bench.write("many", lines)
    header("German example", "s", "MB", "sentences/s")

    def report(what: str, image: Path, source: Path, threads: int = 1) -> None:
        cost = bench.parse(image, source, threads)
        rate = len(cost.counts()) / cost.seconds
        row(what, f"{cost.seconds:.4f}", f"{cost.megabytes:.0f}",
            f"{rate:.0f}" if rate else "-")

    image, _ = bench.compile(EXAMPLES / "german.tug")
    report("10,000 sentences", image, few)
    report("100,000 sentences", image, many)
    report("100,000 sentences, two threads", image, many, threads=2)
    for size in 20_000, 200_000:
        image, _ = bench.compile(bench.write("large.tug", [
            f'include "{EXAMPLES / "german.tug"}";',
            "type thing : noun [AGR [NUM sg, GEN neut], RHEM -];",
            *(f'word "Ding{index}": thing;' for index in range(size))]))
        report(f"10,000 sentences, {size:,} more words", image, few)
        report(f"start-up, {size:,} more words", image,
               bench.write("none", []))


def large_cfg(bench: Bench) -> Path:
    chance = random.Random(1)

    def category() -> str:
        return f"CATEGORY_{chance.randrange(3000)}"

    return bench.write("large.cfg", [
        f"{category()} -> " + (
            " ".join(category() for _ in range(chance.randint(2, 4)))
            if index % 2 else f"'word{index}'") for index in range(70_000)])


def large_tdl(bench: Bench) -> Path:
    chance = random.Random(1)
    types = ["string := *top*. list := *top*. null := list.",
             "cons := list & [ FIRST *top*, REST list ].",
             "t0 := *top* & [ STEM list, ARGS list, PRED string ]."]
    for index in range(1, 10_000):
        parents = {(index - 1) // 4}
        if index % 20 == 0:
            parents.add(chance.randrange(index))
        avm = f" & [ F{index} t0 ]" if index % 10 == 0 else ""
        types.append(f"t{index} := {' & '.join(f't{n}' for n in parents)}"
                     f"{avm}.")
    bench.write("top.tdl", [
        ":begin :type.", *types, ":end :type.",
        ":begin :instance :status lex-entry.",
        *(f'e{n} := t{chance.randrange(10_000)} & [ STEM < "w{n}" >, '
          f'PRED "p{n}" ].' for n in range(50_000)),
        ":end :instance. :begin :instance :status rule.",
        "pair := t1 & [ ARGS < t2, t3 > ]. :end :instance.",
        ":begin :instance. root := t1. :end :instance."])
    return bench.write("config.tdl", [
        'grammar-top := "top.tdl". parsing-roots := root. orth-path := STEM.'])


def compile_large(bench: Bench) -> None:
    header("generated grammar", "source MB", "tuc s", "MB", "image MB",
           "start-up s")
    for what, grammar, source in (
            ("70,000 productions", large_cfg(bench), "large.cfg"),
            ("10,000 TDL types, 50,000 entries", large_tdl(bench), "top.tdl")):
        image, cost = bench.compile(grammar)
        row(what, f"{(bench.scratch / source).stat().st_size / 1e6:.1f}",
            f"{cost.seconds:.1f}", f"{cost.megabytes:.0f}",
            f"{image.stat().st_size / 1e6:.1f}",
            f"{bench.parse(image, bench.write('none', [])).seconds:.4f}")
