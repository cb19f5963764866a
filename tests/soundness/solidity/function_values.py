"""Internal and external functions as values: in variables, arrays, storage and arguments."""
from .calls import attempt
from .expressions import expression
from .functions import definition
from .kinds import BOOL, WORD, Type
from .observation import show
from .program import Function, Power, Program, Scope, braced


def add_twins(program: Program, visibility: str) -> tuple[str, str, Type, Type, str]:
    """Gives two functions' names, what they take and return, and their common type."""
    takes, gives = program.any_type(), program.any_type()
    one, other = program.name("choice"), program.name("choice")
    for name in (one, other):
        function = Function(name, [program.local(takes)], [gives], Power.WRITE)
        program.members.append(definition(function, visibility, 1, program=program))
    return one, other, takes, gives, f"function({takes.at()}) {visibility} returns ({gives.at()})"


def add_internal_values(program: Program) -> None:
    one, other, takes, gives, kind = add_twins(program, "internal")
    # An array has its slots to itself, so assembly never sees a code address beside a number.
    program.members += [f"{kind}[2] internal table = [{one}, {other}];", braced(
        f"function through({kind} f, {takes.at()} x) internal returns ({gives.at()})",
        "return f(x);")]

    def use(scope: Scope) -> str:
        chosen = f"({expression(scope, BOOL, 1)} ? {one} : {other})"
        cell, value = f"table[{expression(scope, WORD, 1)} % 2]", expression(scope, takes, 1)
        name = program.name("f")
        return program.pick(
            *[show(f"{cell}({value})"), show(f"through({chosen}, {value})")] * 2,
            show(f"{chosen}({value})"), f"{cell} = {chosen};",
            program.pick(f"delete {cell};", f"(table[0], table[1]) = (table[1], {one});"),
            braced("", f"{kind} {name} = {cell};", show(f"{name}({value})")))

    program.effects += [use] * 2


def add_external_values(program: Program) -> None:
    one, other, takes, gives, kind = add_twins(program, "external")
    program.members.append(f"{kind} public hook = this.{one};")

    def use(scope: Scope) -> str:
        call = attempt(scope, f"hook({expression(scope, takes, 1)})", [gives])
        return program.pick(
            call, call, f"hook = {expression(scope, BOOL, 1)} ? this.{one} : this.{other};",
            show("hook", "hook.selector", "hook.address", f"hook == this.{other}"))

    program.effects += [use] * 2
