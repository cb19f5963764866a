"""Events, errors and the ways to revert."""
from .expressions import expression, expressions
from .kinds import BOOL, BYTE, STRING
from .program import Program, Scope, listed


def add_event(program: Program) -> None:
    name, is_anonymous = program.name("Told"), program.chance(0.25)
    types = program.some(program.any_type, 0, 3 + is_anonymous)
    fields = [f"{of}{' indexed' * program.chance(0.5)} a{n}" for n, of in enumerate(types)]
    home = program.pick(program.members, program.declarations)
    home.append(f"event {name}({listed(fields)}){' anonymous' * is_anonymous};")
    program.effects.append(lambda scope: f"emit {name}({expressions(scope, types)});")


def add_events(program: Program) -> None:
    program.some(lambda: add_event(program), 1, 3)


def add_errors(program: Program) -> None:
    name, types = program.name("Refused"), program.some(program.any_type, 0, 2)
    program.declarations.append(f"error {name}({listed(types)});")

    def failure(scope: Scope) -> str:
        usual = f"({expression(scope, BOOL, 1)} || {expression(scope, BYTE, 1)} % 4 != 1)"
        error, message = f"{name}({expressions(scope, types)})", expression(scope, STRING, 1)
        return program.pick(
            f"require({usual});", f"require({usual}, {message});", f"require({usual}, {error});",
            f"assert({usual});", f"if (!{usual}) revert {error};", f"if (!{usual}) revert();",
            f"if (!{usual}) revert({message});", f'require({usual}, "{"no" * 17}");')

    program.effects += [failure] * 2
