"""Writes a C header that holds text files as strings: a.b-c becomes `embedded_a_b_c`.

Usage: embed.py HEADER FILE...
"""

import re
import sys
from pathlib import Path


def literal(line: bytes) -> str:
    """Octal escapes keep quotes, trigraphs and other bytes from meaning anything to C."""
    escaped = re.sub(rb'[^ -~]|["\\?]', lambda match: b"\\%03o" % match[0][0], line)
    return f'\n    "{escaped.decode()}"'


def definition(path: Path) -> str:
    name = re.sub(r"\W", "_", path.name)
    lines = path.read_bytes().splitlines(keepends=True) or [b""]
    return f"static const char embedded_{name}[] ={''.join(map(literal, lines))};\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text("\n".join(definition(Path(name)) for name in sys.argv[2:]))
