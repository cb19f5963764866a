"""Functions and modifiers. Each may call only earlier ones, so that all runs end."""
from collections.abc import Sequence

from .conversions import convert
from .expressions import expression, expressions
from .kinds import BOOL, WORD, Type
from .observation import show
from .places import paths_in
from .program import Entry, Function, Power, Program, Scope, Variable, braced, declared, listed
from .statements import block, leave, show_locals


def some_power(program: Program) -> Power:
    return program.pick(Power.PURE, Power.VIEW, Power.WRITE, Power.WRITE, Power.WRITE)


def some_results(program: Program) -> list[Type]:
    return [program.any_type() for _ in range(program.pick(0, 1, 1, 1, 1, 2))]


def some_parameters(program: Program, power: Power) -> list[Variable]:
    """For a function that is no entry, and so may take a storage pointer."""
    parameters = program.some(lambda: program.local(program.any_type()), 0, 2)
    anchors = [path.type for path in paths_in(program.scope()) if path.is_anchor]
    if anchors and power > Power.PURE and program.chance(0.5):
        parameters.insert(0, program.local(program.pick(*anchors), "storage"))
    return parameters


def modifiers_for(scope: Scope) -> str:
    program = scope.program
    if scope.power < Power.WRITE or not scope.in_contract or not program.modifiers:
        return ""
    chosen = program.some(lambda: program.pick(*program.modifiers), 0, 2 if scope.room > 2 else 1)
    return " ".join(f"{each.name}({expressions(scope, [one.type for one in each.parameters])})"
                    for each in chosen)


def definition(function: Function, attributes: str, size: int = 2, *, program: Program) -> str:
    results = [program.local(each) for each in function.results]
    is_named = program.chance(0.5)
    scope = program.scope(function.power, function.needs_contract).inner(
        *function.parameters, results=function.results)
    modifiers = modifiers_for(scope)
    # Unnamed results and modifiers' arguments take stack slots too.
    hidden = Variable("uint256(0)", WORD, "counter")
    scope.variables += results if is_named else [hidden] * len(results)
    scope.variables += [hidden] * bool(modifiers)
    shown = show_locals(scope.inner(), 0) if program.chance(0.4) else ""
    lines = [braced("", block(scope.inner(), 2 if size > 2 else 1, size - 1, size + 1)), shown]
    if results and not is_named:
        lines.append(leave(scope))
    elif results:
        lines.insert(0, f"{results[0].name} = {expression(scope, results[0].type)};")
    returns = declared(results) if is_named else listed([each.at() for each in function.results])
    words = [f"function {function.name}({declared(function.parameters)})", attributes,
             function.power.keyword, modifiers, returns and f"returns ({returns})"]
    return braced(" ".join(filter(None, words)), *lines)


def add_helper(program: Program, is_free: bool = False) -> None:
    power = some_power(program)
    function = Function(program.name("free" if is_free else "helper"),
                        some_parameters(program, power), some_results(program), power, not is_free)
    text = definition(function, "" if is_free else "internal", program=program)
    (program.declarations if is_free else program.members).append(text)
    program.functions.append(function)


def add_entry(program: Program, size: int = 4) -> Function:
    power = Power.WRITE if program.chance(0.85) else Power.VIEW
    parameters = program.some(
        lambda: program.local(program.any_type(), program.pick("memory", "calldata")), 1, 2)
    function = Function(program.name("run"), parameters, some_results(program), power)
    is_payable = power == Power.WRITE and program.chance(0.3)
    attributes = program.pick("external", "public") + " payable" * is_payable
    program.members.append(definition(function, attributes, size, program=program))
    program.entries.append(Entry(function.name, [each.type for each in parameters], is_payable, 3))
    return function


def add_tracer(program: Program) -> None:
    """A function that logs its argument shows the order in which operands are evaluated."""
    parameter = program.local(program.value_type())
    function = Function(program.name("trace"), [parameter], [parameter.type], Power.WRITE, False)
    program.declarations.append(braced(
        f"function {function.name}({parameter.declaration}) returns ({parameter.type})",
        show(parameter.name), f"return {parameter.name};"))
    program.functions += [function] * 2


def add_modifiers(program: Program) -> None:
    for _ in range(program.pick(1, 2)):
        parameters = program.some(lambda: program.local(program.value_type()), 0, 1)
        scope = program.scope().inner(*parameters, results=[])
        condition = expression(scope, BOOL, 1)
        middle = program.pick("_;", "_;", "_;\n_;", f"if ({condition}) return;\n_;",
                              f"if ({condition}) {{\n_;\n}}", "for (uint8 n; n < 2; n++) {\n_;\n}")
        before, after = (braced("", block(scope.inner(), 0, 0, 1)) for _ in range(2))
        name = program.name("around")
        program.members.append(braced(f"modifier {name}({declared(parameters)})", before, middle,
                                      after, show(*[each.name for each in parameters], "1")))
        program.modifiers.append(Function(name, parameters, [], Power.WRITE))


def add_recursion(program: Program) -> None:
    of, name = program.value_type(), program.name("descend")
    carried = program.local(of)
    counter = Variable("n", WORD, "counter")
    scope = program.scope().inner(carried, counter)
    program.members.append(braced(
        f"function {name}(uint256 n, {carried.declaration}) internal returns ({of})",
        f"if (n % 4 == 0) return {carried.name};",
        f"{of} below = {name}(n % 4 - 1, {expression(scope, of, 1)});", show("n", carried.name),
        f"return {convert('n', WORD, BOOL)} ? below : {expression(scope, of, 1)};"))
    program.functions.append(Function(name, [counter, carried], [of], Power.WRITE))


def signature_of(types: Sequence[Type]) -> str:
    return ",".join(each.abi for each in types)
