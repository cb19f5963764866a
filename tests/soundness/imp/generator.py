"""Random programs over all of IMP, with few enough runs to try them all.

A random assertion nearly always fails at once. So a program first holds probes, which record the
values of an expression. Each then becomes a claim that only just holds, or only just fails.

Sampling would find nearly every failure, and a wrong proof would never get its chance. So some code
lies behind a lock that only a solver opens, and often the probes are read with the lock shut.
"""
import copy
from dataclasses import replace

from .evaluator import TooLarge, explore
from .expressions import Expressions, Setting, weighted
from .tree import COMPARISONS, CONNECTIVES, Node, Procedure, Program, Variable
from .tree import confining, literal, use
from .writer import write

RIGHT_KEY = 104729


def block(*statements):
    return Node("block", *statements)


def assign(variable, value, sign=None):
    return Node("assign", use(variable), value, subject=sign)


def confine(variable, kind):
    """A statement that keeps the variable within its domain, and shows whether it is bool."""
    key = Variable("k", "int")
    value = Node("entry", use(key), subject=variable) if variable.length else use(variable)
    if variable.type == "bool":
        claim = Node("||", value, Node("!", value))
    else:
        claim = Node("&&", Node("<=", literal(-2), value), Node("<=", value, literal(2)))
    if variable.length:
        claim = Node("forall", literal(0), literal(variable.length), claim, subject=key)
    return confining(Node(kind, claim))


class Generator:
    def __init__(self, random):
        self.random, self.expressions = random, Expressions(random)
        self.program = Program(random.choice(("braces", "braces", "paper", "foundations")),
                               declares=random.random() < 0.9)
        self.procedure = self.program.main
        self.starting, self.key = (), None
        self.budget = self.names = 0

    def chance(self, probability):
        return self.random.random() < probability

    def fresh(self, prefix, type=None, **fields):
        self.names += 1
        weights = {"int": 5 * self.program.declares, "nat": 3, "bool": 1.5}
        return Variable(f"{prefix}{self.names}", type or weighted(self.random, **weights), **fields)

    def claim(self, kind, setting, old=True):
        pure = replace(setting, pure=True, starting=self.starting if old else ())
        if self.chance(0.05):
            return Node(kind, self.expressions.truth(pure, 2))
        value = Node("int", self.expressions.number("int", pure, self.random.choice((0, 1, 1, 2))))
        if self.chance(0.1):
            value = Node("?", self.expressions.forall(pure), literal(1), literal(0))
        claim = Node("probe", value)
        if self.chance(0.3):
            claim = Node("==>", self.expressions.truth(pure, 1), claim)
        return Node(kind, claim)

    def assignment(self, setting):
        targets = [v for v in setting.variables.values() if not v.read_only]
        if not targets:
            return Node("skip")
        variable = self.random.choice(targets)
        target = self.expressions.entry(variable, setting) if variable.length else use(variable)
        if variable.type != "bool" and self.chance(0.45):
            sign = self.random.choice("++++---*")
            value = self.expressions.number(variable.type, setting, 0)
            return Node("assign", target, literal(1) if self.chance(0.4) else value, subject=sign)
        return Node("assign", target, self.expressions.of_type(variable.type, setting))

    def declaration(self, variable, setting):
        if variable.length:
            count = self.random.randint(0, variable.length)
            values = [self.expressions.constant(variable.type) for _ in range(count)]
            return Node("declare", Node("list", *values, subject=variable), subject=variable)
        value = self.expressions.constant(variable.type)
        if not variable.is_global:
            value = self.expressions.of_type(variable.type, setting, 1)
        return Node("declare", value, subject=variable)

    def local(self, setting):
        """Returns statements and their variable, which may hide a global."""
        variable = self.fresh("v", length=2 * self.chance(0.1))
        hidden = [v for v in setting.variables.values() if v.is_global]
        if hidden and self.chance(0.15):
            variable.name = self.random.choice(hidden).name
        if self.chance(0.2) and (not variable.length or variable.type == "bool"):
            return [Node("declare", subject=variable), confine(variable, "assume")], variable
        return [self.declaration(variable, setting)], variable

    def loop(self, setting, depth):
        start = step = block()
        counters = [v for v in setting.find(("int", "nat")) if not v.read_only]
        style = weighted(self.random, counted=5 * self.program.declares, chosen=2, free=1,
                         down=3 * bool(counters))
        opening = []
        if style == "counted":
            counter = self.fresh("i", self.random.choice(("int", "nat")), read_only=True)
            limit = literal(self.random.choice((1, 2, 3, 3, 4, 6, 20 if depth == 0 else 2)))
            if self.chance(0.4):
                limit = self.expressions.number("int", setting, 1)
            start = block(Node("declare", literal(0), subject=counter))
            step = block(assign(counter, literal(1), "+"))
            condition, setting = Node("<", use(counter), limit), setting.with_variable(counter)
        elif style == "down":
            counter = self.random.choice(counters)
            condition = Node(">", use(counter), literal(self.random.choice((0, 0, -3))))
            opening = [assign(counter, literal(self.random.choice((1, 1, 2))), "-")]
        else:
            condition = Node("nondet") if style == "chosen" else self.expressions.truth(setting, 2)
        invariants = [self.claim("invariant", setting) for _ in range(self.chance(0.25))]
        body = self.block(setting, depth + 1, in_loop=True)
        body.parts[:0] = opening
        return Node("loop", start, condition, step, block(*invariants), body)

    def jump(self, setting, in_loop):
        kind = weighted(self.random, throw=1, back=2 * (self.procedure is not self.program.main),
                        loop=4 * in_loop)
        if kind == "back":
            return self.leave(setting)
        return Node(self.random.choice(("break", "continue")) if kind == "loop" else "throw")

    def leave(self, setting):
        result = self.procedure.result
        values = [self.expressions.of_type(result.type, setting)] if result else []
        return Node("return", *values, subject=result)

    def locked(self, setting, depth, in_loop):
        key = use(self.key) if self.key and self.chance(0.7) else Node(
            "nondet", subject=self.program.keys)
        mixed = Node("+", Node("*", literal(37), key), literal(501))
        lock = confining(Node("==", mixed, literal(37 * RIGHT_KEY + 501)))
        return Node("if", lock, self.block(setting, depth + 1, in_loop, count=1), block())

    def statement(self, setting, depth, in_loop):
        nests = depth < 3 and self.budget > 0
        match weighted(self.random, assign=10, branch=3 * nests, loop=(3 - depth) * nests,
                       claim=2, assume=0.3, jump=1.5 if depth else 0.4, skip=0.1,
                       call=1.5 * bool(setting.procedures), locked=3 * (depth < 4)):
            case "locked":
                return self.locked(setting, depth, in_loop)
            case "assign":
                return self.assignment(setting)
            case "branch":
                body = self.block(setting, depth + 1, in_loop)
                otherwise = self.block(setting, depth + 1, in_loop) if self.chance(0.5) else block()
                return Node("if", self.expressions.truth(setting, 2), body, otherwise)
            case "loop":
                return self.loop(setting, depth)
            case "claim":
                return self.claim("assert", setting)
            case "assume":
                return Node("assume", self.expressions.truth(setting, 1))
            case "jump":
                jump = block(self.jump(setting, in_loop))
                return Node("if", self.expressions.truth(setting, 1), jump, block())
            case "call":
                callee = self.random.choice(setting.procedures)
                return Node("do", self.expressions.call(callee, setting))
        return Node("skip")

    def block(self, setting, depth, in_loop=False, count=None):
        statements = []
        for _ in range(count or self.random.randint(1, 3)):
            self.budget -= 1
            at_top = depth == 0 and self.procedure is self.program.main
            if self.program.declares and not at_top and self.chance(0.12):
                declaration, variable = self.local(setting)
                statements += declaration
                setting = setting.with_variable(variable)
            else:
                statements.append(self.statement(setting, depth, in_loop))
        return block(*statements)

    def recursion(self, procedure, setting):
        """Calls the procedure again with a smaller first argument, if that is positive."""
        fuel = use(procedure.parameters[0])
        call = self.expressions.call(procedure, setting)
        call.parts[0] = Node("-", fuel, literal(1))
        again = Node("do", call)
        if procedure.result:
            value = call if procedure.result.type == "bool" else Node(
                "+", call, self.expressions.leaf(procedure.result.type, setting))
            again = Node("return", value, subject=procedure.result)
        return Node("if", Node(">", fuel, literal(0)), block(again), block())

    def add_procedure(self, setting):
        procedure = self.procedure = Procedure(f"f{len(self.program.procedures)}")
        recursive = self.chance(0.35)
        procedure.parameters = [self.fresh("n", "nat", read_only=True)] * recursive
        procedure.parameters += [self.fresh("p") for _ in range(self.random.randint(0, 2))]
        if self.chance(0.8):
            procedure.result = replace(self.fresh(""), name="result")
        for parameter in procedure.parameters:
            setting = setting.with_variable(parameter)
        self.starting, self.budget = tuple(setting.variables.values()), 3
        if self.chance(0.3):
            procedure.requires.parts.append(self.claim("requires", setting, old=False))
        if self.chance(0.5):
            at_exit = setting.with_variable(procedure.result) if procedure.result else setting
            procedure.ensures.parts.append(self.claim("ensures", at_exit))
        body = procedure.body.parts = self.block(setting, 0).parts
        for statement in body:
            if statement.kind == "declare":
                setting = setting.with_variable(statement.subject)
        body += [self.recursion(procedure, setting)] if recursive else []
        body.append(self.leave(setting))
        self.program.procedures.append(procedure)

    def add_globals(self):
        program, main = self.program, self.program.main
        inputs = self.random.randint(1, 2) if program.declares else 3
        for i in range(inputs + self.random.randint(1, 3) * program.declares):
            variable = self.fresh("x", is_global=True, is_input=i < inputs)
            if program.declares and self.chance(0.08 if variable.is_input else 0.25):
                variable.length = 2 if variable.is_input else self.random.randint(1, 4)
            program.globals.append(variable)
            if variable.is_input:
                main.requires.parts.append(confine(variable, "requires"))
                main.body.parts += [Node("declare", subject=variable)] * program.declares
            else:
                main.body.parts.append(self.declaration(variable, None))
        if not program.declares:  # One `:=` marks the spelling of the whole file.
            main.body.parts.append(assign(program.globals[0], use(program.globals[0])))

    def generate(self):
        self.add_globals()
        setting = Setting({variable.name: variable for variable in self.program.globals})
        if self.program.declares:
            self.key = Variable("key", "int", is_global=True, is_input=True,
                                values=self.program.keys)
            self.program.globals.append(self.key)
            self.program.main.body.parts.append(Node("declare", subject=self.key))
        for _ in range(self.random.choice((0, 0, 0, 1, 1, 2))):
            self.add_procedure(setting)
            setting = replace(setting, procedures=tuple(self.program.procedures))
        main = self.procedure = self.program.main
        self.starting, self.budget = tuple(self.program.globals), 8
        main.body.parts += self.block(setting, 0, count=self.random.randint(1, 3)).parts
        if self.chance(0.8):
            main.body.parts.append(self.loop(setting, 0))
        main.body.parts += self.block(setting, 0, count=1).parts
        main.body.parts.append(self.claim("assert", setting))
        if self.chance(0.4):
            main.ensures.parts.append(self.claim("ensures", replace(setting, thrown=True)))
        return self.program


def sharpen(random, probe, values):
    """Turns a probe into a claim at the edge of the values that it saw."""
    value, values = probe.parts[0], sorted(values)
    if value.kind == "int" and random.random() < 0.7 and all(
            node.kind != "-" for node in value.walk()):
        value = value.parts[0]
    slip = int(random.random() < 0.05)
    gaps = [v + 1 for v in values[:-1] if v + 1 not in values]
    parity = {v % 2 for v in values}
    claims = [Node("<=", value, literal(values[-1] - slip)),
              Node(">", value, literal(values[0] - 1 + slip))]
    if gaps:
        claims.append(Node("!=", value, literal(random.choice(gaps) + slip)))
    if len(values) == 1:
        claims += [Node("==", value, literal(values[0] + slip))] * 2
    elif len(parity) == 1:
        sign = "==" if (0 in parity) != slip else "!="
        claims.append(Node(sign, Node("%", value, literal(2)), literal(0)))
    probe.become(random.choice(claims))


def generate(random):
    """Returns a program and the truth about it."""
    while True:
        program = Generator(random).generate()
        try:
            program.keys += [RIGHT_KEY] * (random.random() < 0.4)
            first = explore(program)
            program.keys[1:] = [RIGHT_KEY]
            probed = first.probed
            if not probed or (first.failing and random.random() < 0.7):
                continue
            for probe in [node for node in program.walk() if node.kind == "probe"]:
                sharpen(random, probe, probed.get(probe, {0}))
            write(program)
            return program, explore(program)
        except TooLarge:
            continue


def mutations(node):
    """The (kind, subject) pairs that may replace the node's and leave the program well typed."""
    if node.kind == "literal":
        return [("literal", not node.subject if node.type == "bool" else node.subject + 1)]
    if node.kind == "assign" and node.subject:
        return [("assign", "-" if node.subject == "+" else "+")]
    families = (("+", "-"), ("/", "%"), COMPARISONS[:2], COMPARISONS[2:], CONNECTIVES,
                ("break", "continue"))
    return [(kind, None) for family in families if node.kind in family
            for kind in family if kind != node.kind]


def mutate(random, program, attempts=4):
    """Returns a copy with one change that makes a run fail, and the truth about it; or None."""
    mutant = copy.deepcopy(program)
    options = [(node, change) for node in mutant.walk() for change in mutations(node)]
    for node, change in random.sample(options, min(attempts, len(options))):
        original = node.kind, node.subject
        node.kind, node.subject = change
        try:
            write(mutant)
            truth = explore(mutant)
            if truth.failing:
                return mutant, truth
        except TooLarge:
            pass
        node.kind, node.subject = original
    return None
