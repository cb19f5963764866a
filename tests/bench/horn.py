"""Translates IMP to Horn clauses for Spacer, which answers `sat` if no check can fail.

The encoding is the one that suits Spacer: one predicate a loop, over just the variables that are
live there, and one clause for all the loop-free code between two loop heads.
"""
from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Iterable

from imp_subset import Assign, Claim, Expression, If, Jump, Operation, Parser, Statement, While

RENAMED = {"||": "or", "&&": "and", "!": "not", "==": "=", "!=": "distinct"}


@dataclass(frozen=True)
class Path:
    """The runs that come from the start or from one loop head, with no loop head between."""
    facts: tuple[str, ...]  # The first names their origin.
    values: dict[str, str]

    def given(self, *facts: str) -> Path:
        return replace(self, facts=self.facts + facts)


@dataclass
class Exits:
    by_break: list[Path] = field(default_factory=list)
    by_continue: list[Path] = field(default_factory=list)


def apply(function: str, arguments: Iterable[str]) -> str:
    listed = " ".join(arguments)
    return f"({function} {listed})" if listed else function


def conjunction(facts: tuple[str, ...]) -> str:
    return apply("and", facts) if len(facts) > 1 else "".join(facts) or "true"


def names(expression: Expression) -> set[str]:
    if isinstance(expression, Operation):
        return {name for operand in expression.operands for name in names(operand)}
    return {expression} if isinstance(expression, str) else set()


def live_before(statements: list[Statement], after: set[str], at_jump: set[str]) -> set[str]:
    """The variables that may be read before they are written."""
    live = after
    for statement in reversed(statements):
        if isinstance(statement, Assign):
            live = (live - {statement.name}) | names(statement.value)
        elif isinstance(statement, Jump):
            live = at_jump
        elif isinstance(statement, If):
            live = (names(statement.condition) | live_before(statement.then, live, at_jump)
                    | live_before(statement.otherwise, live, at_jump))
        elif isinstance(statement, While):
            live = live | names(statement.condition)
            live = live | live_before(statement.body, live, live)
        else:
            live = live | names(statement.condition)
    return live


class Encoder:
    def __init__(self, variables: list[str]) -> None:
        self.variables = variables
        self.sorts: dict[str, str] = {}
        self.predicates: list[str] = []
        self.clauses: list[str] = []

    def fresh(self, sort: str = "Int") -> str:
        symbol = f"v{len(self.sorts)}"
        self.sorts[symbol] = sort
        return symbol

    def any_values(self) -> dict[str, str]:
        return {name: self.fresh() for name in self.variables}

    def conclude(self, path: Path, head: str) -> None:
        clause = f"(=> {conjunction(path.facts)} {head})"
        words = dict.fromkeys(clause.replace("(", " ").replace(")", " ").split())
        bound = " ".join(f"({word} {self.sorts[word]})" for word in words if word in self.sorts)
        self.clauses.append(f"(assert (forall ({bound}) {clause}))" if bound
                            else f"(assert {clause})")

    def term(self, expression: Expression, path: Path, sort: str) -> str:
        if isinstance(expression, int):
            return str(expression) if expression >= 0 else f"(- {-expression})"
        if isinstance(expression, str):
            return path.values[expression]
        operator, operands = expression.operator, expression.operands
        if operator == "nondet":
            return self.fresh(sort)
        if operator in ("&&", "||"):
            left = self.term(operands[0], path, "Bool")
            reached = path.given(left if operator == "&&" else f"(not {left})")
            return apply(RENAMED[operator], (left, self.term(operands[1], reached, "Bool")))
        terms = [self.term(each, path, "Bool" if operator == "!" else "Int") for each in operands]
        if operator in ("/", "%"):
            if operands[1] == 0 or not isinstance(operands[1], int):
                self.conclude(path.given(f"(= {terms[1]} 0)"), "false")
            # SMT-LIB keeps the remainder positive, while IMP rounds toward zero.
            function, (a, b) = "div" if operator == "/" else "mod", terms
            return f"(ite (>= {a} 0) ({function} {a} {b}) (- ({function} (- {a}) {b})))"
        return apply(RENAMED.get(operator, operator), terms)

    def split(self, condition: Expression, paths: list[Path]) -> tuple[list[Path], list[Path]]:
        tests = [(path, self.term(condition, path, "Bool")) for path in paths]
        return ([path.given(test) for path, test in tests],
                [path.given(f"(not {test})") for path, test in tests])

    def merge(self, left: Path, right: Path) -> Path:
        shared = next((at for at, (a, b) in enumerate(zip(left.facts, right.facts)) if a != b),
                      min(len(left.facts), len(right.facts)))
        joined = {name: self.fresh() for name in self.variables
                  if left.values[name] != right.values[name]}
        cases = [conjunction(side.facts[shared:] + tuple(
            f"(= {symbol} {side.values[name]})" for name, symbol in joined.items()))
            for side in (left, right)]
        return Path((*left.facts[:shared], apply("or", cases)), {**left.values, **joined})

    def join(self, paths: list[Path]) -> list[Path]:
        by_origin: dict[str, Path] = {}
        for path in paths:
            other = by_origin.get(path.facts[0])
            by_origin[path.facts[0]] = self.merge(other, path) if other else path
        return list(by_origin.values())

    def assign(self, statement: Assign, path: Path) -> Path:
        symbol, value = self.fresh(), self.term(statement.value, path, "Int")
        return Path((*path.facts, f"(= {symbol} {value})"), {**path.values, statement.name: symbol})

    def loop(self, loop: While, entries: list[Path], live: set[str]) -> list[Path]:
        predicate = f"loop{len(self.predicates)}"
        parameters = [name for name in self.variables if name in live]
        self.predicates.append(f"(declare-fun {predicate} ({'Int ' * len(parameters)}) Bool)")

        def at_head(values: dict[str, str]) -> str:
            return apply(predicate, (values[name] for name in parameters))

        values, exits = self.any_values(), Exits()
        inside, outside = self.split(loop.condition, [Path((at_head(values),), values)])
        ends = self.block(loop.body, inside, exits, live, live)
        for path in entries + self.join(ends + exits.by_continue):
            self.conclude(path, at_head(path.values))
        return self.join(outside + exits.by_break)

    def block(self, statements: list[Statement], paths: list[Path], exits: Exits,
              live_after: set[str], live_at_jump: set[str]) -> list[Path]:
        for at, statement in enumerate(statements):
            if isinstance(statement, Assign):
                paths = [self.assign(statement, path) for path in paths]
            elif isinstance(statement, Claim):
                paths, failing = self.split(statement.condition, paths)
                for path in failing if statement.keyword == "assert" else []:
                    self.conclude(path, "false")
            elif isinstance(statement, Jump):
                jumped = exits.by_break if statement.keyword == "break" else exits.by_continue
                jumped.extend(paths)
                paths = []
            elif isinstance(statement, If):
                live = live_before(statements[at + 1:], live_after, live_at_jump)
                taken, skipped = self.split(statement.condition, paths)
                paths = self.join(self.block(statement.then, taken, exits, live, live_at_jump) +
                                  self.block(statement.otherwise, skipped, exits, live,
                                             live_at_jump))
            else:
                live = live_before(statements[at:], live_after, live_at_jump)
                paths = self.loop(statement, paths, live)
        return paths


def horn_clauses(source: str) -> str:
    """Raises Unsupported for a program outside the subset."""
    parser = Parser(source)
    statements = parser.program()
    encoder = Encoder(parser.variables)
    encoder.block(statements, [Path(("true",), encoder.any_values())], Exits(), set(), set())
    return "\n".join(["(set-logic HORN)", "(set-option :fp.engine spacer)", *encoder.predicates,
                      *encoder.clauses, "(check-sat)", ""])
