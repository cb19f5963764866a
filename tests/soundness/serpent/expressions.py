"""Random expressions, for code and for properties."""
from imp.tree import Node, confining

from .layout import OWNER, RAW
from .tree import ITEMS, local, number, operation
from .words import COMPARISONS

GAS = "900000, "
RARE_SIGNS = ("min", "max", "&", "|", "xor", "div", "mod", "lt", "byte", "**")


class Expressions:
    """A careful contract keeps clear of the built-in checks, so that it can be proved."""

    def __init__(self, source, fields):
        self.source, self.fields = source, fields
        self.is_careful = self.chance(0.5)
        optional = ("sender", "value", "time", "hash", "raw", "send", "gas", "ask", "call", "array",
                    "loop", "rare", "suicide")
        self.features = set(source.sample(optional, source.randint(1, 4)))
        self.words, self.arrays, self.callees = [], [], []  # What is in scope.
        self.mode = "code"  # Or the kind of the property at hand.
        self.may_call = False

    def chance(self, probability):
        return self.source.random() < probability

    def choose(self, *options):
        """Each option is a weight, which may be 0, and a function that makes the node."""
        return self.source.choices([make for _, make in options], [w for w, _ in options])[0]()

    def has(self, feature):
        is_message = feature in ("send", "gas", "ask", "call")
        return feature in self.features and (
            not is_message or (self.may_call and self.mode == "code"))

    def small(self):
        return number(self.source.choice((0, 1, 1, 2, 2, 3, -1)))

    def bit(self):
        return self.choose((2, lambda: number(self.source.randrange(2))), (1, self.comparison))

    def index(self, size):
        is_account = size is None or size >= 2**160
        is_free = size is None or not self.is_careful
        return self.choose((2, self.bit), (3 * is_free, self.atom),
                           (4 * is_account * self.has("sender") * (self.mode != "contract"),
                            lambda: Node("sender")),
                           (2 * (size is None) * self.has("hash"), self.hash))

    def place(self, fields=None):
        if fields is None and self.has("raw") and self.chance(0.3):
            return Node("stored", self.choose(
                (1, lambda: number(self.source.randrange(5))), (1, self.atom),
                (2, lambda: Node("slot", self.place(self.fields)))), subject=RAW)
        field = self.source.choice(fields or self.fields)
        return Node("stored", *map(self.index, field.sizes), subject=field)

    def item(self):
        index = self.bit()
        return Node("item", local(self.source.choice(self.arrays)), confining(index))

    def atom(self):
        in_message = self.mode != "contract"
        scalars = [field for field in self.fields if not field.sizes]
        return self.choose(
            (1, self.small), (4 * bool(self.words), lambda: local(self.source.choice(self.words))),
            (2 * bool(scalars), lambda: self.place(scalars)),
            (2 * self.has("value") * in_message, lambda: Node("value")),
            (self.has("value"), lambda: Node("balance")),
            (self.has("time") * in_message, lambda: Node("time")))

    def hash(self):
        in_code = self.mode == "code"
        return self.choose((2, lambda: Node("hash", self.atom())),
                           (in_code, lambda: Node("digest", self.array())))

    def array(self):
        rows = [field for field in self.fields if field.strides[-1:] == (1,)]
        callees = [callee for callee in self.callees if callee.returns_array]
        named = lambda: local(self.source.choice(self.arrays))  # noqa: E731
        return self.choose(
            (3, lambda: Node("list", *(self.word(1) for _ in range(ITEMS)))),
            (1, lambda: Node("zeros")), (2 * bool(self.arrays), named),
            (2 * bool(self.arrays), lambda: Node("slice", named())),
            (bool(rows), lambda: Node("load", self.place(rows))),
            (6 * bool(callees) * self.has("call"), lambda: Node("slice", self.call(callees))))

    def arithmetic(self, depth):
        sign = self.source.choice("+++--*/%")
        if self.has("rare") and self.mode == "code" and self.chance(0.4):
            sign = self.source.choice(RARE_SIGNS)
        left, right = self.word(depth - 1), self.word(depth - 1)
        if sign == "**":
            left = confining(number(2))
        elif sign == "byte":
            left = number(self.source.choice((0, 31)))
        elif sign in ("*", "/", "%", "div", "mod", "&") and (self.is_careful or self.chance(0.6)):
            right = number(self.source.choice((2, 3, -2)))
        return operation(sign, left, right)

    def comparison(self, depth=0):
        return operation(self.source.choice(list(COMPARISONS)), self.word(depth), self.atom())

    def is_owner(self):
        return operation("==", Node("sender"), Node("stored", subject=OWNER))

    def condition(self, depth=1):
        connectives = ["and", "or"] + ["implies"] * (self.mode != "code")
        return self.choose(
            (6, lambda: self.comparison(depth)), (1, lambda: Node("not", self.word(depth))),
            (2 * self.has("sender") * (self.mode != "contract"), self.is_owner),
            (2 * self.has("hash"), lambda: operation("==", self.hash(), self.hash())),
            (2 * (depth > 0), lambda: Node(self.source.choice(connectives),
                                           self.condition(depth - 1), self.condition(depth - 1))))

    def account(self):
        return self.choose((4, lambda: Node("sender")), (1, lambda: Node("stored", subject=OWNER)))

    def amount(self):
        return self.choose((2, lambda: number(0)), (1, lambda: number(1)), (2, self.atom),
                           (1, lambda: self.arithmetic(1)))

    def call(self, callees):
        callee = self.source.choice(callees)
        arguments = [self.array() if callee.takes_array(name) else self.word(1)
                     for name in callee.domains]
        return Node("call", number(int(self.chance(0.2))), *arguments, subject=callee)

    def send(self):
        return Node("send", self.account(), self.amount(), subject=GAS * self.has("gas"))

    def messages(self):
        callees = [callee for callee in self.callees if not callee.returns_array]
        return [(self.has("send") or self.has("gas"), self.send),
                (self.has("ask"), lambda: Node("ask", self.account(), self.amount(), self.atom())),
                (2 * self.has("call") * bool(callees), lambda: self.call(callees))]

    def word(self, depth=2):
        if depth == 0:
            return self.choose((3, self.atom), (2, self.place), (2 * bool(self.arrays), self.item))
        return self.choose(
            (6, lambda: self.word(0)), (5, lambda: self.arithmetic(depth)),
            (0.5, lambda: Node("choice", self.condition(0), self.word(depth - 1), self.word(0))),
            (0.5, lambda: Node(self.source.choice(("and", "or")), self.word(depth - 1),
                               self.word(depth - 1))),
            (0.3, lambda: Node("twice", self.word(0))), *self.messages())

    def forall(self, arrays):
        field = self.source.choice(arrays)
        entry = Node("stored", *(local("k") for _ in field.sizes), subject=field)
        return Node("forall", number(2), operation(self.source.choice(list(COMPARISONS)), entry,
                                                   self.atom()), subject="k")

    def measure(self):
        """What a property makes a claim about."""
        arrays = [field for field in self.fields if field.sizes]
        total = lambda: Node("sum", subject=self.source.choice(arrays))  # noqa: E731
        return self.choose(
            (5, lambda: self.word(1)), (2, self.place), (1, self.condition),
            (0.3, lambda: Node("unsigned", self.word(0))), (2 * bool(arrays), total),
            (bool(arrays), lambda: operation("-", total(), self.word(0))),
            (bool(arrays), lambda: self.forall(arrays)))
