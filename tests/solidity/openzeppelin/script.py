"""The words in which this folder's scenarios are written."""
from dataclasses import dataclass
from typing import Any

from solidity.abi import encode_call, spelt
from solidity.player import Json

HOME = 0xC0DE << 144 | 0x0123
ALICE, BOB, CAROL, STRANGER = 0xA11CE, 0xB0B00, 0xCA201, 0xE0E0E0
MOST = 2**256 - 1


@dataclass
class Script:
    file: str
    contract: str
    transactions: list[Json]

    def scenario(self) -> Json:
        plain = [{name: value for name, value in each.items() if name != "intent"}
                 for each in self.transactions]
        return {"contract": self.contract, "address": hex(HOME), "transactions": plain}


def message(signature: str, *values: Any, by: int = ALICE, calls: list[Json] | None = None,
            **numbers: int) -> Json:
    """`numbers` are further fields, such as `value`. A constructor's signature has no name."""
    return {"calldata": spelt(encode_call(signature, *values)), "sender": hex(by), "value": "0",
            **{name: str(number) for name, number in numbers.items()},
            **({"calls": calls} if calls else {})}


def ok(signature: str, *values: Any, **fields: Any) -> Json:
    """A transaction that is meant to succeed. The EVM confirms that, so a slip here shows."""
    return message(signature, *values, **fields) | {"intent": "ok"}


def fails(signature: str, *values: Any, **fields: Any) -> Json:
    return message(signature, *values, **fields) | {"intent": "throw"}


def returns(signature: str = "()", *values: Any, callbacks: list[Json] | None = None) -> Json:
    return {"outcome": "ok", "output": spelt(encode_call(signature, *values)),
            "callbacks": callbacks or []}


def reverts(signature: str = "()", *values: Any) -> Json:
    return returns(signature, *values) | {"outcome": "throw"}


NO_CODE: Json = {}
YES, NO = returns("(bool)", True), returns("(bool)", False)
DECLINED = reverts("Error(string)", "declined")
