"""The contract ABI's encoding. Numbers and addresses are ints, and arrays and tuples are lists."""
from collections.abc import Sequence
from typing import Any

from .crypto import keccak


def word(number: int) -> bytes:
    return (number % 2**256).to_bytes(32)


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 32)


def components(names: str) -> list[str]:
    """Splits `a,(b,c)` at its outer commas."""
    found: list[str] = []
    for piece in names.split(",") if names else []:
        if found and found[-1].count("(") > found[-1].count(")"):
            found[-1] += "," + piece
        else:
            found.append(piece)
    return found


def is_dynamic(name: str) -> bool:
    leaves = name.translate(str.maketrans("()[", ",,,")).split(",")
    return "[]" in name or "bytes" in leaves or "string" in leaves


def encode_one(name: str, value: Any) -> bytes:
    if name.endswith("]"):
        length = word(len(value)) if name.endswith("[]") else b""
        return length + encode(",".join([name[:name.rindex("[")]] * len(value)), value)
    if name.startswith("("):
        return encode(name[1:-1], value)
    if isinstance(value, int):
        return word(value)
    data: bytes = value.encode() if isinstance(value, str) else value
    return (word(len(data)) if is_dynamic(name) else b"") + padded(data)


def encode(names: str, values: Sequence[Any]) -> bytes:
    """`names` are the types, as a signature lists them."""
    parts = [(is_dynamic(name), encode_one(name, value))
             for name, value in zip(components(names), values, strict=True)]
    head_size = sum(32 if is_tail else len(data) for is_tail, data in parts)
    head = tail = b""
    for is_tail, data in parts:
        head += word(head_size + len(tail)) if is_tail else data
        tail += data if is_tail else b""
    return head + tail


def encode_call(signature: str, *values: Any) -> bytes:
    """A signature with no name is a constructor's, or a reply's, and gets no selector."""
    name, _, rest = signature.partition("(")
    return (keccak(signature.encode())[:4] if name else b"") + encode(rest[:-1], values)


def spelt(data: bytes) -> str:
    return "0x" + data.hex()
