"""Checks realizing against --generate: FOLDER GRAMMAR...

Each word is given its spelling as its meaning. The sentences for a meaning are
then just those of the language that have the same words, at their least costs.
"""

import collections
import json
import pathlib
import re
import subprocess
import sys

SEMANTICS = """
path mrs_relations = OWN; path mrs_identity = NAME;
type handle [NAME string]; type said [PRED string, LBL handle];
type meaningful [OWN list];
"""
WORD = re.compile(r'\bword ((?:"[^"]*",? ?)+): (([\w-]+)[^;|]*?)'
                  r'( costs [\d.]+)?;')


def run(*command, lines=()):
    return subprocess.run(
        command, input="".join(line + "\n" for line in lines), text=True,
        check=True, stdout=subprocess.PIPE).stdout.splitlines()


def answers(image, lines, *flags):
    return map(json.loads,
               run("turun", image, "--format=json", *flags, lines=lines))


def with_meanings(text):
    """None if some token is not a word of the simplest form."""
    types = {match[3] for match in WORD.finditer(text)}
    if '"' in re.sub(r"//.*", "", WORD.sub("", text)):
        return None
    return WORD.sub(lambda match: " ".join(
        f"word {word}: {match[2]} & [OWN <said[PRED {word}]>]{match[4] or ''};"
        for word in re.findall('"[^"]*"', match[1])), text
    ) + SEMANTICS + "".join(f"type {name} += meaningful;" for name in types)


folder = pathlib.Path(sys.argv[1])
folder.mkdir(exist_ok=True)
source, image, checked = folder / "g.tug", folder / "g.img", 0
for path in sys.argv[2:]:
    if not (text := with_meanings(pathlib.Path(path).read_text())):
        continue
    source.write_text(text)
    run("tuc", "-w", source, "-o", image)
    language = run("turun", "--generate=4", image)
    bags, meanings = collections.defaultdict(dict), {}
    for sentence, answer in zip(
            language, answers(image, language, "--mrs", "--max-parses=1")):
        bag = tuple(sorted(sentence.split()))
        bags[bag][sentence] = answer["parses"][0]["cost"]
        meanings[bag] = answer["parses"][0]["mrs"]
    for bag, answer in zip(bags, answers(
            image, meanings.values(), "--realize", "--max-parses=100"),
            strict=True):
        found = {each["sentence"]: each.get("cost", 0)
                 for each in answer["realizations"]}
        assert found == bags[bag], (path, found, bags[bag])
        checked += 1
assert checked > 100, checked
print(checked, "meanings")
