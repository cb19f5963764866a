"""Explicit conversions between any two value types, by the steps that Solidity allows."""
from .kinds import BYTE, Type, integer


def as_integer(text: str, of: Type) -> tuple[str, Type]:
    match of.kind:
        case "bool":
            return f"({text} ? uint8(1) : uint8(0))", BYTE
        case "enum":
            return f"uint8({text})", BYTE
        case "address":
            return f"uint160({text})", integer(160)
        case "fixed":
            return f"uint{8 * of.size}({text})", integer(8 * of.size)
        case "custom":
            return as_integer(f"{of}.unwrap({text})", of.element)
    return text, of


def convert(text: str, given: Type, wanted: Type) -> str:
    if given == wanted:
        return text
    if given.kind == wanted.kind == "fixed":
        return f"{wanted}({text})"
    text, given = as_integer(text, given)
    match wanted.kind:
        case "bool":
            return f"({text} % 2 != 0)"
        case "enum":
            return f"{wanted}({convert(text, given, BYTE)} % {wanted.size})"
        case "address":
            return f"address({convert(text, given, integer(160))})"
        case "fixed":
            return f"{wanted}({convert(text, given, integer(8 * wanted.size))})"
        case "custom":
            return f"{wanted}.wrap({convert(text, given, wanted.element)})"
    if given.kind != wanted.kind and given.size != wanted.size:
        # Sign and width change one at a time. Both orders occur, since they differ.
        is_sign_first = (given.size + wanted.size) % 16 == 0
        step = f"{wanted.kind}{given.size}" if is_sign_first else f"{given.kind}{wanted.size}"
        text = f"{step}({text})"
    return text if given == wanted else f"{wanted}({text})"
