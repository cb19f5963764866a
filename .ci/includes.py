"""Checks that includes run one way: memory, then core, then the plugins and germctl.

Usage, from the project's root: includes.py FILE...
"""

import os
import re
import sys
from pathlib import Path
from typing import Iterator, Optional

INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)[>"]')
STANDARD_HEADERS = {"stdarg.h", "stdbool.h", "stddef.h", "stdint.h", "initializer_list"}
# A folder of the core may use the private headers of those before it.
CORE_LAYERS = ["term", "text", "solver", "program", "run", "witness", "proof", "host"]
# These share the model of the chain.
CONTRACT_LANGUAGES = {"serpent", "solidity"}


def component(path: Path) -> Path:
    """The folder whose private headers a file may use."""
    return Path(*path.parts[:2 if path.parts[0] in ("langs", "plugins") else 1])


def layer(path: Path) -> int:
    """The files directly in core/ count as its lowest layer."""
    inner = path.parts[0] == "core" and len(path.parts) > 2
    return CORE_LAYERS.index(path.parts[1]) if inner else 0


def public_fault(path: Path, header: str) -> Optional[str]:
    if path.parts[0] == "memory" and not Path("memory/include", header).exists():
        return "memory/ must not depend on the core"
    return None


def private_fault(path: Path, header: str) -> Optional[str]:
    home = component(path)
    if header.startswith("evm/") and home.parts[0] == "langs" and home.name in CONTRACT_LANGUAGES:
        return None
    for folder in (path.parent, home):
        target = Path(os.path.normpath(folder / header))
        if not target.exists():
            continue
        if home not in target.parents:
            return f"it lies outside {home}/"
        return "it lies in a higher layer of the core" if layer(target) > layer(path) else None
    # What remains is a generated header, or one that an include path brought in from elsewhere.
    return f"it lies outside {home}/" if "/" in header else None


def fault(path: Path, quoted: bool, header: str) -> Optional[str]:
    if header.startswith("germ/"):
        return public_fault(path, header)
    if path.parent.match("include/germ") and header not in STANDARD_HEADERS:
        return "a public header uses only standard and public headers"
    return private_fault(path, header) if quoted else None


def faults(path: Path) -> Iterator[str]:
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        include = INCLUDE.match(line)
        reason = include and fault(path, include[1] == '"', include[2])
        if reason:
            yield f"{path}:{number}: {line.strip()}: {reason}"


def main() -> int:
    paths = [Path(name) for name in sys.argv[1:]]
    found = [text for path in paths if path.parts[0] != "tests" for text in faults(path)]
    for text in found:
        print(text, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
