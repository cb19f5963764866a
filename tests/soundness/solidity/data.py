"""A program's types, constants and state."""
from collections.abc import Callable
from functools import partial
from typing import Any

from .assignments import value_to_store
from .expressions import expression, fresh
from .kinds import ADDRESS, BOOL, BYTES, STRING, WORD, Type, array, fixed_bytes, integer, mapping
from .program import Entry, Power, Program, Variable, braced, listed
from .values import keys_of, some_literal


def some_integer(program: Program) -> Type:
    bits = program.pick(8, 16, 32, 64, 128, 248, 256, program.source.randrange(8, 257, 8))
    return integer(bits, program.chance(0.45))


def add_enum(program: Program) -> Type:
    of = Type("enum", program.name("Kind"), program.pick(2, 3, 5))
    program.declarations.append(f"enum {of} {{ {listed([f'K{n}' for n in range(of.size)])} }}")
    return of


def add_custom(program: Program) -> Type:
    """Its operators do not all mean what they do on the type beneath."""
    base = some_integer(program)
    of = Type("custom", program.name("Unit"), 0, (base,))
    a, b = f"{of}.unwrap(a)", f"{of}.unwrap(b)"
    bodies = {"+": f"{a} + {b}", "-": f"{b} - {a}", "*": f"{a} * 3 ^ {b}", "~": f"{a} + 1",
              "==": f"{a} == {b}", "!=": f"{a} / 2 != {b} / 2", "<": f"{a} > {b}"}
    lines, bindings = [f"type {of} is {base};"], []
    for symbol, body in bodies.items():
        name, is_test = program.name("operator"), symbol in ("==", "!=", "<")
        parameters = f"{of} a" if symbol == "~" else f"{of} a, {of} b"
        lines.append(braced(
            f"function {name}({parameters}) pure returns ({BOOL if is_test else of})",
            f"unchecked {{ return {body if is_test else f'{of}.wrap({body})'}; }}"))
        bindings.append(f"{name} as {symbol}")
    program.declarations += [*lines, f"using {{{listed(bindings)}}} for {of} global;"]
    return of


def add_struct(program: Program, *last: Type) -> Type:
    """The first field is a value, so that a getter has something to return."""
    parts = (program.value_type(), *program.some(program.any_type, 0 if last else 1, 2), *last)
    of = Type("struct", program.name("Record"), 0, parts)
    program.declarations.append(
        braced(f"struct {of}", *[f"{part} m{number};" for number, part in enumerate(parts)]))
    return of


def add_types(program: Program) -> None:
    """There are few, so that they meet often."""
    program.value_types += [WORD, BOOL, *program.some(lambda: some_integer(program), 2, 3)]
    extras: list[Callable[[], Type]] = [
        lambda: ADDRESS, lambda: add_enum(program), lambda: add_custom(program),
        lambda: fixed_bytes(program.pick(1, 4, 20, 32, program.source.randint(1, 32)))]
    program.value_types += [make() for make in program.source.sample(extras, 2)]
    program.reference_types.append(program.pick(BYTES, BYTES, STRING))
    for _ in range(program.pick(2, 3)):
        element = program.any_type()
        length = program.pick(0, 0, 0, 2, 3 if element.is_value else 1)
        is_struct = program.chance(0.4)
        program.reference_types.append(add_struct(program) if is_struct else array(element, length))


def some_mapping(program: Program) -> Type:
    key = program.pick(program.value_type(), program.value_type(), ADDRESS, STRING, BYTES)
    return mapping(key, some_mapping(program) if program.chance(0.15) else program.any_type())


def some_stored_type(program: Program) -> Type:
    if program.chance(0.6):
        return program.pick(*program.reference_types)
    if program.chance(0.7):
        return some_mapping(program)
    holder = add_struct(program, some_mapping(program))
    return program.pick(holder, array(holder), mapping(program.value_type(), holder))


def add_getter(program: Program, variable: Variable) -> None:
    containers, of = [], variable.type
    while of.kind in ("mapping", "array"):
        containers.append(of)
        of = of.element

    def arguments() -> list[Any]:
        return [program.pick(*keys_of(each.parts[0]) if each.kind == "mapping" else (0, 0, 1))
                for each in containers]

    keys = [each.parts[0] if each.kind == "mapping" else WORD for each in containers]
    program.entries.append(Entry(variable.name, keys, times=1, arguments=arguments))


def add_variable(program: Program, of: Type, location: str = "storage") -> None:
    variable = Variable(program.name("s"), of, location, is_local=False)
    words = [of.name, "" if location == "storage" else location]
    if program.chance(0.35):
        words.append("public")
        add_getter(program, variable)
    words.append(variable.name)
    blank = program.scope(Power.PURE, in_contract=False)
    if location == "immutable":
        program.setup.append(f"{variable.name} = {expression(program.scope(Power.VIEW), of, 0)};")
    elif location == "storage" and program.chance(0.8) and value_to_store(blank, of):
        words += ["=", fresh(blank, of, 0)]
    program.members.append(" ".join(filter(None, words)) + ";")
    program.state.append(variable)


def add_constant(program: Program) -> None:
    of = program.pick(*program.value_types, BYTES, STRING)
    name, value = program.name("LIMIT"), some_literal(program.source, of)
    if of.is_integer:
        value = program.pick(value, f"{value} / 3 + 1", f"~{value}")
    program.declarations.append(f"{of} constant {name} = {value};")
    program.state.append(Variable(name, of, "constant", is_local=False))


def add_state(program: Program) -> None:
    add = partial(add_variable, program)
    steps: list[Callable[[], None]] = [
        *[lambda: add(program.value_type())] * program.pick(2, 3, 4),
        *[lambda: add(some_stored_type(program))] * program.pick(2, 3),
        *[lambda: add(program.value_type(), "transient")] * program.pick(0, 0, 0, 1, 2),
        *[lambda: add(program.value_type(), "immutable")] * program.pick(0, 0, 1),
        *[lambda: add_constant(program)] * program.pick(0, 1)]
    for step in program.source.sample(steps, len(steps)):
        step()


def add_namespace(program: Program) -> None:
    """Storage at a constant slot, as in ERC-7201."""
    of, name = add_struct(program, some_stored_type(program)), program.name("space")
    slot = f"0x{program.source.getrandbits(248) << 8:064x}"
    program.members += [
        f"bytes32 private constant {name.upper()} = {slot};",
        braced(f"function {name}() internal pure returns ({of} storage $)",
               braced("assembly", f"$.slot := {name.upper()}"))]
    program.state.append(Variable(f"{name}()", of, "storage", is_local=False, is_fixed=True))
