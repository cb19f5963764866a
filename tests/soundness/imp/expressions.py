"""Random well-typed expressions."""
from dataclasses import dataclass, field, replace

from .tree import COMPARISONS, CONNECTIVES, Node, Variable, confining, literal, use


@dataclass(frozen=True)
class Setting:
    """What an expression may mention and do."""
    variables: dict = field(default_factory=dict)
    procedures: tuple = ()
    starting: tuple = ()  # What old() may read.
    pure: bool = False
    thrown: bool = False

    def with_variable(self, variable):
        return replace(self, variables={**self.variables, variable.name: variable})

    def find(self, types, arrays=False):
        return [v for v in self.variables.values() if v.type in types and bool(v.length) == arrays]


def weighted(random, **weights):
    return random.choices(list(weights), list(weights.values()))[0]


def types_within(type):
    return ("int", "nat") if type == "int" else (type,)


class Expressions:
    def __init__(self, random):
        self.random = random

    def of_type(self, type, setting, depth=2):
        return self.truth(setting, depth) if type == "bool" else self.number(type, setting, depth)

    def constant(self, type):
        if type == "bool":
            return literal(self.random.random() < 0.5)
        if self.random.random() < 0.02:
            return literal(2 ** self.random.choice((31, 32, 62, 63, 64)) - self.random.randrange(2))
        return literal(self.random.choice((0, 0, 1, 1, 2, 3, 4, 7, -1 if type == "int" else 5)))

    def entry(self, array, setting):
        if self.random.random() < 0.3:
            return Node("entry", literal(self.random.randrange(array.length)), subject=array)
        key = self.number("nat" if self.random.random() < 0.8 else "int", setting, 0)
        if self.random.random() < 0.8:
            key = Node("%", key, literal(array.length))
        return Node("entry", key, subject=array)

    def call(self, procedure, setting):
        inner = replace(setting, procedures=())
        arguments = [self.of_type(p.type, setting if self.random.random() < 0.2 else inner, 1)
                     for p in procedure.parameters]
        if procedure.parameters and procedure.parameters[0].read_only:
            arguments[0] = Node("%", arguments[0], literal(4))
        return Node("call", *arguments, subject=procedure)

    def leaf(self, type, setting):
        types, pick = types_within(type), self.random.choice
        scalars, arrays = setting.find(types), setting.find(types, arrays=True)
        callees = [p for p in setting.procedures if p.result and p.result.type in types]
        starting = [v for v in scalars + arrays if v in setting.starting]
        match weighted(self.random, constant=2, scalar=8 * bool(scalars), entry=2 * bool(arrays),
                       call=bool(callees and not setting.pure), old=2 * bool(starting),
                       choice=(not setting.pure) * (1 if type == "bool" else 0.1),
                       thrown=3 * (type == "bool" and setting.thrown)):
            case "scalar":
                return use(pick(scalars))
            case "entry":
                return self.entry(pick(arrays), setting)
            case "call":
                return self.call(pick(callees), setting)
            case "old":
                return self.old(pick(starting))
            case "choice" if type == "bool":
                return confining(Node("!", Node("nondet")))
            case "choice":
                return confining(Node("%", Node("nondet"), literal(3)))
            case "thrown":
                return Node("thrown")
        return self.constant(type)

    def old(self, variable):
        key = literal(self.random.randrange(variable.length or 1))
        value = Node("entry", key, subject=variable) if variable.length else use(variable)
        return Node("old", value)

    def number(self, type, setting, depth):
        def part(part_type=type):
            return self.number(part_type, setting, depth - 1)

        if depth <= 0:
            return self.leaf(type, setting)
        match weighted(self.random, leaf=7, sum=8, scale=2, product=0.3, reduce=2, divide=0.5,
                       choice=1, convert=1):
            case "sum":
                return Node(self.random.choice("+-"), part(), part())
            case "scale":
                return Node("*", self.constant(type), part())
            case "product":
                return Node("*", part(), part())
            case "reduce":
                divisor = self.random.choice((2, 3, 5, -2 if type == "int" else 1))
                return Node(self.random.choice("/%"), part(), literal(divisor))
            case "divide":
                return Node(self.random.choice("/%"), part(), part())
            case "choice":
                return Node("?", self.truth(setting, depth - 1), part(), part())
            case "convert":
                kinds = ("nat", "int", "neg") if type == "int" else ("nat",)
                return Node(self.random.choice(kinds), part("int"))
        return self.leaf(type, setting)

    def forall(self, setting):
        pure = replace(setting, pure=True)
        key = Variable("k", "int")
        arrays = setting.find(("int", "nat"), arrays=True)
        array = self.random.choice(arrays) if arrays else None
        left = Node("entry", use(key), subject=array) if array else use(key)
        until = Node("%", self.leaf("int", pure), literal(5))
        if array and self.random.random() < 0.5:
            until = literal(array.length)
        right = self.number("int", pure.with_variable(key), 1)
        body = Node(self.random.choice(COMPARISONS), left, right)
        return Node("forall", literal(self.random.choice((0, 0, 1, -1))), until, body, subject=key)

    def truth(self, setting, depth):
        def part():
            return self.truth(setting, depth - 1)

        match weighted(self.random, leaf=2, compare=7, connect=3 * (depth > 0), negate=depth > 0,
                       agree=0.4 * (depth > 0), forall=0.3 * setting.pure):
            case "compare":
                return Node(self.random.choice(COMPARISONS), self.number("int", setting, depth - 1),
                            self.number("int", setting, depth - 2))
            case "connect":
                return Node(self.random.choice(CONNECTIVES), part(), part())
            case "negate":
                return Node("!", part())
            case "agree":
                return Node(self.random.choice(("==", "!=")), part(), part())
            case "forall":
                return self.forall(setting)
        return self.leaf("bool", setting)
