"""Expressions that have exactly the type asked for, and often effects."""
from collections.abc import Sequence

from . import places
from .conversions import convert
from .kinds import BOOL, BYTES, STRING, WORD, Type
from .operators import operation
from .program import Function, Scope, listed
from .values import some_literal


def index(scope: Scope, of: Type) -> str:
    return expression(scope, of, 1 if scope.program.chance(0.25) else 0)


def plain_index(scope: Scope, of: Type) -> str:
    """Ends the recursion of places within indices."""
    names = [each.name for each in scope.variables if each.type == of]
    return scope.program.pick(*names, some_literal(scope.program.source, of))


def list_maker(scope: Scope, of: Type) -> str:
    """Names a free function that makes a dynamic array of a length, from two elements in turn."""
    name = "list_" + of.name.replace("[", "_").replace("]", "x")
    element = of.element.at()
    scope.program.declare_once(
        f"function {name}(uint256 n, {element} a, {element} b) pure returns ({of} memory r) {{\n"
        f"r = new {of}(n);\nfor (uint256 i; i < n; ++i) r[i] = i % 2 == 0 ? a : b;\n}}")
    return name


def fresh(scope: Scope, of: Type, depth: int) -> str:
    """A literal, or a new object in memory."""
    program = scope.program

    def part(wanted: Type) -> str:
        is_open = depth > 0 and (wanted.is_value or of.kind == "struct")
        return expression(scope, wanted, depth - 1) if is_open else fresh(scope, wanted, 0)

    if of.kind == "struct":
        if program.chance(0.7):
            return f"{of}({listed([part(each) for each in of.parts])})"
        fields = [f"m{number}: {part(each)}" for number, each in enumerate(of.parts)]
        return f"{of}({{{listed(program.source.sample(fields, len(fields)))}}})"
    if of.kind != "array":
        return some_literal(program.source, of)
    if of.size:
        return f"[{listed([part(of.element) for _ in range(of.size)])}]"
    length = program.pick(0, 1, 2, 3, 5 if of.element.is_value else 2)
    if program.chance(0.2):
        return f"(new {of}({length}))"
    return f"{list_maker(scope, of)}({length}, {part(of.element)}, {part(of.element)})"


def read(scope: Scope, of: Type, depth: int) -> str | None:
    place = places.find(scope, index if depth > 0 else plain_index, lambda path: path.type == of)
    if place and place.needs and not scope.program.chance(0.02):
        return f"({place.guard} ? {place} : {fresh(scope, of, 0)})"
    return place.text if place else None


def leaf(scope: Scope, of: Type, depth: int) -> str:
    program = scope.program
    if program.chance(0.7) and (text := read(scope, of, depth)):
        return text
    if of.is_value and program.chance(0.6):
        other = program.value_type()
        if text := read(scope, other, depth):
            return convert(text, other, of)
    return fresh(scope, of, depth)


def arguments(scope: Scope, function: Function, depth: int) -> list[str] | None:
    """None if no storage of the right type is at hand."""
    texts = []
    for parameter in function.parameters:
        if parameter.location != "storage":
            texts.append(expression(scope, parameter.type, depth))
        elif place := places.find(scope, plain_index,
                                  lambda path: path.is_anchor and path.type == parameter.type):
            texts.append(place.text)
        else:
            return None
    return texts


def call(scope: Scope, functions: Sequence[Function], depth: int) -> tuple[str, Function] | None:
    if not functions:
        return None
    function = scope.program.pick(*functions)
    texts = arguments(scope, function, depth)
    if texts is None:
        return None
    if function.name.startswith("."):
        return f"({texts[0]}){function.name}({listed(texts[1:])})", function
    if len(texts) > 1 and function.has_own_names and scope.program.chance(0.3):
        named = [f"{each.name}: {text}" for each, text in zip(function.parameters, texts)]
        return f"{function.name}({{{listed(named[::-1])}}})", function
    return f"{function.name}({listed(texts)})", function


def result_of_call(scope: Scope, of: Type, depth: int) -> str | None:
    fitting = [each for each in scope.callable() if len(each.results) == 1
               and (each.results[0] == of or (of.is_value and each.results[0].is_value))]
    found = call(scope, fitting, depth)
    return convert(found[0], found[1].results[0], of) if found else None


def side_effect(scope: Scope, of: Type, depth: int) -> str | None:
    program = scope.program
    place = places.find(scope, plain_index, lambda path: (
        path.type == of and path.is_assignable(scope) and not path.can_vanish))
    if not place:
        return None
    if of.is_integer and program.chance(0.5):
        step = program.pick("++", "++", "--") if of.kind == "int" or scope.is_unchecked else "++"
        return program.pick(f"({place}{step})", f"({step}{place})")
    symbol = program.pick("=", "^=", "|=") if of.is_integer or of.kind == "fixed" else "="
    return f"({place} {symbol} {expression(scope, of, depth)})"


def conversion(scope: Scope, of: Type, depth: int) -> str:
    program = scope.program
    if of.is_integer and program.chance(0.25):
        sized = places.find(scope, plain_index, lambda path: (
            path.type.kind in ("array", "bytes") and not path.can_vanish))
        if sized:
            return convert(f"{sized}.length", WORD, of)
    other = program.value_type()
    return convert(expression(scope, other, depth), other, of)


def joined(scope: Scope, of: Type, depth: int) -> str:
    """Bytes or a string. One part at most is long, so that repeating it cannot double a length."""
    program = scope.program
    first, second = expression(scope, of, depth), fresh(scope, of, 0)
    if of == STRING:
        return program.pick(f"string.concat({first}, {second})", f'string.concat("<", {first})')
    number = expression(scope, program.value_type(), depth)
    return program.pick(f"bytes.concat({second}, {first})", f"abi.encodePacked({number}, {first})",
                        f"abi.encode({number})", f"bytes({expression(scope, STRING, 0)})",
                        f"(new bytes({program.pick(0, 31, 32, 33)}))")


def expression(scope: Scope, of: Type, depth: int = 2) -> str:
    program, text = scope.program, None
    draw = program.source.random() if depth > 0 else 1
    if draw < 0.16:
        text = result_of_call(scope, of, depth - 1)
    elif draw < 0.22:
        one, other = (expression(scope, of, depth - 1) for _ in range(2))
        text = f"({expression(scope, BOOL, depth - 1)} ? {one} : {other})"
    elif not of.is_value:
        text = joined(scope, of, depth - 1) if draw < 0.5 and of in (BYTES, STRING) else None
    elif draw < 0.34:
        text = side_effect(scope, of, depth - 1)
    elif draw < 0.46:
        text = conversion(scope, of, depth - 1)
    elif draw < 0.88:
        text = operation(scope, of, lambda wanted: expression(scope, wanted, depth - 1))
    return text or leaf(scope, of, depth)


def expressions(scope: Scope, types: Sequence[Type], depth: int = 1) -> str:
    return listed([expression(scope, each, depth) for each in types])
