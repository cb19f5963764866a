"""Inline assembly as libraries use it. It reads only whole words, and memory that it knows."""
import re

from . import yul
from .calls import PEERS
from .expressions import expression, fresh
from .kinds import BYTES, WORD, array
from .observation import show
from .program import Program, Scope, braced

# In these, R is a result, W is a word, B is bytes in memory, and P is for their own use.
LETTERS = re.compile(r"\b([RWBP])\b")
ON_WORDS = (
    "mstore(0, W)\nmstore(0x20, not(W))\nmstore8(0x21, W)\nR := keccak256(0x0b, 0x35)",
    "mstore(0, W)\nmstore(0x20, 7)\nR := mload(5)",
    "let P := mload(0x40)\nmstore(P, hex\"1901\")\nmstore(add(P, 2), W)\nR := keccak256(P, 0x22)",
    "R := add(calldataload(and(W, 63)), calldatasize())",
    "calldatacopy(0, and(W, 31), 0x20)\nR := mload(0)",
    "R := xor(xor(caller(), address()), add(selfbalance(), add(timestamp(), chainid())))",
    "R := sload(0x5107)\nsstore(0x5107, add(R, W))",
    "R := tload(0x7107)\ntstore(0x7107, add(R, W))",
    "mstore(0, W)\nlog2(0, 0x20, W, 5)",
    "if eq(and(W, 7), 5) {\nmstore(0, W)\nrevert(0x1c, 4)\n}",
    "if eq(and(W, 7), 5) {\nmstore(0, W)\nreturn(0, 0x20)\n}",
)
ON_BYTES = (
    "R := keccak256(add(B, 0x20), mload(B))",
    "if gt(mload(B), 31) {\nR := mload(add(B, 0x20))\nmstore(add(B, 0x20), W)\n}",
    "if mload(B) {\nR := byte(0, mload(add(B, 0x20)))\nmstore8(add(B, add(mload(B), 31)), W)\n}",
    "mstore(B, div(mload(B), 2))",
    "if gt(mload(B), 4) {\nmcopy(add(B, 0x22), add(B, 0x20), 3)\n}",
    "B := mload(0x40)\nmstore(0x40, add(B, 0x60))\nmstore(B, mod(W, 65))\n"
    "mstore(add(B, 0x20), W)\nmstore(add(B, 0x40), not(W))",
    "if eq(and(W, 7), 5) {\nrevert(add(B, 0x20), mload(B))\n}",
)
CALLS = (
    "R := call(gas(), W, 0, add(B, 0x20), mload(B), 0, 0)",
    "R := staticcall(gas(), W, add(B, 0x20), mload(B), 0, 0)",
)
AFTER_CALLS = (
    "B := mload(0x40)\nmstore(B, returndatasize())\n"
    "returndatacopy(add(B, 0x20), 0, returndatasize())\n"
    "mstore(0x40, add(B, and(add(returndatasize(), 0x3f), not(0x1f))))",
    "if iszero(R) {\nlet P := mload(0x40)\nreturndatacopy(P, 0, returndatasize())\n"
    "revert(P, returndatasize())\n}",
    "mstore(0, 0)\nR := add(R, call(gas(), W, 0, 0, 0, 0, 0x20))\nR := add(R, mload(0))",
)


def wrapped(scope: Scope, code: str, word: str | None = None, *declarations: str) -> str:
    program = scope.program
    names = {letter: program.name(letter.lower()) for letter in "RWBP"}
    if "B" in code and not declarations:
        declarations = (f"bytes memory B = bytes.concat({fresh(scope, BYTES, 0)});",)
    shown = show("R", "B") if "B" in code else show("R")
    start = f"uint256 {names['W']} = {word or expression(scope, WORD, 1)};"
    text = "\n".join([*declarations, "uint256 R;", braced('assembly ("memory-safe")', code), shown])
    pieces = [names.get(piece, piece) for piece in LETTERS.split(text)]
    return braced("", start, "".join(pieces))


def computation(scope: Scope) -> str:
    return wrapped(scope, yul.control(scope.program, ["R", "W"]))


def on_memory(scope: Scope) -> str:
    if scope.program.chance(0.1):
        return wrapped(scope, "R := mload(add(B, 0x40))\nmstore(add(B, 0x20), W)\nmstore(B, 2)",
                       None, f"{array(WORD)} memory B = new {array(WORD)}(3);", "B[1] = 11;")
    return wrapped(scope, scope.program.pick(*ON_WORDS, *ON_BYTES))


def on_state(scope: Scope) -> str:
    program = scope.program
    variable = program.pick(*[each for each in program.state
                              if each.location == "storage" and not each.is_fixed])
    name = variable.name
    forms = [f"R := add(shl(8, {name}.slot), {name}.offset)"]
    if variable.type.is_value or variable.type.is_growable:
        forms += [f"R := shr(mul(8, {name}.offset), sload({name}.slot))"] * 2
    if variable.type == WORD:
        forms += [f"sstore({name}.slot, W)"] * 3
    return wrapped(scope, program.pick(*forms))


def calling(scope: Scope) -> str:
    program = scope.program
    code = f"{program.pick(*CALLS)}\n{program.pick(*AFTER_CALLS)}"
    return wrapped(scope, code, f"uint160({program.pick(*PEERS)})")


def add_assembly(program: Program) -> None:
    program.effects += [computation, computation, on_memory, on_memory, on_state]
    if program.reply_types:
        program.effects += [calling] * 2
