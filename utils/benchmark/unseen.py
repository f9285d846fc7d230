"""The suites that nothing was tuned on, beside ACE if it is given."""

import gzip
import re
import statistics
from pathlib import Path

import corpora
from measure import Bench, Command, header, row
from peers import run_ace, run_tug

MATRIX = ["wh-pab-sov", "heldout1-anc-way", "illustr2-anc-hix",
          "clausalmods-wambaya", "wh-pac",
          "cagr-pseudospanish-feature-resolution"]
LENGTHS = [range(first, first + 5) for first in range(1, 31, 5)]


def matrix(bench: Bench) -> None:
    header("suite", "tug s", "10^9 instr.", "MB", "tuned ACE s", "ratio")
    ratios = []
    with corpora.matrix_corpora(bench.corpora) as available:
        for corpus in (each for each in available if each.name in MATRIX):
            sentences, ours, _ = run_tug(bench, corpus)
            cells = ["-", "-"]
            if bench.ace:
                seconds = run_ace(bench, corpus, sentences).seconds
                ratios.append(seconds / ours.seconds)
                cells = [f"{seconds:.3f}", f"{ratios[-1]:.1f}"]
            row(corpus.name, *ours.cells(), *cells)
    if ratios:
        print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.1f}")


def sentences_in(profile: Path) -> list[str]:
    with gzip.open(profile / "item.gz", "rt", encoding="utf-8") as items:
        return [line.split("@")[6].replace("\\s", "@") for line in items]


def first_readings(bench: Bench, name: str, lines: list[str],
                   programs: dict[str, Command]) -> dict[str, float]:
    """Prints a row for each program, and gives its seconds a sentence."""
    source, times = bench.write("sentences", lines), {}
    for program, command in programs.items():
        cost = bench.measure([*command, "-1T"], source, once=True)
        parsed = re.findall(r"parsed (\d+) /", cost.stderr)[-1]
        row(name, program, len(lines), parsed, f"{cost.seconds:.1f}",
            f"{cost.megabytes:.0f}")
        times[program] = cost.seconds / len(lines)
    return times


def draw(times: list[dict[str, float]], path: Path) -> None:
    from matplotlib.figure import Figure
    figure = Figure(figsize=(6, 3), layout="constrained")
    axes = figure.subplots()
    labels = [f"{each[0]} to {each[-1]}" for each in LENGTHS]
    for program in times[0]:
        axes.plot(labels, [each[program] for each in times], "o-",
                  label=program)
    axes.set(xlabel="words", ylabel="mean seconds a sentence", yscale="log")
    axes.legend()
    figure.savefig(path, dpi=110)


def erg(bench: Bench, profiles: Path) -> None:
    with corpora.delphin_corpora(bench.corpora) as available:
        grammar = next(each.grammar for each in available
                       if each.name.startswith("erg "))
        programs: dict[str, Command] = {"tug": [
            bench.tools / "tug-ace", "-g", bench.compile(grammar)[0]]}
        if bench.ace:
            data = bench.scratch / "ace.dat"
            bench.execute([bench.ace, "-g", grammar, "-G", data])
            programs["ACE"] = [bench.ace, "-g", data]
    header("first reading and MRS", "program", "sentences", "parsed", "s",
           "MB")
    first_readings(bench, "vm6", sentences_in(profiles / "vm6")[::bench.every],
                   programs)
    essay = sentences_in(profiles / "cb")[::bench.every]
    times = [first_readings(
        bench, f"cb, {each[0]} to {each[-1]} words",
        [line for line in essay if len(line.split()) in each], programs)
        for each in LENGTHS]
    if bench.length_plot:
        draw(times, bench.length_plot)


def unseen(bench: Bench) -> None:
    if not bench.corpora.is_dir():
        return print(f"Skipped: there is no folder {bench.corpora}.")
    matrix(bench)
    print()
    if not bench.erg_profiles:
        return print("The ERG is skipped: --erg-profiles is not given.")
    erg(bench, bench.erg_profiles)
