"""Parses the part of IMP that loop benchmarks use: braces, and `int` variables at the top level.

This is independent of GERM's front end, so the peer's input owes nothing to the tool under test.
"""
from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Union


class Unsupported(Exception):
    """The program lies outside the subset."""


@dataclass(frozen=True)
class Operation:
    operator: str  # As in the source; `nondet`, `true` and `false` have no operands.
    operands: tuple[Expression, ...] = ()


Expression = Union[int, str, Operation]  # A literal, a name or an operation.


@dataclass(frozen=True)
class Assign:
    name: str
    value: Expression


@dataclass(frozen=True)
class Claim:
    keyword: str  # "assume" or "assert"
    condition: Expression


@dataclass(frozen=True)
class Jump:
    keyword: str  # "break" or "continue"


@dataclass(frozen=True)
class If:
    condition: Expression
    then: list[Statement]
    otherwise: list[Statement]


@dataclass(frozen=True)
class While:
    condition: Expression
    body: list[Statement]


Statement = Union[Assign, Claim, Jump, If, While]

COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
TOKEN = re.compile(r"\w+|[-+*<>=!]=|&&|\|\||\+\+|--|\S")
LEVELS = (("||",), ("&&",), ("==", "!="), ("<", "<=", ">", ">="), ("+", "-"), ("*", "/", "%"))


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = ["", *reversed(TOKEN.findall(COMMENT.sub(" ", text)))]
        self.variables: list[str] = []

    def take(self) -> str:
        if len(self.tokens) == 1:
            raise Unsupported("the text ends early")
        return self.tokens.pop()

    def accept(self, *choices: str) -> str:
        return self.take() if self.tokens[-1] in choices else ""

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise Unsupported(f"expected `{token}`, found `{self.tokens[-1]}`")

    def variable(self) -> str:
        name = self.take()
        if name not in self.variables:
            raise Unsupported(f"`{name}` is not an int variable")
        return name

    def program(self) -> list[Statement]:
        statements: list[Statement] = []
        while self.tokens[-1]:
            statements += self.declaration() if self.accept("int") else self.statement()
        return statements

    def declaration(self) -> list[Statement]:
        initialisers: list[Statement] = []
        while True:
            self.variables.append(self.take())
            if self.accept("="):
                initialisers.append(Assign(self.variables[-1], self.expression()))
            if not self.accept(","):
                self.expect(";")
                return initialisers

    def statement(self) -> list[Statement]:
        if self.accept("{"):
            block: list[Statement] = []
            while not self.accept("}"):
                block += self.statement()
            return block
        if self.accept("if"):
            condition, then = self.parenthesised(), self.statement()
            return [If(condition, then, self.statement() if self.accept("else") else [])]
        if self.accept("while"):
            return [While(self.parenthesised(), self.statement())]
        simple = self.simple_statement()
        self.expect(";")
        return simple

    def simple_statement(self) -> list[Statement]:
        if self.accept("skip") or self.tokens[-1] == ";":
            return []
        if keyword := self.accept("assume", "assert"):
            return [Claim(keyword, self.expression())]
        if keyword := self.accept("break", "continue"):
            return [Jump(keyword)]
        name = self.variable()
        if operator := self.accept("++", "--"):
            return [Assign(name, Operation(operator[0], (name, 1)))]
        if operator := self.accept("+=", "-=", "*="):
            return [Assign(name, Operation(operator[0], (name, self.expression())))]
        self.expect("=")
        return [Assign(name, self.expression())]

    def parenthesised(self) -> Expression:
        self.expect("(")
        inside = self.expression()
        self.expect(")")
        return inside

    def expression(self, level: int = 0) -> Expression:
        if level == len(LEVELS):
            return self.operand()
        left = self.expression(level + 1)
        while operator := self.accept(*LEVELS[level]):
            left = Operation(operator, (left, self.expression(level + 1)))
        return left

    def operand(self) -> Expression:
        if operator := self.accept("-", "!"):
            inner = self.operand()
            if operator == "-" and isinstance(inner, int):
                return -inner
            return Operation(operator, (inner,))
        if self.tokens[-1] == "(":
            return self.parenthesised()
        if constant := self.accept("true", "false"):
            return Operation(constant)
        if self.accept("nondet"):
            self.expect("(")
            self.expect(")")
            return Operation("nondet")
        return int(self.take()) if self.tokens[-1].isdecimal() else self.variable()
