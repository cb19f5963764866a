"""Runs germctl on a scenario, and holds its answer against the EVM's results."""
import json
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from campaign import abridged

from .player import Json

AGREES, DISAGREES, REFUSED, SHORT_OF_GAS = "agreeing", "disagreeing", "refused", "short of gas"
LOG_FIELDS = ("address", "topics", "data")


@dataclass
class Judgement:
    ending: str
    detail: str = ""
    subject: str = ""  # What differs.
    agreed: list[Json] = field(default_factory=list)  # The results before that.


def ask_germctl(germctl: Path, file: Path, scenario: Path, timeout: float) -> Json:
    """`file` is a source or a build-info. A crash or a hang gives a `failure`."""
    language = ["--lang", "solidity"] if file.suffix == ".json" else []
    try:
        process = subprocess.run(
            [germctl.resolve(), "run", *language, file.name, "--transactions", scenario.resolve(),
             "--format", "json"], cwd=file.parent, capture_output=True, text=True, timeout=timeout)
    except subprocess.TimeoutExpired:
        return {"failure": f"no answer within {timeout} s"}
    try:
        answer = json.loads(process.stdout)
    except ValueError:
        answer = None
    if process.returncode < 0 or not isinstance(answer, dict):
        return {"failure": f"exit status {process.returncode}: {process.stderr[-2000:].strip()}"}
    return answer


def facts(result: Json) -> dict[str, Any]:
    """What is compared, with the likelier cause before its effects."""
    logs = [[log.get(name) for name in LOG_FIELDS] for log in result.get("logs", [])]
    return {"outcome": result.get("outcome"),
            **{f"log {number}": log for number, log in enumerate(logs)},
            "number of logs": len(logs), "output": result.get("output"),
            "balance": result.get("balance")}


def judge(results: list[Json], answer: Json) -> Judgement:
    if "results" not in answer and "reason" in answer:
        return Judgement(REFUSED, str(answer["reason"]))
    if "results" not in answer:
        return Judgement(DISAGREES, f"germctl does not play it: {abridged(answer)}", "answer")
    for number, (right, given) in enumerate(zip(results, answer["results"])):
        if right.get("out_of_gas"):
            return Judgement(SHORT_OF_GAS, agreed=results[:number])
        claimed = facts(given)
        for name, fact in facts(right).items():
            if fact != claimed.get(name):
                contrast = f"{abridged(fact)}, not {abridged(claimed.get(name))}"
                return Judgement(DISAGREES, f"transaction {number} has the {name} {contrast}",
                                 "results", results[:number])
    if len(results) != len(answer["results"]):
        contrast = f"{len(results)} results, not {len(answer['results'])}"
        return Judgement(DISAGREES, contrast, "count")
    return Judgement(AGREES, agreed=results)


def keep(folder: Path, documents: dict[str, Any]) -> None:
    """Writes text as it is, and the rest as JSON."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in documents.items():
        text = content if isinstance(content, str) else json.dumps(content, indent=1) + "\n"
        (folder / name).write_text(text)
