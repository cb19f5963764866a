"""Spells a tree with as few brackets as it needs, and gives each statement its line."""
from .tree import COMPARISONS

LEVELS = {"forall": 0, "==>": 0, "?": 0, "||": 1, "&&": 2, "==": 3, "!=": 3, "<": 4, "<=": 4,
          ">": 4, ">=": 4, "+": 5, "-": 5, "*": 6, "/": 6, "%": 6, "neg": 7, "!": 7}
ATOM = 8


class Writer:
    def __init__(self, program, invariants):
        self.program, self.invariants = program, invariants
        self.wordy = program.spelling == "foundations"
        self.separator = " ;;" if program.spelling == "paper" else ";"
        self.assigns = ":=" if self.wordy else "="
        self.lines = []

    def expression(self, node, least=0):
        if self.wordy and node.kind == "!" and node.parts[0].kind in COMPARISONS and least <= 2:
            return f"~ {self.expression(node.parts[0])}"
        text = self.bare(node)
        return f"({text})" if LEVELS.get(node.kind, ATOM) < least else text

    def items(self, node):
        return ", ".join(map(self.expression, node.parts))

    def bare(self, node):
        kind, parts, spell = node.kind, node.parts, self.expression
        match kind:
            case "literal":
                return str(node.subject).lower()
            case "variable":
                return node.subject.name
            case "thrown":
                return kind
            case "entry":
                return f"{node.subject.name}[{spell(parts[0])}]"
            case "list":
                return f"{{{self.items(node)}}}"
            case "call":
                return f"{node.subject.name}({self.items(node)})"
            case "nondet" | "old" | "nat" | "int":
                return f"{kind}({self.items(node)})"
            case "neg" | "!":
                return ("-" if kind == "neg" else "!") + spell(parts[0], ATOM)
            case "?":
                return f"{spell(parts[0], 1)} ? {spell(parts[1])} : {spell(parts[2])}"
            case "==>":
                return f"{spell(parts[0], 1)} ==> {spell(parts[1])}"
            case "forall":
                keys = f"{spell(parts[0], 5)}..{spell(parts[1], 5)}"
                return f"forall {node.subject.name} in {keys}: {spell(parts[2])}"
        sign = {"==": "=", "!=": "<>"}.get(kind, kind) if self.wordy else kind
        return f"{spell(parts[0], LEVELS[kind])} {sign} {spell(parts[1], LEVELS[kind] + 1)}"

    def simple(self, node):
        match node.kind:
            case "declare":
                values = (f" {self.assigns} {self.expression(value)}" for value in node.parts)
                return declarator(node.subject) + "".join(values)
            case "assign":
                target, value = map(self.expression, node.parts)
                if node.subject in ("+", "-") and value == "1":
                    return target + node.subject * 2
                return f"{target} {node.subject + '=' if node.subject else self.assigns} {value}"
            case "do":
                return self.items(node)
        return f"{node.kind} {self.items(node)}".rstrip()

    def line(self, depth, text, *nodes):
        self.lines.append("  " * depth + text)
        for node in nodes:
            node.line = len(self.lines)

    def block(self, node, depth, separator=None):
        for statement in node.parts:
            if statement.kind == "if":
                self.branch(statement, depth)
            elif statement.kind == "loop":
                self.loop(statement, depth)
            else:
                ending = self.separator if separator is None else separator
                self.line(depth, self.simple(statement) + ending, statement)

    def branch(self, node, depth):
        condition, body, otherwise = node.parts
        header = {"braces": "if ({}) {{", "paper": "if {} then {{", "foundations": "if {} then"}
        self.line(depth, header[self.program.spelling].format(self.expression(condition)), node)
        self.block(body, depth + 1)
        if otherwise.parts:
            self.line(depth, "else" if self.wordy else "} else {")
            self.block(otherwise, depth + 1)
        self.line(depth, "end;" if self.wordy else "}")

    def loop(self, node, depth):
        start, condition, step, invariants, body = node.parts
        header = f"while ({self.expression(condition)})"
        if start.parts:
            first, then = self.simple(start.parts[0]), self.simple(step.parts[0])
            header = f"for ({first}; {self.expression(condition)}; {then})"
        if len(self.lines) + 1 in self.invariants:
            header += f" invariant {self.invariants[len(self.lines) + 1]}"
        self.line(depth, header, node, *start.parts, *step.parts)
        self.block(invariants, depth + 1, "")
        self.line(depth, "do" if self.wordy else "{")
        self.block(body, depth + 1)
        self.line(depth, "end;" if self.wordy else "}")

    def procedure(self, procedure):
        parameters = ", ".join(map(declarator, procedure.parameters))
        result = f": {procedure.result.type}" if procedure.result else ""
        self.line(0, f"proc {procedure.name}({parameters}){result}")
        self.block(procedure.requires, 1, "")
        self.block(procedure.ensures, 1, "")
        self.line(0, "{")
        self.block(procedure.body, 1)
        self.line(0, "}")


def declarator(variable):
    return f"{variable.type} {variable.name}" + (f"[{variable.length}]" if variable.length else "")


def write(program, invariants=None):
    """`invariants` holds texts to paste into loops, by line. They move no line."""
    writer = Writer(program, invariants or {})
    writer.block(program.main.requires, 0)
    writer.block(program.main.ensures, 0)
    for procedure in program.procedures:
        writer.procedure(procedure)
    writer.block(program.main.body, 0)
    return "\n".join(writer.lines) + "\n"
