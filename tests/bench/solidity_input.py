"""What reading Solidity costs once the compiler's work is at hand."""
from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from measure import Bench, Measurement, progress
from tables import Section, Target, duration

ROOT = Path(__file__).resolve().parents[2]
SOLC = ROOT / "langs/solidity/compile/npm/node_modules/solc"
MODULES = ROOT / "tests/soundness/solidity_evm/node_modules"
# solc-js as its makers call it, with the standard JSON in a file.
COMPILE = ("const [, solc, input] = process.argv; process.stdout.write("
           "require(solc).compile(require('fs').readFileSync(input, 'utf8')))")
TOKEN = """pragma solidity ^0.8.20;
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
contract Token is ERC20 {
    constructor() ERC20("Token", "TOK") { _mint(msg.sender, 1000); }
}
"""


def ledger(size: int) -> str:
    functions = "".join(f"""
    mapping(address => uint256) held{at};
    function move{at}(address to, uint256 amount) external {{
        require(held{at}[msg.sender] >= amount);
        held{at}[msg.sender] -= amount;
        held{at}[to] += amount;
    }}""" for at in range(size))
    return f"pragma solidity ^0.8.20;\ncontract Ledger {{{functions}\n}}\n"


def with_imports(name: str, text: str, modules: Path) -> dict[str, dict[str, str]]:
    sources = {name: {"content": text}}
    for path in re.findall(r'^import .*"(.*)";', text, re.MULTILINE):
        found = os.path.normpath(Path(name).parent / path) if path.startswith(".") else path
        sources |= with_imports(found, (modules / found).read_text(encoding="utf-8"), modules)
    return sources


def check(bench: Bench, path: Path, cached: bool = True) -> Measurement:
    command = ["env", f"GERM_CACHE={bench.scratch / 'cache' if cached else 'off'}",
               f"GERM_SOLC={SOLC}/soljson.js", str(bench.germctl), "check", "--lang", "solidity",
               "--format", "json", "--timeout", f"{bench.limit:g}", str(path)]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)  # Fills the cache.
    return bench.median(command)


def token_runs(bench: Bench, modules: Path) -> dict[str, Measurement]:
    shutil.copytree(modules / "@openzeppelin/contracts",
                    bench.scratch / "node_modules/@openzeppelin/contracts")
    sources = with_imports("contracts/Token.sol", TOKEN, modules)

    def compiling(*outputs: str) -> tuple[object, list[str | Path]]:
        selection = {"*": {"": ["ast"], "*": outputs}}
        request = {"language": "Solidity", "sources": sources,
                   "settings": {"evmVersion": "cancun", "outputSelection": selection}}
        return request, ["node", "-e", COMPILE, SOLC, bench.write("input", json.dumps(request))]

    request, command = compiling("abi", "evm.bytecode", "evm.deployedBytecode", "metadata")
    output = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    info = bench.write("info.json", json.dumps({"input": request, "output": output}))
    token = bench.write("Token.sol", TOKEN)
    return {"solc-js alone, cold": bench.median(compiling()[1]),
            "with no cache": check(bench, token, cached=False),
            "from the cache": check(bench, token),
            "from build-info": check(bench, info)}


def solidity_section(bench: Bench, modules: Path) -> Section:
    progress("an OpenZeppelin token")
    runs = token_runs(bench, modules)
    alone = runs["solc-js alone, cold"]
    ratios = {f"Reading a token {way}, against solc-js's cold time":
              (runs[way].seconds / alone.seconds, 0.1)
              for way in ("from the cache", "from build-info")}
    progress("ten times the source")
    size = max(100 // bench.shrink, 1)
    small, large = (check(bench, bench.write("Ledger.sol", ledger(count)))
                    for count in (size, 10 * size))
    runs |= {f"{size} functions, from the cache": small,
             f"{10 * size} functions, from the cache": large}
    ratios["Ten times the Solidity source: time"] = (large.seconds / small.seconds, 15)
    ratios["Ten times the Solidity source: memory"] = (large.megabytes / small.megabytes, 15)
    section = Section("Reading Solidity", "`germctl check` on an ERC20 token with its OpenZeppelin "
                      "imports, and on generated contracts.", ("Run", "Verdict", "Time", "Memory"))
    section.rows = [(name, "" if run is alone else run.field("verdict"), duration(run.seconds),
                     f"{run.megabytes:.0f} MB") for name, run in runs.items()]
    section.targets = [Target(name, f"at most {most:g}", f"{ratio:.3g}", ratio <= most)
                       for name, (ratio, most) in ratios.items()]
    return section
