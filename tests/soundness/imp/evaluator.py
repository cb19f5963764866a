"""Runs a tree on every input and every sequence of choices."""
import itertools
import operator
from dataclasses import dataclass, field

from .tree import DOMAINS
from .typing_rules import assign_types

MAX_STEPS, MAX_BITS, MAX_CALL_DEPTH = 3000, 200, 12


class TooLarge(Exception):
    """The program has too many runs to try them all."""


class End(Exception):
    """The run is over. The argument is its outcome."""


def quotient(a, b):
    return 0 if b == 0 else abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": quotient,
              "%": lambda a, b: a - b * quotient(a, b), "==": operator.eq, "!=": operator.ne,
              "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def zero(variable):
    entry = DOMAINS[variable.type][0]
    return (entry,) * variable.length if variable.length else entry


def domain(variable):
    values = variable.values or DOMAINS[variable.type]
    return list(itertools.product(values, repeat=variable.length)) if variable.length else values


@dataclass
class Truth:
    """What all runs do. A place is a check's kind and line."""
    failing: set = field(default_factory=set)
    reached: set = field(default_factory=set)
    probed: dict = field(default_factory=dict)
    runs: list = field(default_factory=list)
    steps: int = 0


class Run:
    """One run. It takes the `forced` choices first, and then the first value of each domain."""

    def __init__(self, program, inputs, forced, truth, visited=None):
        self.program, self.inputs, self.truth, self.visited = program, inputs, truth, visited
        self.forced, self.choices, self.domains = forced, [], []
        self.globals = {v: inputs.get(v, zero(v)) for v in program.globals}
        self.locals, self.at_entry = {}, {}
        self.depth = self.line = 0
        self.total = self.thrown = False
        self.failure = None
        try:
            self.run_main(program.main)
            self.outcome = "throw" if self.thrown else "ok"
        except End as end:
            self.outcome = end.args[0]

    def run_main(self, main):
        for statement in main.body.parts:
            if statement.kind == "declare" and statement.parts and is_constant(statement.parts[0]):
                self.execute(statement)
        self.at_entry = dict(self.globals)
        if not all(self.holds(clause) for clause in main.requires.parts):
            raise End("blocked")
        try:
            self.execute(main.body)
        except End as end:
            if end.args[0] != "throw":
                raise
            self.globals, self.locals, self.thrown = dict(self.at_entry), {}, True
        self.check_clauses(main.ensures)

    def choose(self, values):
        position = len(self.choices)
        self.choices.append(self.forced[position] if position < len(self.forced) else values[0])
        self.domains.append(values)
        return self.choices[-1]

    def check(self, kind, holds):
        self.truth.reached.add((kind, self.line))
        if not holds:
            self.failure = kind, self.line
            raise End("failed")

    def without_checks(self, node):
        before, self.total = self.total, True
        value = self.value(node)
        self.total = before
        return value

    def holds(self, clause):
        self.line = clause.line
        return self.without_checks(clause.parts[0])

    def check_clauses(self, clauses):
        for clause in clauses.parts:
            self.check(clause.kind, self.holds(clause))

    def home(self, variable):
        return self.globals if variable.is_global else self.locals

    def key(self, entry):
        key = self.value(entry.parts[0])
        if not self.total:
            self.check("array-bounds", 0 <= key < entry.subject.length)
        return key

    def operate(self, sign, type, left, right):
        if sign in "/%" and not self.total:
            self.check("division-by-zero", right != 0)
        value = OPERATIONS[sign](left, right)
        if value.bit_length() > MAX_BITS:
            raise TooLarge
        return max(value, 0) if type == "nat" else value

    def value(self, node):
        kind, parts, subject = node.kind, node.parts, node.subject
        if kind == "variable":
            return self.home(subject)[subject]
        if kind == "literal":
            return subject
        if kind in OPERATIONS:
            return self.operate(kind, node.type, self.value(parts[0]), self.value(parts[1]))
        match kind:
            case "&&":
                return self.value(parts[0]) and self.value(parts[1])
            case "||":
                return self.value(parts[0]) or self.value(parts[1])
            case "==>":
                return not self.value(parts[0]) or self.value(parts[1])
            case "?":
                return self.value(parts[1] if self.value(parts[0]) else parts[2])
            case "!":
                return not self.value(parts[0])
            case "neg":
                return -self.value(parts[0])
            case "nat":
                return max(self.value(parts[0]), 0)
            case "int":
                return self.value(parts[0])
            case "entry":
                key = self.key(node)
                inside = 0 <= key < subject.length
                return self.home(subject)[subject][key] if inside else zero(subject)[0]
            case "list":
                return (*map(self.value, parts), *zero(subject)[len(parts):])
            case "nondet":
                return self.choose(subject or DOMAINS[node.type])
            case "thrown":
                return self.thrown
        return getattr(self, "evaluate_" + kind)(node)

    def evaluate_old(self, node):
        now = self.globals, self.locals
        self.globals = self.locals = {**self.locals, **self.at_entry}
        value = self.without_checks(node.parts[0])
        self.globals, self.locals = now
        return value

    def evaluate_forall(self, node):
        keys = range(self.without_checks(node.parts[0]), self.without_checks(node.parts[1]))
        for self.locals[node.subject] in keys:
            self.step()
            if not self.without_checks(node.parts[2]):
                return False
        return True

    def evaluate_probe(self, node):
        self.truth.probed.setdefault(node, set()).add(self.without_checks(node.parts[0]))
        return True

    def evaluate_call(self, node):
        callee = node.subject
        arguments = dict(zip(callee.parameters, [self.value(part) for part in node.parts]))
        caller = self.locals, self.at_entry, self.line, self.depth
        self.locals, self.at_entry = dict(arguments), {**self.globals, **arguments}
        self.depth += 1
        try:
            if self.depth > MAX_CALL_DEPTH:
                raise TooLarge
            self.check_clauses(callee.requires)
            self.execute(callee.body)
            self.locals.update(arguments)
            self.check_clauses(callee.ensures)
            return self.locals.get(callee.result)
        finally:
            self.locals, self.at_entry, self.line, self.depth = caller

    def step(self):
        self.truth.steps += 1
        if self.truth.steps > MAX_STEPS:
            raise TooLarge

    def execute(self, node):
        """Returns the jump by which the statement is left, or None."""
        kind, parts = node.kind, node.parts
        if kind == "block":
            return next(filter(None, map(self.execute, parts)), None)
        self.step()
        self.line = node.line
        match kind:
            case "assign":
                self.assign(node)
            case "if":
                return self.execute(parts[1] if self.value(parts[0]) else parts[2])
            case "loop":
                return self.loop(node)
            case "declare" | "return" if parts:
                value = self.value(parts[0])
                self.home(node.subject)[node.subject] = value
            case "declare" if not node.subject.is_global:
                self.locals[node.subject] = self.choose(domain(node.subject))
            case "assert":
                self.check("assert", self.value(parts[0]))
            case "assume" if not self.value(parts[0]):
                raise End("blocked")
            case "do":
                self.value(parts[0])
            case "throw":
                raise End("throw")
        return kind if kind in ("break", "continue", "return") else None

    def assign(self, node):
        target, source = node.parts
        variable = target.subject
        key = self.key(target) if target.kind == "entry" else None
        before = self.home(variable)[variable]
        value = self.value(source)
        if node.subject:
            current = before if key is None else before[key]
            value = self.operate(node.subject, variable.type, current, value)
        if key is not None:
            entries = self.home(variable)[variable]
            value = (*entries[:key], value, *entries[key + 1:])
        self.home(variable)[variable] = value

    def stop_if_visited(self, loop):
        """All that can follow a state of main is tried from the first run that came to it."""
        if self.visited is not None and self.depth == 0 and len(self.choices) >= len(self.forced):
            state = loop, *self.globals.values(), *self.locals.items()
            if state in self.visited:
                raise End("visited")
            self.visited.add(state)

    def loop(self, node):
        start, condition, step, invariants, body = node.parts
        self.execute(start)
        while True:
            self.step()
            self.stop_if_visited(node)
            self.check_clauses(invariants)
            self.line = node.line
            if not self.value(condition):
                return None
            jump = self.execute(body)
            if jump in ("break", "return"):
                return jump if jump == "return" else None
            self.execute(step)


def is_constant(node):
    return node.kind in ("literal", "neg", "list") and all(map(is_constant, node.parts))


def explore(program):
    """The truth about a program whose statements have their lines. May raise TooLarge."""
    for procedure in [*program.procedures, program.main]:
        for part in (procedure.requires, procedure.body, procedure.ensures):
            assign_types(part)
    truth = Truth()
    inputs = [variable for variable in program.globals if variable.is_input]
    for values in itertools.product(*map(domain, inputs)):
        pending, visited = [[]], set()
        while pending:
            run = Run(program, dict(zip(inputs, values)), pending.pop(), truth, visited)
            for i in range(len(run.forced), len(run.choices)):
                pending += [[*run.choices[:i], other] for other in run.domains[i][1:]]
            if run.failure:
                truth.failing.add(run.failure)
            if run.outcome != "visited":
                truth.runs.append(run)
    return truth
