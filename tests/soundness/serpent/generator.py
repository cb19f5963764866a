"""Makes a random contract whose inputs are confined to a few values, and mutants of it."""
import copy
import itertools

from imp.tree import Node, confining

from .explorer import Explorer
from .expressions import Expressions
from .layout import DECLARATIONS, OWNER, lay_out
from .tree import ITEMS, Claim, Contract, Function, local, number, operation
from .words import COMPARISONS, GREATEST, OVERFLOWING
from .writer import write

DOMAINS = ((0, 1), (1, 2), (0, 1, 2), (-1, 1), (0, 3))
WILD_DOMAINS = ((1, GREATEST), (-GREATEST, 2), (0, 2**254))
ITEM_DOMAINS = ((0, 2), (1,))
MAX_ITERATIONS = 3
MUTATIONS_TRIED = 3


def among(node, values):
    return Node("among", node, subject=values)


class Generator(Expressions):
    def __init__(self, source):
        self.contract = Contract(source.sample(list(DECLARATIONS), source.randint(1, 3)))
        super().__init__(source, lay_out(self.contract.declarations))
        self.function = None
        self.names = 0

    def fresh(self, prefix):
        self.names += 1
        return f"{prefix}{self.names}"

    def probe(self, kind, mode=None):
        self.mode = mode or kind
        measure = self.measure()
        if kind == "ensures" and self.chance(0.7):
            before = Node("old", copy.deepcopy(measure))
            result = local("result")
            if self.function.returns_array:
                result = Node("item", result, number(1))
            measure = operation("-", self.source.choice((measure, result)), before)
        self.mode = "code"
        return Node("probe", measure, subject=Claim(kind))

    def block(self, length, depth):
        """A careless contract goes on to use locals that only this block sets."""
        words, arrays = list(self.words), list(self.arrays)
        statements = [self.statement(depth) for _ in range(length)]
        self.words, self.arrays = words if self.is_careful else self.words, arrays
        return Node("block", *statements)

    def set_local(self):
        value = self.word()
        assignable = [name for name in self.words if name[0] in "xa"]
        name = self.source.choice(assignable) if assignable and self.chance(0.3) else None
        if name is None:
            self.words.append(name := self.fresh("x"))
        return Node("assign", local(name), value)

    def set_array(self):
        value = self.array()
        self.arrays.append(self.fresh("v"))
        return Node("assign", local(self.arrays[-1]), value)

    def store(self):
        target = self.item() if self.arrays and self.chance(0.3) else self.place()
        if self.chance(0.5):
            return Node("assign", target, self.word())
        return Node("update", target, self.word(1), subject=self.source.choice("++-"))

    def branch(self, depth):
        condition, body = self.condition(), self.block(self.source.randint(1, 2), depth - 1)
        if self.may_call and self.function is not self.contract.init and self.chance(0.3):
            body.parts.append(self.ending())
        return Node("if", condition, body, self.block(self.source.randint(0, 1), depth - 1))

    def loop(self, depth):
        name = self.fresh("i")
        limit = operation("min", self.atom(), number(MAX_ITERATIONS))
        condition = operation("<", local(name), limit if self.chance(0.5) else number(2))
        self.words.append(name)
        invariant, body = self.probe("invariant"), self.block(self.source.randint(1, 2), depth - 1)
        body.parts.append(confining(Node("update", local(name), number(1), subject="+")))
        return Node("block", confining(Node("assign", local(name), number(0))),
                    Node("while", confining(condition), body, invariant))

    def scope(self, depth):
        name, value = self.fresh("w"), self.word(1)
        self.words.append(name)
        body = self.block(2, depth - 1)
        self.words.remove(name)
        return Node("with", value, body, subject=name)

    def message(self):
        message = self.choose(*self.messages())
        if message.kind != "send" or self.chance(0.3):
            return Node("guard" if self.is_careful else "ignore", message)
        if self.chance(0.5):
            return Node("guard", message)
        between = [self.statement(0)] if self.chance(0.5) else []
        return Node("block", Node("assign", local("sent"), message), *between,
                    *[Node("guard", local("sent"))] * (self.is_careful or self.chance(0.6)))

    def ending(self):
        if self.function.returns_array:
            return Node("return", self.array(), subject=":arr")
        return self.choose((4, lambda: Node("return", self.word(1), subject="")),
                           (1, lambda: Node("stop")), (1, lambda: Node("invalid")),
                           (4 * self.has("suicide"), self.suicide))

    def suicide(self):
        guards = [Node("guard", self.is_owner())] * (self.is_careful or self.chance(0.3))
        return Node("block", *guards, Node("suicide", self.account()))

    def statement(self, depth):
        rows = [field for field in self.fields if field.strides[-1:] == (1,)]
        nests = depth > 0
        return self.choose(
            (6, self.store), (2, self.set_local), (1, lambda: Node("guard", self.condition())),
            (2, lambda: self.probe("assert")), (0.2, lambda: Node("log", self.word(1))),
            (3 * nests, lambda: self.branch(depth)), (0.4 * nests, lambda: self.scope(depth)),
            (3 * nests * self.has("loop"), lambda: self.loop(depth)),
            (4 * self.has("array"), self.set_array),
            (self.has("array") * bool(rows), lambda: Node("save", self.place(rows), self.array())),
            (0.5 * self.has("sender"),
             lambda: Node("assign", Node("stored", subject=OWNER), Node("sender"))),
            (3 * sum(weight for weight, _ in self.messages()), self.message))

    def add_parameter(self, function):
        if self.has("array") and self.chance(0.5):
            self.arrays.append(name := self.fresh("v"))
            conditions = [among(Node("length", local(name)), [ITEMS])] + [
                among(Node("item", local(name), number(i)), values)
                for i, values in enumerate(ITEM_DOMAINS)]
            function.domains[name] = tuple(itertools.product(*ITEM_DOMAINS))
        else:
            self.words.append(name := self.fresh("a"))
            is_wild = not self.is_careful and self.chance(0.4)
            function.domains[name] = self.source.choice(WILD_DOMAINS if is_wild else DOMAINS)
            conditions = [among(local(name), function.domains[name])]
        if self.chance(0.3):
            function.requires += conditions
        else:
            function.body.parts += [confining(Node("guard", test)) for test in conditions]

    def add_function(self, common):
        self.function = function = Function(self.fresh("f"))
        function.returns_array = self.has("array") and self.has("call") and self.chance(0.4)
        self.words, self.arrays = [], []
        for _ in range(self.source.choice((0, 1, 1, 2))):
            self.add_parameter(function)
        arrays, self.arrays = self.arrays, []
        function.ensures = [self.probe("ensures")] * self.chance(0.4)
        self.words, self.arrays = self.words + common, arrays
        function.body.parts += [self.statement(2) for _ in range(self.source.randint(1, 3))]
        if function.returns_array or self.chance(0.5):
            function.body.parts.append(self.ending())
        self.contract.functions.append(function)
        self.callees.append(function)

    def add_part(self, part, probability, common):
        self.function, self.words, self.arrays = part, list(common), []
        if self.chance(probability):
            part.body.parts += [self.statement(1) for _ in range(self.source.randint(1, 2))]

    def add_entry_guards(self):
        """Ether and time are confined like arguments."""
        guards = [among(Node("value"), (0, 1))]
        if self.has("time"):
            guards.append(operation("<=", Node("time"), number(2)))
        self.contract.shared.body.parts += [confining(Node("guard", test)) for test in guards]

    def generate(self):
        contract = self.contract
        self.add_entry_guards()
        self.add_part(contract.shared, 0.1, [])
        shared = list(self.words)
        self.add_part(contract.any, 0.2, shared)
        common = list(self.words)
        self.add_part(contract.final, 0.15, common)
        self.may_call = True
        for _ in range(self.source.randint(1 + self.has("call"), 2 + self.chance(0.3))):
            self.add_function(common)
        contract.init.body.parts.append(Node("assign", Node("stored", subject=OWNER),
                                             confining(Node("sender"))))
        self.add_part(contract.init, 0.5, shared)
        self.words, self.arrays = [], []
        contract.invariants = [self.probe("invariant", "contract")
                               for _ in range(self.source.randint(1, 2))]
        return contract


def fit(source, claim, values, is_true):
    """Makes a claim that only just holds of the values seen, or that the latest of them breaks."""
    spelled = [value for value in values if abs(value) < GREATEST] or [0]
    if is_true:
        claim.sign, claim.constant = source.choice(
            [("<=", min(spelled)), (">=", max(spelled)), ("!=", max(spelled) + 1)])
    else:
        claim.sign, claim.constant = source.choice(
            [("!=", spelled[-1]), ("!=", source.choice(spelled)), (">", max(spelled))])


def find_truth(contract):
    write(contract)
    return Explorer(contract).explore()


def generate(source):
    generator = Generator(source)
    contract = generator.generate()
    truth = find_truth(contract)
    for probe in contract.properties():
        is_true = generator.chance(0.9 if generator.is_careful else 0.4)
        fit(source, probe.subject, truth.observed[probe], is_true)
    return contract, truth


def change(source, node):
    if node.kind == "number":
        node.subject += source.choice((-1, 1))
    elif node.kind == "operation":
        node.subject = source.choice(list(COMPARISONS if node.subject in COMPARISONS
                                          else OVERFLOWING))
    else:
        node.become(Node("block"))


def mutate(source, contract):
    """A copy with one change to its code that makes some run fail, and its truth; or None."""
    for _ in range(MUTATIONS_TRIED):
        mutant = copy.deepcopy(contract)
        claimed = {node for probe in mutant.properties() for node in probe.walk()}
        if nodes := [node for node in mutant.walk() if node not in claimed
                     and node.kind in ("number", "operation", "guard", "update")]:
            change(source, source.choice(nodes))
            truth = find_truth(mutant)
            if truth.failing:
                return mutant, truth
    return None
