#!/usr/bin/env python3
"""A program, or a result to replay, means the same however it was saved. Prints TAP."""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

PROGRAM = """// Größe, in €
int größe, i = 0;
requires größe >= 0; /* over
  two lines */
while (i < größe) { i += 2; }

  assert i == größe;
"""

FORMS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with a mark": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without one": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "non-breaking spaces in Windows-1252": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
}


def germctl(*words, stdin=b""):
    process = subprocess.run([sys.argv[1], *words, "--format", "json"], input=stdin,
                             capture_output=True, timeout=60)
    return json.loads(process.stdout or "{}")


def findings(result):
    return [(check["verdict"], check["line"], check["column"], check["witness"]["inputs"])
            for check in result["checks"]]


def comparisons(folder):
    program, saved = folder / "mon programme à moi.imp", folder / "résultat 1.json"
    expected = [("violated", 7, 3, {"größe": "1"})]
    for name, save in FORMS.items():
        program.write_bytes(save(PROGRAM))
        result = germctl("analyze", program)
        yield f"a program: {name}", findings(result) == expected
        piped = germctl("analyze", "--lang", "imp", "-", stdin=save(PROGRAM))
        yield f"standard input: {name}", findings(piped) == expected
        saved.write_bytes(save(json.dumps(result, ensure_ascii=False, indent=1)))
        replay = germctl("run", program, "--witness", saved)
        yield f"a result: {name}", replay.get("outcome") == "failed"


def main():
    with tempfile.TemporaryDirectory() as folder:
        outcomes = list(comparisons(Path(folder)))
    for number, (title, holds) in enumerate(outcomes, 1):
        print(f"{'ok' if holds else 'not ok'} {number} - {title}")
    print(f"1..{len(outcomes)}")
    return 0 if all(holds for _, holds in outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
