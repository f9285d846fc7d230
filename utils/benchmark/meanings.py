"""Meanings out and in, beside ACE if it is given."""

import json
import tarfile

import corpora
from measure import Bench, header, row

# CPU seconds of ACE 0.9.34 on another machine.
RECORDED_FIRST_READING = 23.0


def report(work: str, ours: float, theirs: float | None) -> None:
    row(work, f"{ours:.2f}",
        *([f"{theirs:.2f}", f"{theirs / ours:.1f}"] if theirs else "--"))


def first_reading(bench: Bench) -> None:
    with corpora.delphin_corpora(bench.corpora) as available:
        corpus, = (each for each in available if each.name == "erg csli")
        sentences = bench.write("csli", [text for _, text in corpus.cases()])
        image, _ = bench.compile(corpus.grammar)
        ours = bench.measure([bench.tools / "tug-ace", "-g", image, "-1T"],
                             sentences).seconds
        theirs = RECORDED_FIRST_READING
        if bench.ace:
            data = bench.scratch / "ace.dat"
            bench.execute([bench.ace, "-g", corpus.grammar, "-G", data])
            theirs = bench.measure([bench.ace, "-g", data, "-1T"],
                                   sentences).seconds
    report("ERG, csli: the first reading with its MRS", ours, theirs)


def generation(bench: Bench) -> None:
    ours = theirs = 0.0
    lines = complete = 0
    with corpora.matrix_corpora(bench.corpora) as available:
        with tarfile.open(bench.corpora / "matrix-meanings.tar.xz") as archive:
            archive.extractall(available[0].suite.parents[2])
        for corpus in available[::bench.every]:
            path = corpus.suite.with_name("meanings.jsonl")
            items = [item for item in map(json.loads, (
                path.read_text().splitlines() if path.exists() else []))
                if "generates" in item]
            if not items:
                continue
            asked = bench.write("mrs", [item["mrs"][0] for item in items])
            image, _ = bench.compile(corpus.grammar)
            cost = bench.measure([bench.tools / "turun", "-j1", "--realize",
                                  "--format=json", "--max-parses=0", image],
                                 asked)
            ours += cost.seconds
            lines += len(items)
            for item, answer in zip(items, cost.stdout.splitlines()):
                complete += set(item["generates"]) <= {
                    each["sentence"]
                    for each in json.loads(answer)["realizations"]}
            if bench.ace:
                data = bench.scratch / "ace.dat"
                bench.execute([bench.ace, "-g", corpus.grammar, "-G", data])
                theirs += bench.measure([bench.ace, "-g", data, "-e"],
                                        asked).seconds
    report(f"realizing {lines} Matrix meanings, {complete} of them with all "
           "of ACE's sentences", ours, theirs)


def meanings(bench: Bench) -> None:
    if not bench.corpora.is_dir():
        return print(f"Skipped: there is no folder {bench.corpora}.")
    if not bench.ace:
        print("ACE is not given: its figure is recorded, from another "
              "machine, so the ratio is only a guide.\n")
    header("work", "tug s", "ACE s", "ratio")
    first_reading(bench)
    generation(bench)
