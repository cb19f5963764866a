"""Spells a contract, and gives each node its line."""
from .tree import ITEMS
from .words import unsigned

PREAMBLE = ["extern oracle: [ask:[int256]:int256]", "event Noted(what)",
            "macro twice($x): $x + $x", "data owner"]
MACRO_LINE = 3  # Where germctl places an overflow within the macro.
# {s} is the node's subject.
FORMS = {
    "local": "{s}", "sender": "msg.sender", "value": "msg.value", "balance": "self.balance",
    "time": "block.timestamp", "self": "self", "not": "(not {0})", "and": "({0} and {1})",
    "or": "({0} or {1})", "implies": "({0} ==> {1})", "choice": "if({0}, {1}, {2})",
    "twice": "twice({0})", "hash": "sha3({0})", "digest": "sha3({0}:arr)", "slot": "ref({0})",
    "old": "old({0})", "unsigned": "unsigned({0})", "forall": "forall({s}, 0, {0}, {1})",
    "item": "{0}[{1}]", "list": "[{0}, {1}]", "zeros": f"array({ITEMS})",
    "slice": f"slice({{0}}, items=0, items={ITEMS})", "length": "len({0})",
    "load": f"load({{0}}, items={ITEMS})", "save": "save({0}, {1}:arr)",
    "send": "send({s}{0}, {1})", "ask": "{0}.ask({2}, value={1})",
    "assign": "{0} = {1}", "update": "{0} {s}= {1}", "ignore": "{0}", "log": "log(type=Noted, {0})",
    "return": "return({0}{s})", "stop": "stop", "invalid": "~invalid()", "suicide": "suicide({0})",
}


def spell_number(value):
    """Never with a sign in front, which would join a keyword in a subtraction."""
    return str(value) if value >= 0 else f"0 - {-value}" if value > -2**64 else hex(unsigned(value))


def spell(node, line):
    node.line = MACRO_LINE if node.kind == "twice" else line
    parts, subject = [spell(part, line) for part in node.parts], node.subject
    if node.kind == "number":
        return f"({spell_number(subject)})" if subject < 0 else str(subject)
    if node.kind == "among":
        return f"({' or '.join(f'{spell_number(value)} == {parts[0]}' for value in subject)})"
    if node.kind == "operation":
        is_call = subject.isalpha() and subject != "xor"
        return ("{s}({0}, {1})" if is_call else "({0} {s} {1})").format(*parts, s=subject)
    if node.kind == "stored":
        return subject.path.format(*parts)
    if node.kind == "sum":
        return f"sum({subject.path.replace('[{}]', '')})"
    if node.kind == "call":
        room = [f"outitems={ITEMS}"] if subject.returns_array else []
        return f"self.{subject.name}({', '.join([*parts[1:], f'value={parts[0]}', *room])})"
    if node.kind == "probe":
        return f"#@ {subject.kind} {spell_number(subject.constant)} {subject.sign} {parts[0]}"
    return FORMS[node.kind].format(*parts, s=subject)


class Writer:
    def __init__(self):
        self.lines = []

    def add(self, depth, form, *nodes):
        line = len(self.lines) + 1
        self.lines.append("    " * depth + form.format(*(spell(node, line) for node in nodes)))

    def block(self, depth, block):
        for node in block.parts:
            self.statement(depth, node)
        if all(node.kind == "probe" for node in block.parts):
            self.add(depth, "pass")

    def statement(self, depth, node):
        """A keyword before a bracket would be a call, so conditions start with `0 !=`."""
        if node.kind == "block":
            self.block(depth, node)
        elif node.kind == "guard":
            self.add(depth, "assert 0 != {}", *node.parts)
        elif node.kind == "if":
            self.add(depth, "if 0 != {}:", node.parts[0])
            self.block(depth + 1, node.parts[1])
            if node.parts[2].parts:
                self.add(depth, "else:")
                self.block(depth + 1, node.parts[2])
        elif node.kind == "while":
            self.add(depth, "{}", node.parts[2])
            self.add(depth, "while 0 != {}:", node.parts[0])
            self.block(depth + 1, node.parts[1])
        elif node.kind == "with":
            self.add(depth, f"with {node.subject} = {{}}:", node.parts[0])
            self.block(depth + 1, node.parts[1])
        else:
            self.add(depth, "{}", node)

    def function(self, function):
        self.add(0, "")
        function.line = len(self.lines) + 1
        for condition in function.requires:
            self.add(0, "#@ requires 0 != {}", condition)
        for probe in function.ensures:
            self.add(0, "{}", probe)
        names = [name + ":arr" * function.takes_array(name) for name in function.domains]
        self.add(0, f"def {function.name}({', '.join(names)}):")
        self.block(1, function.body)


def write(contract):
    writer = Writer()
    writer.lines = [*PREAMBLE, *(f"data {text}" for text in contract.declarations)]
    for probe in contract.invariants:
        writer.add(0, "{}", probe)
    for part in contract.parts():
        if part.body.parts or part in contract.functions:
            writer.function(part)
    return "\n".join(writer.lines) + "\n"
