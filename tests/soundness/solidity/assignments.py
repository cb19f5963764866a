"""Statements that declare, copy, alias, grow and delete. Each maker may give up with None."""
from collections.abc import Callable

from .expressions import expression, expressions, fresh, index, plain_index
from .kinds import BOOL, BYTE, Type
from .places import Path, Place, find, guarded
from .program import Scope


def target(scope: Scope, is_wanted: Callable[[Path], bool]) -> Place | None:
    return find(scope, index, lambda path: path.is_assignable(scope) and is_wanted(path))


def value_to_store(scope: Scope, of: Type) -> str | None:
    """The legacy pipeline cannot copy arrays of structs, or nested calldata arrays, to storage."""
    if of.has_mapping:
        return None
    if of.has_array_of("struct"):
        place = find(scope, plain_index, lambda path: path.is_anchor and path.type == of)
        return place.text if place else None
    if of.has_array_of("array", "bytes", "string"):
        scope = scope.inner()
        scope.variables = [each for each in scope.variables if each.location != "calldata"]
    return expression(scope, of)


def declare(scope: Scope) -> str | None:
    program = scope.program
    if scope.room < 1:
        return None
    variable = program.local(program.any_type())
    value = "" if program.chance(0.12) else f" = {expression(scope, variable.type)}"
    scope.variables.append(variable)
    return f"{variable.declaration}{value};"


def alias(scope: Scope) -> str | None:
    """Refers to an object where it lies, or copies it to memory."""
    place = find(scope, index, lambda path: not path.type.is_value and not path.can_vanish
                 and path.location != "constant")
    if not place or scope.room < 2:
        return None
    is_copy = not place.type.has_mapping and scope.program.chance(0.25)
    variable = scope.program.local(place.type, "memory" if is_copy else place.path.location)
    scope.variables.append(variable)
    return f"{variable.declaration} = {place};"


def repoint(scope: Scope) -> str | None:
    pointers = [each for each in scope.variables if each.is_local and each.location == "storage"
                and not each.type.has_mapping]
    if not pointers:
        return None
    pointer = scope.program.pick(*pointers)
    one, other = (find(scope, index, lambda path: path.is_anchor and path.type == pointer.type)
                  for _ in range(2))
    return scope.program.pick(f"{pointer.name} = {one};",
                              f"{pointer.name} = {expression(scope, BOOL, 1)} ? {one} : {other};")


def assign(scope: Scope) -> str | None:
    is_copy = scope.program.chance(0.4)
    place = target(scope, lambda path: path.type.is_value != is_copy)
    if not place:
        return None
    inner = scope.read_only() if place.path.can_vanish else scope
    is_stored = place.path.location == "storage"
    value = value_to_store(inner, place.type) if is_stored else expression(inner, place.type)
    return value and guarded(scope, place, f"{place} = {value};")


def update(scope: Scope) -> str | None:
    program = scope.program
    place = target(scope, lambda path: path.type.is_integer or path.type.kind == "fixed")
    if not place:
        return None
    symbol = program.pick("^", "|", "&", "<<", ">>", *("++-*/%" if place.type.is_integer else ""))
    inner = scope.read_only() if place.path.can_vanish else scope
    value = expression(inner, BYTE if symbol in ("<<", ">>") else place.type)
    if symbol in "/%":
        value += " | 1"
    elif symbol in "+-*" and not scope.is_unchecked:
        value += " % 2" if symbol != "+" else " % 16"
    return guarded(scope, place, f"{place} {symbol}= {value};")


def assign_tuple(scope: Scope) -> str | None:
    def is_plain(path: Path) -> bool:
        return not (path.can_vanish or path.type.has_mapping
                    or path.type.has_array_of("struct", "array", "bytes", "string"))

    one = target(scope, is_plain)
    if not one:
        return None
    if scope.program.chance(0.4):
        of = one.type
        twin = target(scope, lambda path: is_plain(path) and path.type == of)
        return f"({one}, {twin}) = ({twin}, {one});"
    other = target(scope, is_plain) or one
    if scope.program.chance(0.3):
        return f"({one}, , {other}) = ({expressions(scope, [one.type, BYTE, other.type])});"
    return f"({one}, {other}) = ({expressions(scope, [one.type, other.type])});"


def delete(scope: Scope) -> str | None:
    # The IR of solc 0.8.28 confuses the helpers that clear storage and transient storage.
    place = target(scope, lambda path: path.type.kind not in ("mapping", "custom")
                   and not (path.location == "transient" and scope.program.is_via_ir))
    return guarded(scope, place, f"delete {place};") if place else None


def resize(scope: Scope) -> str | None:
    program = scope.program
    place = find(scope, plain_index, lambda path: (
        path.type.is_growable and path.location == "storage" and path.is_mutable(scope)))
    if not place:
        return None
    element = place.type.element
    forms = [f"{place}.push();", f"if ({place}.length > 0) {place}.pop();"]
    if program.chance(0.15):
        forms.append(f"{place}.pop();")
    if value := value_to_store(scope.read_only() if place.path.can_vanish else scope, element):
        forms += [f"{place}.push({value});"] * 3
    if element.is_value:
        forms.append(f"{place}.push() = {fresh(scope, element, 0)};")
    if element.kind == "struct":
        forms.append(f"{place}.push().m0 = {fresh(scope, element.parts[0], 0)};")
    return guarded(scope, place, "\n".join(program.some(lambda: program.pick(*forms), 1, 2)))


MAKERS = (*[declare, assign] * 3, *[alias, update, resize] * 2, assign, repoint, assign_tuple,
          delete)
