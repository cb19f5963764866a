#!/usr/bin/env python3
"""Compares `germctl run` with an EVM on contracts that import OpenZeppelin, and prints TAP."""
import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent.parent / "soundness"))

import tokens  # noqa: E402
import utilities  # noqa: E402
import vaults  # noqa: E402
from script import Script  # noqa: E402
from solidity.comparison import AGREES, ask_germctl, judge, keep  # noqa: E402
from solidity.player import Json, Player  # noqa: E402

SCRIPTS = {make.__name__: make for make in (*tokens.SCRIPTS, *vaults.SCRIPTS, *utilities.SCRIPTS)}
TIMEOUT = 120


def slips(script: Script, results: list[Json]) -> list[int]:
    """The transactions that do not do on the EVM what the script means them to."""
    return [number for number, (sent, result) in enumerate(zip(script.transactions, results))
            if sent["intent"] != result["outcome"] or "out_of_gas" in result]


def compare(script: Script, player: Player, arguments: argparse.Namespace,
            folder: Path) -> Iterator[tuple[str, str]]:
    """Yields each way of reading the contract, and its problem if it has one."""
    source, build_info = HERE / script.file, folder / "build-info.json"
    keep(folder, {"scenario.json": script.scenario()})
    player.compile(source, build_info)
    truth = player.play(script.scenario())
    keep(folder, {"evm.json": truth})
    if numbers := slips(script, truth["results"]):
        yield "the EVM", f"transactions {numbers} do not end as intended"
    files = {"build-info": build_info} | ({} if arguments.no_source else {"source": source})
    for route, file in files.items():
        answer = ask_germctl(arguments.germctl, file, folder / "scenario.json", TIMEOUT)
        keep(folder, {f"germ-{route}.json": answer})
        judgement = judge(truth["results"], answer)
        yield route, "" if judgement.ending == AGREES else f"{judgement.ending}: {judgement.detail}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("germctl", type=Path)
    parser.add_argument("--only", nargs="+", choices=SCRIPTS, default=list(SCRIPTS))
    parser.add_argument("--no-source", action="store_true", help="give germctl only build-info")
    parser.add_argument("--keep", type=Path, help="a folder for the scenarios and the answers")
    arguments = parser.parse_args()
    player, problems = Player(), []
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only:
            folder = (arguments.keep or Path(scratch)) / name
            for route, problem in compare(SCRIPTS[name](), player, arguments, folder):
                problems.append(problem)
                print(f"{'not ok' if problem else 'ok'} {len(problems)} - {name}, {route}")
                print("".join(f"# {line}\n" for line in problem.splitlines()), end="", flush=True)
    print(f"1..{len(problems)}")
    return int(any(problems))


if __name__ == "__main__":
    sys.exit(main())
