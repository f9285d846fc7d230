"""tug beside ACE and NLTK, on their own grammars."""

import re
import statistics
import sys
from pathlib import Path

import corpora
from measure import Bench, Command, Cost, header, require_same, row

# Instructions of tuned ACE 0.9.34, in billions, for when it is not at hand.
RECORDED_ACE = {
    "wh-apn": 9.4, "wh-dev-rus": 18.9, "Sahaptin": 18.9,
    "clausalmods-uranina": 6.4, "illustr1-anc-eng": 2.7,
    "free-one-aux-max-v": 3.3,
}
# CPU seconds and megabytes of ACE 0.9.34 on another machine, with each grammar
# as it ships.
RECORDED_DELPHIN = {
    "erg csli": (28.0, 330), "erg fracas": (22.0, 380),
    "zhong mcg-wxl": (2.8, 140), "norsyg test": (1.5, 86),
    "indra jati": (0.4, 56), "compiling the ERG": (7.5, 1700),
}


def run_tug(bench: Bench, corpus: corpora.Corpus,
            every: int = 1) -> tuple[Path, Cost, str]:
    counts, texts = zip(*list(corpus.cases())[::every])
    sentences = bench.write("sentences", texts)
    image, compiled = bench.compile(corpus.grammar)
    cost = bench.parse(image, sentences, count=True)
    require_same(f"tug on {corpus.name}", cost.counts(), counts)
    return sentences, cost, (f"{compiled.seconds:.2f} s, "
                             f"{image.stat().st_size / 1e6:.2f} MB")


def tune_ace(bench: Bench, corpus: corpora.Corpus, sentences: Path) -> Path:
    """Trains the quick check on the suite; makes all rules hyper-active."""
    image, folder = bench.scratch / "ace.dat", corpus.grammar.parent
    bench.execute([bench.ace, "-g", corpus.grammar, "-G", image])
    _, trained, _ = bench.execute(
        [bench.ace, "-g", image, "-R", "--gen-qc"], sentences)
    (folder / "trained.tdl").write_text(trained[trained.rindex("QC_SIZE"):])
    rules = re.findall(r"^(\S+)\s*:=",
                       (folder.parent / "rules.tdl").read_text(), re.M)
    tuned = folder / "tuned.tdl"
    tuned.write_text(
        corpus.grammar.read_text().replace("qc.tdl", "trained.tdl")
        + f"\nhyper-active-rules := {' '.join(rules)}.\n")
    bench.execute([bench.ace, "-g", tuned, "-G", image])
    return image


def run_ace(bench: Bench, corpus: corpora.Corpus, sentences: Path) -> Cost:
    plain = [bench.ace, "-g", tune_ace(bench, corpus, sentences), "-R"]
    command = min(plain, [*plain, "-p"],
                  key=lambda each: bench.execute(each, sentences)[0])
    return measure_ace(bench, corpus, command, sentences)


def measure_ace(bench: Bench, corpus: corpora.Corpus, command: Command,
                sentences: Path) -> Cost:
    cost = bench.measure(command, sentences, count=True)
    # A sentence with an unknown word gets no line, so only parses compare.
    found = re.findall(r"^NOTE: ([1-9]\d*) readings", cost.stderr, re.M)
    require_same(f"ACE on {corpus.name}", found,
                 [count for count, _ in corpus.cases() if count != "0"])
    return cost


def matrix(bench: Bench) -> None:
    if not bench.corpora.is_dir():
        return print(f"Skipped: there is no folder {bench.corpora}.")
    if not bench.ace:
        print("ACE is not given: ratios are to its recorded instructions.\n")
    header("suite", "tuc", "tug s", "10^9 instr.", "MB", "tuned ACE s",
           "10^9 instr.", "MB", "ratio")
    ratios = []
    with corpora.matrix_corpora(bench.corpora) as available:
        by_name = {corpus.name: corpus for corpus in available}
        for name, recorded in RECORDED_ACE.items():
            sentences, ours, compiled = run_tug(bench, by_name[name])
            cells, ratio = ["-", str(recorded), "-"], None
            if bench.ace:
                theirs = run_ace(bench, by_name[name], sentences)
                cells, ratio = theirs.cells(), theirs.seconds / ours.seconds
            elif ours.instructions:
                ratio = recorded * 1e9 / ours.instructions
            ratios += [ratio] if ratio else []
            row(name, compiled, *ours.cells(), *cells,
                f"{ratio:.1f}" if ratio else "-")
    if ratios:
        print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.1f}")


def compare(name: str, ours: Cost, theirs: Cost | None) -> None:
    recorded = RECORDED_DELPHIN.get(name)
    seconds, megabytes = ((theirs.seconds, theirs.megabytes) if theirs
                          else recorded or (0, 0))
    row(name, *ours.cells(),
        *([f"{seconds:.3f}", f"{megabytes:.0f}",
           f"{seconds / ours.seconds:.1f}"] if seconds else ["-"] * 3))


def delphin(bench: Bench) -> None:
    """Grammars written by hand, with ACE as each grammar sets it up."""
    if not bench.corpora.is_dir():
        return print(f"Skipped: there is no folder {bench.corpora}.")
    if not bench.ace:
        print("ACE is not given: its figures are recorded, from another "
              "machine, so the ratios are only a guide.\n")
    header("work", "tug s", "10^9 instr.", "MB", "ACE s", "MB", "ratio")
    data = bench.scratch / "ace.dat"
    parse = [bench.ace, "-g", data, "-R"]
    with corpora.delphin_corpora(bench.corpora) as available:
        for corpus in available:
            if corpus.name not in RECORDED_DELPHIN:
                continue
            image, ours = bench.compile(corpus.grammar)
            theirs = bench.measure([bench.ace, "-g", corpus.grammar, "-G",
                                    data], once=True) if bench.ace else None
            if corpus.name == "erg csli":
                compare("compiling the ERG", ours, theirs)
                one = bench.write("one", ["Abrams works."])
                compare("starting the ERG, and one sentence",
                        bench.parse(image, one, count=True),
                        bench.measure(parse, one) if bench.ace else None)
            sentences, ours, _ = run_tug(bench, corpus)
            compare(corpus.name, ours, measure_ace(
                bench, corpus, parse, sentences) if bench.ace else None)


def against_nltk(bench: Bench, name: str) -> None:
    if not bench.corpora.is_dir():
        return print(f"Skipped: there is no folder {bench.corpora}.")
    corpus, = (each for each in corpora.nltk_corpora(bench.corpora)
               if each.name == name)
    header("suite", "tuc", "tug s", "10^9 instr.", "MB", "NLTK s", "MB",
           "ratio")
    sentences, ours, compiled = run_tug(bench, corpus, bench.every)
    cells = ["-"] * 3
    if bench.with_nltk:
        script = Path(__file__).with_name("nltk_counts.py")
        theirs = bench.measure([sys.executable, script, corpus.grammar],
                               sentences, once=True)
        require_same(f"NLTK on {name}", theirs.counts(), ours.counts())
        seconds = float(theirs.stderr.split()[-1])
        cells = [f"{seconds:.1f}", f"{theirs.megabytes:.0f}",
                 f"{seconds / ours.seconds:.0f}"]
    row(name, compiled, *ours.cells(), *cells)


def atis(bench: Bench) -> None:
    against_nltk(bench, "atis.cfg")


def alvey(bench: Bench) -> None:
    against_nltk(bench, "alvey.fcfg")
