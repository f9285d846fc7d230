"""check_page.py ROOT [--update] PAGE...: runs the console blocks of pages.

A block that opens with ```LANGUAGE FILE is first appended to that file. One
that opens with ```suite GRAMMAR has to pass with that grammar.
"""

import difflib
import re
import subprocess
import sys
import tempfile
from pathlib import Path


def rerun(text, folder):
    def block(match):
        language, name, body = match.groups()
        if language == "suite":
            subprocess.run(["tuc", "-Werror", name, "-o", "suite.img"],
                           cwd=folder, check=True)
            subprocess.run(["turun", "--test", "suite.img"], cwd=folder,
                           input=body, text=True, check=True)
        elif name:
            with (folder / name).open("a") as out:
                out.write(body)
        if language != "console":
            return match[0]
        return "```console\n" + "".join(
            f"$ {command}\n" + subprocess.run(
                command, shell=True, cwd=folder, stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT, text=True).stdout
            for command in re.findall(r"^\$ (.*)", body, re.M)
        ).rstrip() + "\n```"
    return re.sub(r"^```(\w+) ?(\S*)\n(.*?)^```", block, text,
                  flags=re.M | re.S)


root = Path(sys.argv[1]).resolve()
for page in (root / name for name in sys.argv[2:] if name != "--update"):
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "examples").symlink_to(root / "examples")
        shown = page.read_text()
        printed = rerun(shown, Path(scratch))
    if "--update" in sys.argv:
        page.write_text(printed)
    elif printed != shown:
        sys.exit("".join(difflib.unified_diff(
            shown.splitlines(True), printed.splitlines(True), str(page))))
