"""The contracts that the generator makes, the writer spells and the evaluator runs.

A property is a node of kind `probe`: one expression, and as its subject a Claim about its value.
"""
from dataclasses import dataclass, field

from imp.tree import Node

from .words import COMPARISONS

ITEMS = 2  # The length of every array in memory.


@dataclass
class Claim:
    kind: str
    sign: str = "!="
    constant: int = 0

    def holds(self, value):
        return COMPARISONS[self.sign](self.constant, value)


@dataclass(eq=False)
class Function:
    name: str
    domains: dict = field(default_factory=dict)  # The values of each parameter; tuples are arrays.
    returns_array: bool = False
    requires: list = field(default_factory=list)
    ensures: list = field(default_factory=list)
    body: Node = field(default_factory=lambda: Node("block"))
    line: int = 0

    def takes_array(self, parameter):
        return isinstance(self.domains[parameter][0], tuple)


@dataclass
class Contract:
    declarations: list
    invariants: list = field(default_factory=list)
    functions: list = field(default_factory=list)
    shared: Function = field(default_factory=lambda: Function("shared"))
    init: Function = field(default_factory=lambda: Function("init"))
    any: Function = field(default_factory=lambda: Function("any"))
    final: Function = field(default_factory=lambda: Function("finally"))

    def parts(self):
        return [self.shared, self.init, self.any, *self.functions, self.final]

    def walk(self):
        for part in self.parts():
            yield from part.body.walk()

    def properties(self):
        clauses = [*self.invariants, *(probe for part in self.parts() for probe in part.ensures)]
        return clauses + [node for node in self.walk() if node.kind == "probe"]


def number(value):
    return Node("number", subject=value)


def local(name):
    return Node("local", subject=name)


def operation(sign, left, right):
    return Node("operation", left, right, subject=sign)
