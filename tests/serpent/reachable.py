#!/usr/bin/env python3
"""Analysis must admit all that the EVM was seen to do. So for each recorded result this adds a
property that denies it, and no such property may be proved. Prints TAP."""
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SECONDS_EACH = "1"


def words_of(output):
    return ["0x" + output[at:at + 64] for at in range(2, len(output), 64)]


def result_is(output):
    words = words_of(output)
    if len(output) == 66:
        return [f"result == {words[0]}"]
    if len(words) < 3 or int(words[1], 16) != len(words) - 2:
        return []
    return [f"result[{i}] == {word}" for i, word in enumerate(words[2:])]


def deny_result(source, call, result):
    header = re.search(rf"^def (?:const )?{call['function']}\((.*?)\):", source, re.M)
    facts = result_is(result["output"])
    if header is None or not facts or "~return" in source and len(facts) > 1:
        return source
    for parameter, value in zip(re.findall(r"(?:^|,)\s*(\w+)", header[1]), call["args"]):
        if isinstance(value, str):
            facts.append(f"{parameter} == {hex(int(value, 0) % 2 ** 256)}")
    denial = f"#@ ensures not ({' and '.join(facts)})\n"
    return source[:header.start()] + denial + source[header.start():]


def with_denials(source, scenario):
    for call, result in zip(scenario["transactions"], scenario["results"]):
        source = deny_result(source, call, result)
        facts = [f"self.storage[{slot}] == {word}" for slot, word in result["writes"].items()]
        if facts and call["function"] != "init" and "suicide" not in source:
            source += f"\n#@ invariant not ({' and '.join(facts)})\n"
    return source


def analyze(germctl, path):
    contract = path.with_suffix(".se")
    contract.write_text(with_denials(contract.read_text(), json.loads(path.read_text())))
    done = subprocess.run([germctl, "analyze", "--check", "ensures,invariant", "--timeout",
                           SECONDS_EACH, "--format", "json", contract],
                          capture_output=True, text=True, check=False)
    return json.loads(done.stdout)


def main():
    scenarios = sys.argv[2] if len(sys.argv) > 2 else Path(__file__).with_name("scenarios")
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(scenarios, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
        paths = sorted(Path(folder).glob("*.json"))
        print(f"1..{len(paths)}")
        for number, path in enumerate(paths, 1):
            report = analyze(sys.argv[1], path)
            verdicts = [check["verdict"] for check in report["checks"]]
            faults = report["diagnostics"] + [check for check in report["checks"]
                                              if check["verdict"] == "proved"]
            print(f"{'not ok' if faults else 'ok'} {number} - {path.stem}: "
                  f"{verdicts.count('violated')} of {len(verdicts)} found", flush=True)
            for fault in faults:
                print(f"# {fault['message']}")


if __name__ == "__main__":
    main()
