"""The operators and built-in values of each value type."""
from collections.abc import Callable

from .kinds import BOOL, BYTE, BYTES, HASH, WORD, Type, integer
from .program import Power, Scope

Operand = Callable[[Type], str]
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
SURROUNDINGS = {
    "uint256": ("block.timestamp", "block.number", "block.chainid", "block.basefee", "tx.gasprice",
                "block.prevrandao", "block.gaslimit", "address(this).balance"),
    "address": ("msg.sender", "tx.origin", "address(this)", "address(block.coinbase)"),
    "bytes4": ("msg.sig",),
}
RATIONALS = ("2 ** 200 / 2 ** 197", "1.5 ether", "3 days + 2 hours", "(7 / 2) * 4", "1e18 % 997",
             "0x1_00 >> 3", "2.5e3 gwei", "-7 % 4 + 9", "~(-5)", "1 weeks / 1 minutes")


def arithmetic(scope: Scope, of: Type, operand: Operand) -> str:
    """Checked operands are mostly cut down to what just fits, so that runs go on."""
    program = scope.program
    symbol = program.pick("+", "+", "-", "-", "*", "*", "/", "%", "**")
    left, right = operand(of), operand(BYTE if symbol == "**" else of)
    if program.chance(0.05) or (scope.is_unchecked and symbol not in "/%"):
        return f"({left} {symbol} {right})"
    half = of.size // 2
    match symbol:
        case "-" if of.kind == "uint":
            return f"(({left} | {1 << of.size - 1}) - {right} / 2)"
        case "+" | "-":
            return f"({left} / 2 {symbol} ({right} >> 1))"
        case "*":
            return f"(({left} % {1 << half}) * ({right} >> {half}))"
        case "**":
            return f"(({left} % 4) ** ({right} % {half}))"
    return f"({left} {symbol} ({right} | 1))"


def bitwise(scope: Scope, of: Type, operand: Operand) -> str:
    program = scope.program
    symbol = program.pick("&", "|", "^", "^", "<<", ">>", "~")
    if symbol == "~":
        return f"(~{operand(of)})"
    if symbol in "&|^":
        return f"({operand(of)} {symbol} {operand(of)})"
    amount = operand(BYTE) if program.chance(0.4) else program.pick(0, 1, 7, 8, 31, 255, 256)
    return f"({operand(of)} {symbol} {amount})"


def on_integers(scope: Scope, of: Type, operand: Operand) -> str:
    program = scope.program
    narrower = integer(program.source.randrange(8, of.size + 1, 8), of.kind == "int")
    forms: list[Callable[[], str]] = [
        *[lambda: arithmetic(scope, of, operand)] * 4, *[lambda: bitwise(scope, of, operand)] * 2,
        lambda: f"({operand(narrower)} {program.pick('^', '|')} {operand(of)})",
        lambda: f"({operand(of)} {program.pick('/', '%', '^')} {program.pick(1, 3, 10, 127)})"]
    if of.kind == "int":
        forms.append(lambda: f"(-{operand(of)})")
    if of == WORD:
        forms += [lambda: f"uint256({program.pick(*RATIONALS)})",
                  lambda: f"{program.pick('addmod', 'mulmod')}"
                          f"({operand(of)}, {operand(of)}, {operand(of)} | 2)"]
    return program.pick(*forms)()


def on_bools(scope: Scope, operand: Operand) -> str:
    program = scope.program
    if program.chance(0.3):
        symbol = program.pick("&&", "||")
        return f"({program.pick('', '!')}{operand(BOOL)} {symbol} {operand(BOOL)})"
    of = program.value_type()
    symbol = program.pick(*COMPARISONS[:{"bool": 2, "custom": 3}.get(of.kind)])
    return f"({operand(of)} {symbol} {operand(of)})"


def on_fixed_bytes(scope: Scope, of: Type, operand: Operand) -> str:
    program = scope.program
    if program.chance(0.25):
        return f"{of}({operand(BYTES)})"
    if of.size == 1 and program.chance(0.5):
        return f"{operand(HASH)}[{operand(BYTE)} % 32]"
    if program.chance(0.3):
        return f"{of}({program.pick('keccak256', 'keccak256', 'sha256')}({operand(BYTES)}))"
    return bitwise(scope, of, operand)


def operation(scope: Scope, of: Type, operand: Operand) -> str | None:
    """None if the type has no operator."""
    program = scope.program
    if of.name in SURROUNDINGS and scope.power > Power.PURE and program.chance(0.2):
        if scope.in_contract:
            return program.pick(*SURROUNDINGS[of.name])
    match of.kind:
        case "uint" | "int":
            return on_integers(scope, of, operand)
        case "bool":
            return on_bools(scope, operand)
        case "fixed":
            return on_fixed_bytes(scope, of, operand)
        case "custom" if program.chance(0.2):
            return f"(~{operand(of)})"
        case "custom":
            return f"({operand(of)} {program.pick('+', '-', '*')} {operand(of)})"
        case "enum" if program.chance(0.2):
            return f"type({of}).{program.pick('min', 'max')}"
    return None
