#!/usr/bin/env python3
"""Checks that each folder includes only those that it may stand on."""

import re
import sys
from pathlib import Path
from typing import Iterator

# What each folder stands on directly. It may also use what those stand on.
BENEATH: dict[str, list[str]] = {
    "Support": [],
    "Graph": ["Support"],
    "Image": ["Graph"],
    "Logic": ["Image"],
    "View": ["Logic"],
    "Syntax": ["Logic"],
    "Passes": ["Syntax"],
    "Lints": ["Passes"],
    "Tuning": ["Passes"],
    "Emit": ["Lints", "Tuning"],
    "Browse": ["Emit", "View"],
    "Lsp": ["Browse"],
    "Runtime": ["Image"],
    "Words": ["Runtime"],
    "Parse": ["Words", "Logic"],
    "Meaning": ["Runtime"],
    "Results": ["Parse", "Meaning"],
    "Generate": ["Results"],
    "Explain": ["Results"],
    "Report": ["Generate", "Explain", "View"],
    "API": ["Report"],
    "tuc": ["Browse"],
    "tug-lsp": ["Lsp"],
    "turun": ["Report"],
    "tug-ace": ["Report"],
    "python": ["Emit", "Report"],
    "tools": ["Meaning"],
    "tug": [],  # The public header stands alone.
}


def allowed(layer: str) -> set[str]:
    return {layer}.union(*map(allowed, BENEATH[layer]))


def violations(root: Path) -> Iterator[str]:
    files = [path for top in ("include", "lib", "tools")
             for path in sorted((root / top).rglob("*"))
             if path.suffix in (".h", ".cpp")]
    for path in files:
        in_lib = path.is_relative_to(root / "lib")
        folder = (path.relative_to(root).parts[1] if in_lib
                  else path.parent.name)
        for number, line in enumerate(path.read_text().splitlines(), 1):
            for name in re.findall(r'^#include ["<](.*)[">]', line):
                layer = re.match(r"(?:tug|\.\.)/(\w+)/", name)
                if (layer and layer[1] not in allowed(folder)
                        or "antlr" in name.lower()
                        and not (in_lib and folder == "Syntax")
                        or folder == "tug" and "/" in name):
                    yield (f"{path.relative_to(root)}:{number}: "
                           f"{folder} may not include {name}")


def main() -> int:
    root = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent
    found = list(violations(root))
    print(*found or ["the layers hold"], sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
