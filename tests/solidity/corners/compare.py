#!/usr/bin/env python3
"""Compares `germctl run` with an EVM on the contracts in this folder, and prints TAP.

Each file has a contract Main, whose functions `try...()` are called in order. One that follows a
line `// refused: TEXT` is called alone instead, and germctl must refuse it for that reason. A file
that says `// in both pipelines` is also compiled through the IR."""
import re
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent.parent / "soundness"))

from solidity.abi import encode_call, spelt  # noqa: E402
from solidity.comparison import AGREES, ask_germctl, judge, keep  # noqa: E402
from solidity.player import Player  # noqa: E402

FUNCTION = re.compile(r"(?:// refused: (.*)\n\s*)?function (try\w+)\(\)")


def scenario(names):
    calls = ["0x", *(spelt(encode_call(f"{name}()")) for name in names)]
    return {"contract": "Main", "transactions": [
        {"calldata": data, "sender": "0xa11ce", "value": "0" if number else "1000", "number": "9"}
        for number, data in enumerate(calls)]}


def problems(germctl, player, source, folder):
    def play(names):
        keep(folder, {"scenario.json": scenario(names)})
        return ask_germctl(germctl, folder / "info.json", folder / "scenario.json", 60)

    player.compile(folder / "main.sol", folder / "info.json")
    functions = FUNCTION.findall(source)
    names = [name for reason, name in functions if not reason]
    truth = player.play(scenario(names))["results"]
    judgement = judge(truth, play(names))
    if truth[0]["outcome"] != "ok":
        yield "the deployment fails"
    if judgement.ending != AGREES:
        yield f"{judgement.ending}: {judgement.detail}, of {names}"
    for reason, name in functions:
        if reason and reason not in (answer := play([name])).get("reason", ""):
            yield f"{name} gives {answer}"


def main():
    player, count = Player(), 0
    for path in sorted(HERE.glob("*.sol")):
        source = path.read_text(encoding="utf-8")
        for via_ir in (False, True)[:1 + ("// in both pipelines" in source)]:
            with tempfile.TemporaryDirectory() as scratch:
                settings = f"[profile.default]\nvia_ir = {str(via_ir).lower()}\n"
                keep(Path(scratch), {"main.sol": source, "foundry.toml": settings})
                found = list(problems(Path(sys.argv[1]), player, source, Path(scratch)))
            count += 1
            print(f"{'not ok' if found else 'ok'} {count} - {path.stem}{', IR' * via_ir}")
            print("".join(f"# {problem}\n" for problem in found), end="", flush=True)
    print(f"1..{count}")


if __name__ == "__main__":
    main()
