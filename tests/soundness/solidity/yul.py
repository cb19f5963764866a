"""Word arithmetic and control flow in inline assembly."""
from collections.abc import Sequence

from .kinds import WORD
from .program import Program, braced, listed
from .values import sample

ARITIES = {"not": 1, "iszero": 1, "addmod": 3, "mulmod": 3, **dict.fromkeys(
    "add sub mul div sdiv mod smod exp lt gt slt sgt eq and or xor".split(), 2)}
COUNTED = ("shl", "shr", "sar", "byte", "signextend")  # Their first operand should be small.


def term(program: Program, names: Sequence[str], depth: int = 2) -> str:
    if depth == 0 or program.chance(0.15):
        number = sample(program.source, WORD)
        return program.pick(*names, *names, hex(number), program.pick(str(number), '"ab"', "true"))
    if program.chance(0.3):
        count = program.pick("0", "1", "7", "30", "31", "32", "255", "256",
                             f"and({program.pick(*names)}, 63)")
        return f"{program.pick(*COUNTED)}({count}, {term(program, names, depth - 1)})"
    name = program.pick(*ARITIES)
    return f"{name}({listed([term(program, names, depth - 1) for _ in range(ARITIES[name])])})"


def control(program: Program, names: Sequence[str], depth: int = 2) -> str:
    """Assigns to the first of the names."""
    result, new = names[0], program.name("y")
    if depth == 0:
        return f"{result} := add({result}, {term(program, names)})"

    def body(*more: str) -> str:
        return control(program, [*names, *more], depth - 1)

    test = term(program, names, 1)
    match program.source.randrange(5):
        case 0:
            return braced(f"if {test}", body())
        case 1:
            labels = ("case 0", "case 2", "default")[:program.pick(2, 3)]
            return "\n".join([f"switch mod({test}, 3)", *[braced(each, body()) for each in labels]])
        case 2:
            jump = program.pick("break", "continue")
            return braced(f"for {{ let {new} := 0 }} lt({new}, 3) {{ {new} := add({new}, 1) }}",
                          f"if eq({new}, and({test}, 3)) {{ {jump} }}", body(new))
        case 3:
            p, q, x = (program.name("y") for _ in range(3))
            return "\n".join([
                braced(f"function {new}({x}) -> {p}, {q}", f"{p} := {term(program, [x])}",
                       f"if and({x}, 1) {{ leave }}", control(program, [q, x], 0)),
                f"let {new}a, {new}b := {new}({test})", f"{result} := sub({new}a, {new}b)"])
    return f"let {new} := {test}\n{body(new)}"
