"""Checks that parsing and realizing undo each other: IMAGE [SUITE].

The sentences are those of the suite, or else standard input. Each has to be
realized from each of its meanings. Of what is realized from those, a seeded
sample has to parse back to the same meaning, up to names and order.
"""

import collections
import json
import random
import re
import subprocess
import sys

VARIABLE = re.compile(r"\b[a-z]+\d+\b")


def turun(lines, *flags):
    done = subprocess.run(
        ["turun", sys.argv[1], "--format=json", "--max-parses=0", *flags],
        input="".join(line + "\n" for line in lines), text=True, check=True,
        stdout=subprocess.PIPE)
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    assert len(answers) == len(lines)
    return answers


def canonical(mrs):
    """Names each variable by all that is said around it."""
    mrs = re.sub(r"<-?\d+:-?\d+>", "", mrs)
    names = collections.defaultdict(str, re.findall(
        r"\b([a-z]+\d+) \[ ([a-z]+ [^]]*)\]", mrs))
    mrs = re.sub(r"\b([a-z]+\d+) \[ [a-z]+ [^]]*\]", r"\1", mrs)
    hook, rest = mrs.split(" RELS: ")
    facts = [hook] + re.findall(r"\[ [^]]*\]|\w+ qeq \w+", rest)

    def renamed(fact, own=None):
        return VARIABLE.sub(
            lambda m: "*" if m[0] == own else m[0][0] + names[m[0]], fact)

    variables = set(VARIABLE.findall(mrs))
    for _ in facts:
        names.update({v: str(hash((names[v], *sorted(
            renamed(f, v) for f in facts if v in VARIABLE.findall(f)))))
            for v in variables})
    return tuple(sorted(map(renamed, facts)))


def meanings(sentences):
    return [[parse["mrs"] for parse in answer["parses"]]
            for answer in turun(sentences, "--mrs")]


def main():
    lines = open(sys.argv[2]) if sys.argv[2:] else sys.stdin
    sentences = [re.sub(r"^\d+: ", "", line.strip()) for line in lines
                 if not re.match(r"[*#]|0:|\s*$", line)]
    asked = collections.defaultdict(list)
    for sentence, found in zip(sentences, meanings(sentences)):
        assert found, sentence
        for mrs in found:
            asked[canonical(mrs)].append((sentence, mrs))
    answers = turun([same[0][1] for same in asked.values()], "--realize")
    sample, choose = [], random.Random(1)
    for (meaning, same), answer in zip(asked.items(), answers):
        given = [each["sentence"] for each in answer["realizations"]]
        costs = [each.get("cost", 0) for each in answer["realizations"]]
        assert len(set(given)) == len(given) and costs == sorted(costs), same
        for sentence, _ in same:
            assert sentence in given, f"not realized: {sentence}"
        sample += [(text, cost, meaning) for text, cost in choose.sample(
            list(zip(given, costs)), min(len(given), 30))]
    parsed = turun([text for text, _, _ in sample], "--mrs")
    for (text, cost, meaning), answer in zip(sample, parsed):
        costs = [parse.get("cost", 0) for parse in answer["parses"]
                 if canonical(parse["mrs"]) == meaning]
        assert costs, f"means something else: {text}"
        assert min(costs) == cost, f"costs {min(costs)}, not {cost}: {text}"
    print(len(asked), "meanings,", len(sample), "sentences parsed back")


main()
