"""Blocks and control flow. Every loop ends within four rounds."""
from . import assignments
from .expressions import call, expression, expressions
from .kinds import BOOL, WORD
from .observation import show
from .program import Power, Scope, Variable, braced, declared


def branch(scope: Scope, depth: int) -> str:
    text = braced(f"if ({expression(scope, BOOL)})", block(scope.inner(), depth))
    if scope.program.chance(0.5):
        text += " " + braced("else", block(scope.inner(), depth))
    return text


def loop(scope: Scope, depth: int) -> str:
    program = scope.program
    counter = Variable(program.name("i"), WORD, "counter")
    name, inner = counter.name, scope.inner(counter, in_loop=True)
    bound = program.pick("2", "3", f"{expression(scope, WORD, 1)} % 4")
    body = "\n".join(program.source.sample([braced("", block(inner.inner(), depth)),
                                            jump(inner) or ""], 2)).strip()
    return program.pick(
        braced(f"for (uint256 {name}; {name} < {bound}; {program.pick('++' + name, name + '++')})",
               body),
        braced(f"for (uint256 {name} = 3; {name} > 0; {name} -= 1)", body),
        braced("", f"uint256 {name};", braced(f"while ({name}++ < {bound})", body)),
        braced("", f"uint256 {name};", f"{braced('do', body)} while (++{name} < {bound});"))


def unchecked(scope: Scope, depth: int) -> str:
    return braced("" if scope.is_unchecked else "unchecked",
                  block(scope.inner(is_unchecked=True), depth))


def leave(scope: Scope) -> str:
    return f"return ({expressions(scope, scope.results, 2)});" if scope.results else "return;"


def jump(scope: Scope) -> str | None:
    forms = ["break;", "continue;"] * 2 if scope.in_loop else []
    if scope.results is not None:
        forms.append(leave(scope))
    return f"if ({expression(scope, BOOL, 1)}) {scope.program.pick(*forms)}" if forms else None


def invoke(scope: Scope) -> str | None:
    found = call(scope, scope.callable(), 1)
    if not found:
        return None
    text, function = found
    if not 0 < len(function.results) <= scope.room:
        return f"{text};"
    variables = [scope.program.local(each) for each in function.results]
    scope.variables += variables
    names = declared(variables)
    return f"({names}) = {text};" if len(variables) > 1 else f"{names} = {text};"


def statement(scope: Scope, depth: int) -> str:
    program = scope.program
    for _ in range(8):
        draw = program.source.random()
        if draw < 0.25 and depth > 0 and scope.room > 0:
            return program.pick(branch, loop, unchecked)(scope, depth - 1)
        if draw > 0.58 and scope.power == Power.WRITE and scope.in_contract and program.effects:
            if scope.room > 1:
                return program.pick(*program.effects)(scope.inner())
        if text := program.pick(*assignments.MAKERS, invoke, invoke, invoke, jump)(scope):
            return text
    return ""


def show_locals(scope: Scope, first: int) -> str:
    """Logs the variables on the stack and in memory, from the given one on."""
    names = [each.name for each in scope.variables[first:]
             if each.is_local and each.location == "memory"]
    return show(*names[-3:]) if names and scope.power == Power.WRITE else ""


def block(scope: Scope, depth: int, least: int = 1, most: int = 2) -> str:
    """Adds its variables to the scope."""
    first = len(scope.variables)
    lines = scope.program.some(lambda: statement(scope, depth), least, most)
    return "\n".join(filter(None, [*lines, show_locals(scope, first)]))
