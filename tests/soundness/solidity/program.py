"""A source file as it grows, and what code at one place in it may use."""
from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from itertools import count
from random import Random
from typing import Any, TypeVar

from .kinds import Type

Item = TypeVar("Item")
MOST_SLOTS = 7  # Of the 16 that the EVM can reach; expressions and modifiers need the rest.


class Power(IntEnum):
    PURE = 0
    VIEW = 1
    WRITE = 2

    @property
    def keyword(self) -> str:
        return ("pure", "view", "")[self]


@dataclass(frozen=True)
class Variable:
    name: str
    type: Type
    # A data location, "constant", "immutable", or "counter" for a local that may only be read.
    location: str = "memory"  # Also for a value on the stack.
    is_local: bool = True
    is_fixed: bool = False  # Nothing may assign to the variable as a whole.

    @property
    def declaration(self) -> str:
        return f"{self.type.at(self.location)} {self.name}"


@dataclass(frozen=True)
class Function:
    name: str  # As a call spells it. With a leading dot, it is attached to its first argument.
    parameters: Sequence[Variable]
    results: Sequence[Type]
    power: Power
    needs_contract: bool = True
    has_own_names: bool = True  # Whether its parameters are named as in its definition.


@dataclass(frozen=True)
class Entry:
    """A function that transactions call."""
    name: str
    parameters: Sequence[Type]
    is_payable: bool = False
    times: int = 2
    arguments: Callable[[], list[Any]] | None = None


@dataclass
class Program:
    source: Random
    is_via_ir: bool = False
    value_types: list[Type] = field(default_factory=list)
    reference_types: list[Type] = field(default_factory=list)  # None holds a mapping.
    state: list[Variable] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)
    modifiers: list[Function] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    effects: list[Callable[[Scope], str]] = field(default_factory=list)  # They make statements.
    reply_types: list[Type] = field(default_factory=list)  # What unknown code should return.
    declarations: list[str] = field(default_factory=list)  # Outside any contract.
    members: list[str] = field(default_factory=list)  # Of the most basic contract.
    setup: list[str] = field(default_factory=list)  # The statements of the constructor.
    numbers: count[int] = field(default_factory=count)

    def name(self, stem: str) -> str:
        return f"{stem}{next(self.numbers)}"

    def chance(self, probability: float) -> bool:
        return self.source.random() < probability

    def pick(self, *choices: Item) -> Item:
        return self.source.choice(choices)

    def some(self, make: Callable[[], Item], least: int, most: int) -> list[Item]:
        return [make() for _ in range(self.source.randint(least, most))]

    def value_type(self) -> Type:
        return self.pick(*self.value_types)

    def any_type(self) -> Type:
        return self.pick(*self.reference_types) if self.chance(0.35) else self.value_type()

    def local(self, of: Type, location: str = "memory") -> Variable:
        location = "memory" if of.is_value else location
        return Variable(self.name("v"), of, location, is_fixed=location != "memory")

    def declare_once(self, text: str) -> None:
        if text not in self.declarations:
            self.declarations.append(text)

    def scope(self, power: Power = Power.WRITE, in_contract: bool = True) -> Scope:
        sees_state = in_contract and power > Power.PURE
        visible = [each for each in self.state if sees_state or each.location == "constant"]
        return Scope(self, visible, power, in_contract)


@dataclass
class Scope:
    program: Program
    variables: list[Variable]
    power: Power
    in_contract: bool
    results: Sequence[Type] | None = None  # None where `return` is not wanted.
    in_loop: bool = False
    is_unchecked: bool = False

    def inner(self, *variables: Variable, **changes: Any) -> Scope:
        return replace(self, variables=[*self.variables, *variables], **changes)

    def read_only(self) -> Scope:
        """For code that runs while a reference into a storage array is held, lest it dangle."""
        return self.inner(power=min(self.power, Power.VIEW))

    @property
    def room(self) -> int:
        """The stack slots that are left for variables."""
        return MOST_SLOTS - sum(1 + (each.location == "calldata")
                                for each in self.variables if each.is_local)

    def callable(self) -> list[Function]:
        return [each for each in self.program.functions
                if each.power <= self.power and (self.in_contract or not each.needs_contract)]


def listed(items: Sequence[object]) -> str:
    return ", ".join(map(str, items))


def declared(variables: Sequence[Variable]) -> str:
    return listed([each.declaration for each in variables])


def braced(head: str, *lines: str) -> str:
    return "\n".join([" ".join([*head.split(" "), "{"]).strip(), *filter(None, lines), "}"])
