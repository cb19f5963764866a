"""Statements that show values in logs."""
from .kinds import Type
from .program import Program, braced
from .values import keys_of, literal

EVENT = "event Seen(bytes data);"


def show(*texts: str) -> str:
    return f"emit Seen(abi.encode({', '.join(texts)}));"


def show_all(program: Program, text: str, of: Type) -> str:
    """Mappings are shown under their usual keys."""
    if not of.has_mapping:
        return show(text)
    if of.kind == "array":
        counter = program.name("i")
        return braced(f"for (uint256 {counter}; {counter} < {text}.length; {counter}++)",
                      show_all(program, f"{text}[{counter}]", of.element))
    if of.kind == "struct":
        parts = [(f"{text}.m{number}", part) for number, part in enumerate(of.parts)]
    else:
        parts = [(f"{text}[{literal(of.parts[0], key)}]", of.element)
                 for key in keys_of(of.parts[0])]
    return "\n".join(show_all(program, *part) for part in parts)
