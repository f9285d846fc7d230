#!/usr/bin/env python3
"""Checks that each folder includes only those that it may stand on."""

import re
import sys
from pathlib import Path
from typing import Iterator

BASE = {"Support", "Graph", "Image"}
COMPILER = BASE | {"Syntax", "Passes", "Emit"}
RUNTIME = BASE | {"Parse", "Report"}
ALLOWED = {
    "Support": {"Support"},
    "Graph": {"Support", "Graph"},
    "Image": BASE,
    "Syntax": {"Support", "Syntax"},
    "Passes": COMPILER - {"Emit"},
    "Emit": COMPILER,
    "Parse": RUNTIME - {"Report"},
    "Report": RUNTIME,
    "tuc": COMPILER,
    "turun": RUNTIME,
    "python": COMPILER | RUNTIME,
    "tools": {"Support"},
    "tug": set[str](),  # The public header stands alone.
}


def violations(root: Path) -> Iterator[str]:
    files = [path for top in ("include", "lib", "tools")
             for path in sorted((root / top).rglob("*"))
             if path.suffix in (".h", ".cpp")]
    for path in files:
        folder = path.parent.name
        may_use_antlr = path.parent == root / "lib" / "Syntax"
        for number, line in enumerate(path.read_text().splitlines(), 1):
            for name in re.findall(r'^#include ["<](.*)[">]', line):
                layer = re.match(r"(?:tug|\.\.)/(\w+)/", name)
                if (layer and layer[1] not in ALLOWED[folder]
                        or "antlr" in name.lower() and not may_use_antlr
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
