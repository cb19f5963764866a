"""Libraries, internal and linked, and `using for`."""
from dataclasses import replace

from .functions import definition, some_parameters, some_power, some_results
from .program import Function, Program, braced


def add_library(program: Program) -> None:
    library, texts, functions = program.name("Tools"), [], []
    visibilities = program.pick(["internal"], ["internal", "public", "external"], ["external"])
    for _ in range(2):
        power = some_power(program)
        function = Function(program.name("tool"), some_parameters(program, power),
                            some_results(program), power, needs_contract=False)
        texts.append(definition(function, program.pick(*visibilities), program=program))
        functions.append(function)
    program.declarations.append(braced(f"library {library}", *texts))
    for function in functions:
        program.functions.append(replace(function, name=f"{library}.{function.name}"))
        if not function.parameters:
            continue
        first = function.parameters[0]
        # Only values and storage: a calldata object has no functions that take memory.
        if first.type.is_value or first.location == "storage":
            attached = program.pick(library, f"{{{library}.{function.name}}}")
            program.declare_once(f"using {attached} for {first.type};")
            program.functions.append(replace(function, name=f".{function.name}"))
