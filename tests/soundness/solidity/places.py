"""Variables and their parts, with the conditions under which their indices are in range."""
from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .kinds import ADDRESS, BOOL, WORD, Type
from .program import Power, Scope, Variable
from .values import keys_of, literal

Maker = Callable[[Scope, Type], str]  # Gives an expression for an index.


@dataclass(frozen=True)
class Path:
    root: Variable
    steps: tuple[tuple[Type, int], ...]  # Each container on the way, and which field of a struct.
    type: Type

    @property
    def location(self) -> str:
        return self.root.location

    @property
    def can_vanish(self) -> bool:
        """Whether a `pop` or `delete` could leave it out of range."""
        return any(container.is_growable for container, _ in self.steps)

    @property
    def is_anchor(self) -> bool:
        """Whether a storage pointer to it can never dangle."""
        return self.location == "storage" and not self.type.is_value and not self.can_vanish

    def is_mutable(self, scope: Scope) -> bool:
        is_state = self.location in ("storage", "transient")
        return scope.power == Power.WRITE if is_state else self.location == "memory"

    def is_assignable(self, scope: Scope) -> bool:
        return self.is_mutable(scope) and (bool(self.steps) or not self.root.is_fixed)


@dataclass(frozen=True)
class Place:
    path: Path
    text: str
    needs: tuple[tuple[str, int], ...]  # Arrays, and the least length of each.

    def __str__(self) -> str:
        return self.text

    @property
    def type(self) -> Type:
        return self.path.type

    @property
    def guard(self) -> str:
        return " && ".join(f"{text}.length >= {least}" for text, least in self.needs)


def paths_below(path: Path) -> Iterator[Path]:
    yield path
    outer = path.type
    if outer.kind in ("struct", "array", "bytes", "mapping"):
        for number, part in enumerate(outer.parts if outer.kind == "struct" else [outer.element]):
            yield from paths_below(Path(path.root, (*path.steps, (outer, number)), part))


def paths_in(scope: Scope) -> list[Path]:
    return [path for each in scope.variables for path in paths_below(Path(each, (), each.type))]


def key_for(scope: Scope, of: Type, make: Maker | None) -> str:
    program = scope.program
    one, other = (literal(of, key) for key in program.source.sample(keys_of(of), 2))
    if of == ADDRESS and scope.power > Power.PURE and program.chance(0.4):
        return "msg.sender"
    if make and program.chance(0.5):
        return make(scope, of) if program.chance(0.3) else f"{make(scope, BOOL)} ? {one} : {other}"
    return one


def spell(scope: Scope, path: Path, make: Maker) -> Place:
    program, text, needs = scope.program, path.root.name, []
    if path.can_vanish:
        scope = scope.read_only()
    for position, (container, field) in enumerate(path.steps):
        # A guard repeats the text before it, which therefore must have no effects.
        is_free = not any(later.is_growable for later, _ in path.steps[position + 1:])
        if container.kind == "struct":
            text += f".m{field}"
        elif container.kind == "mapping":
            text += f"[{key_for(scope, container.parts[0], make if is_free else None)}]"
        else:
            index = program.source.randrange(container.size or 2)
            if container.is_growable:
                needs.append((text, index + 1))
            computed = [f"{text}.length - 1"] if container.is_growable else []
            if is_free and program.chance(0.5):
                computed = [f"{make(scope, WORD)} % {container.size or text + '.length'}"]
            text += f"[{program.pick(str(index), *computed * 2)}]"
    return Place(path, text, tuple(needs))


def find(scope: Scope, make: Maker, is_wanted: Callable[[Path], bool]) -> Place | None:
    paths = list(filter(is_wanted, paths_in(scope)))
    if not paths:
        return None
    weights = [(3 if path.root.is_local else 1) / (1 + len(path.steps)) for path in paths]
    return spell(scope, scope.program.source.choices(paths, weights)[0], make)


def guarded(scope: Scope, place: Place, statement: str) -> str:
    """Nearly always keeps the statement from failing on an index."""
    if not place.needs or scope.program.chance(0.03):
        return statement
    if place.path.location == "storage" and scope.power == Power.WRITE:
        growth = [f"while ({text}.length < {least}) {text}.push();" for text, least in place.needs]
        return "\n".join([*growth, statement])
    return f"if ({place.guard}) {{\n{statement}\n}}"
