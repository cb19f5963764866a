"""Functions of one raw operation, which transactions call with values at the edges."""
from functools import partial
from typing import Any

from .conversions import convert
from .data import some_integer
from .kinds import BYTE, WORD, Type, integer
from .program import Entry, Program, braced
from .values import sample


def operands(program: Program, symbol: str, of: Type, other: Type) -> list[Any]:
    """Often the result just fits, or just does not."""
    a, b = sample(program.source, of), sample(program.source, other)
    edge, miss = program.pick(of.highest, of.lowest), program.pick(-1, 0, 0, 1)
    if program.chance(0.6):
        if symbol == "**":
            a = program.pick(2, 3, 10, -2 if of.lowest else 7)
            b = max(n for n in range(257) if abs(a) ** n <= of.highest) + miss
        else:
            b = {"+": edge - a, "-": a - edge, "*": edge // (a or 1), "/": 0, "%": 0}.get(
                symbol, of.size) + miss
    return [a, max(other.lowest, min(other.highest, b))]


def add_probe(program: Program) -> None:
    of, name = some_integer(program), program.name("probe")
    symbol = program.pick("+", "-", "*", "*", "/", "%", "**", "**", "<<", ">>")
    narrower = integer(program.source.randrange(8, of.size + 1, 8), of.kind == "int")
    is_count = symbol in ("**", "<<", ">>")
    other = program.pick(BYTE, WORD) if is_count else program.pick(of, narrower)
    forms = [f"r = a {symbol} b;"] * 3
    if symbol != "**":
        forms.append(f"r = a; r {symbol}= b;")
    if is_count:
        base = program.pick(2, 10, 256, -2, -1)
        forms.append(f"r = {convert(f'(({base}) {symbol} b)', integer(256, base < 0), of)};")
    if program.chance(0.15):
        forms = ["r = a; r++;", "r = a; --r;", "r = -a;" if of.lowest else "r = ~a;"]
    body, seen = program.pick(*forms), program.value_type()
    tail = f"c = {seen}(r);" if seen.kind == "enum" else f"c = {convert('r', of, seen)};"
    program.members.append(braced(
        f"function {name}({of} a, {other} b) external pure returns ({of} r, {seen} c)",
        braced("unchecked", body) if program.chance(0.4) else body, tail))
    program.entries.append(Entry(name, [of, other], times=3,
                                 arguments=partial(operands, program, symbol, of, other)))


def add_probes(program: Program) -> None:
    program.some(lambda: add_probe(program), 1, 2)
