"""Values of each type, most of them near an edge, and their literals."""
from random import Random
from typing import Any

from .kinds import Type

SENDERS = (0xA11CE, 0xB0B, 2**160 - 0xCA401)
LENGTHS = (0, 1, 2, 3, 5, 30, 31, 31, 32, 32, 33, 63, 64, 65)


def sample_integer(source: Random, of: Type) -> int:
    power = 1 << source.randrange(of.size)
    number = source.choice((
        source.randrange(4), source.randrange(12), source.randrange(100),
        source.randint(of.lowest, of.highest), power + source.randint(-1, 1),
        (1 << of.size // 2) - source.randrange(2),
        source.choice((of.lowest, of.lowest + 1, of.highest - 1, of.highest))))
    if of.kind == "int" and source.random() < 0.35:
        number = -number
    return max(of.lowest, min(of.highest, number))


def sample(source: Random, of: Type) -> Any:
    """In the form that abi.encode takes."""
    match of.kind:
        case "uint" | "int":
            return sample_integer(source, of)
        case "bool" | "enum":
            return source.randrange(of.size or 2)
        case "address":
            return source.choice((*SENDERS, 0, source.getrandbits(160)))
        case "fixed":
            return source.choice((*[source.randbytes(of.size)] * 4, bytes(of.size),
                                  b"\xff" * of.size))
        case "custom":
            return sample(source, of.element)
        case "bytes":
            return source.randbytes(source.choice(LENGTHS))
        case "string":
            return "".join(source.choices("abcXYZ 019_é", k=source.choice(LENGTHS)))
        case "array":
            length = of.size or source.choice((0, 1, 2, 2, 3, 5 if of.element.is_value else 1))
            return [sample(source, of.element) for _ in range(length)]
    return [sample(source, part) for part in of.parts]


def keys_of(of: Type) -> list[Any]:
    """The few keys under which mappings are mostly used, and always observed."""
    match of.kind:
        case "uint" | "int":
            return [1, of.lowest or of.highest]
        case "address":
            return list(SENDERS[:2])
        case "fixed":
            return [bytes(of.size), b"\x80" * of.size]
        case "custom":
            return keys_of(of.element)
        case "bytes":
            return [b"", b"\x01" * 32]
        case "string":
            return ["a", "k" * 33]
    return [0, 1]


def literal(of: Type, value: Any) -> str:
    """Has exactly that type, which is a value type, bytes or string."""
    match of.kind:
        case "bool":
            return "true" if value else "false"
        case "enum":
            return f"{of}.K{value}"
        case "address":
            return f"address(uint160({value}))"
        case "custom":
            return f"{of}.wrap({literal(of.element, value)})"
        case "fixed" | "bytes":
            return f'{of}(hex"{value.hex()}")'
        case "string":
            return f'string({"" if value.isascii() else "unicode"}"{value}")'
    if abs(value) > 999 and value in (of.lowest, of.highest):
        return f"type({of}).{'min' if value < 0 else 'max'}"
    return f"{of}({value})"


def some_literal(source: Random, of: Type) -> str:
    return literal(of, sample(source, of))
