"""The trees that the generator makes, the writer spells and the evaluator runs."""
from dataclasses import dataclass, field

# Every input and choice is confined to these, by an assumption or by the way it is used.
DOMAINS = {"int": (0, 1, -1, 2, -2), "nat": (0, 1, 2), "bool": (False, True)}
ARITHMETIC = ("+", "-", "*", "/", "%")
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
CONNECTIVES = ("&&", "||", "==>")


@dataclass(eq=False)
class Variable:
    name: str
    type: str
    length: int = 0
    is_global: bool = False
    is_input: bool = False
    read_only: bool = False  # A counter that keeps a loop or a recursion finite.
    values: list = None  # In place of its type's domain.


class Node:
    """An expression or a statement. `subject` is its value, variable, procedure or sign."""

    def __init__(self, kind, *parts, subject=None):
        self.kind, self.parts, self.subject = kind, list(parts), subject
        self.line = 0
        self.type = None  # Of an expression; set by the evaluator.
        self.confines = False  # It keeps a value within its domain, so no mutation may touch it.

    def become(self, other):
        self.kind, self.parts, self.subject = other.kind, other.parts, other.subject

    def walk(self):
        if not self.confines:
            yield self
            for part in self.parts:
                yield from part.walk()


@dataclass(eq=False)
class Procedure:
    name: str = ""
    parameters: list = field(default_factory=list)
    result: Variable = None
    requires: Node = field(default_factory=lambda: Node("block"))
    ensures: Node = field(default_factory=lambda: Node("block"))
    body: Node = field(default_factory=lambda: Node("block"))


@dataclass
class Program:
    spelling: str
    declares: bool
    globals: list = field(default_factory=list)
    procedures: list = field(default_factory=list)
    main: Procedure = field(default_factory=Procedure)
    # The numbers to try on a lock: one that stands for all wrong ones, and later the right one.
    keys: list = field(default_factory=lambda: [0])

    def walk(self):
        for procedure in [*self.procedures, self.main]:
            for part in (procedure.requires, procedure.body, procedure.ensures):
                yield from part.walk()


def literal(value):
    return Node("neg", literal(-value)) if value < 0 else Node("literal", subject=value)


def use(variable):
    return Node("variable", subject=variable)


def confining(node):
    node.confines = True
    return node
