"""Solidity's types, as far as a generator must know them."""
from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Type:
    kind: str
    name: str
    size: int = 0  # An integer's bits, bytesN's N, an enum's members, or a fixed array's length.
    parts: tuple[Type, ...] = ()  # The element, the fields, the key and value, or what is wrapped.

    def __str__(self) -> str:
        return self.name

    @property
    def is_integer(self) -> bool:
        return self.kind in ("uint", "int")

    @property
    def is_value(self) -> bool:
        return self.kind not in ("bytes", "string", "array", "struct", "mapping")

    @property
    def is_growable(self) -> bool:
        return self.kind == "bytes" or (self.kind == "array" and not self.size)

    @property
    def element(self) -> Type:
        return fixed_bytes(1) if self.kind == "bytes" else self.parts[-1]

    @property
    def lowest(self) -> int:
        return -(1 << self.size - 1) if self.kind == "int" else 0

    @property
    def highest(self) -> int:
        return self.lowest + (1 << self.size) - 1

    def within(self) -> Iterator[Type]:
        yield self
        for part in self.parts:
            yield from part.within()

    @property
    def has_mapping(self) -> bool:
        return any(each.kind == "mapping" for each in self.within())

    def has_array_of(self, *kinds: str) -> bool:
        return any(each.kind == "array" and each.element.kind in kinds for each in self.within())

    @property
    def abi(self) -> str:
        if self.kind == "array":
            return f"{self.element.abi}[{self.size or ''}]"
        if self.kind == "struct":
            return f"({','.join(part.abi for part in self.parts)})"
        if self.kind == "custom":
            return self.element.abi
        return "uint8" if self.kind == "enum" else self.name

    def at(self, location: str = "memory") -> str:
        """As a declaration spells it."""
        return self.name if self.is_value else f"{self} {location}"


def integer(bits: int, is_signed: bool = False) -> Type:
    kind = "int" if is_signed else "uint"
    return Type(kind, f"{kind}{bits}", bits)


def fixed_bytes(count: int) -> Type:
    return Type("fixed", f"bytes{count}", count)


def array(element: Type, length: int = 0) -> Type:
    return Type("array", f"{element}[{length or ''}]", length, (element,))


def mapping(key: Type, value: Type) -> Type:
    return Type("mapping", f"mapping({key} => {value})", 0, (key, value))


WORD = integer(256)
BYTE = integer(8)
HASH = fixed_bytes(32)
BOOL = Type("bool", "bool")
ADDRESS = Type("address", "address")
BYTES = Type("bytes", "bytes")
STRING = Type("string", "string")
