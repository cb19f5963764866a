"""Ways to pass references around that random functions do not hit upon."""
from .expressions import expression, index
from .kinds import BOOL, BYTE, WORD
from .observation import show
from .places import Path, find
from .program import Entry, Function, Power, Program, Scope, Variable, braced
from .statements import block


def add_accessor(program: Program) -> None:
    """A function that returns a storage pointer. Code uses a call of it as a variable."""
    scope = program.scope(Power.VIEW)
    one = find(scope, index, lambda path: path.is_anchor)
    assert one
    of, name = one.type, program.name("locate")
    other = find(scope, index, lambda path: path.is_anchor and path.type == of)
    program.members.append(braced(
        f"function {name}(bool first) internal view returns ({of} storage found)",
        f"if (first) return {one};", f"found = {other};"))

    def use(outer: Scope) -> str:
        pointer = program.local(of, "storage")
        return braced("", f"{pointer.declaration} = {name}({expression(outer, BOOL, 1)});",
                      block(outer.inner(pointer), 0, 2, 2))

    program.effects += [use] * 2


def add_overloads(program: Program) -> None:
    """One name for a bool, a word and a reference type, none of which converts to another."""
    name = program.name("either")
    for tag, of in enumerate((BOOL, WORD, program.pick(*program.reference_types))):
        parameter = program.local(of)
        program.members.append(braced(
            f"function {name}({parameter.declaration}) internal returns ({BYTE})",
            show(parameter.name), f"return {tag};"))
        program.functions.append(Function(name, [parameter], [BYTE], Power.WRITE))


def add_tree(program: Program) -> None:
    """A struct that holds an array of its own type."""
    of = program.value_type()
    program.members += [
        braced("struct Node", f"{of} label;", "Node[] below;"), "Node internal tree;",
        braced("function walk(Node storage node) internal", show("node.label", "node.below.length"),
               "for (uint256 i; i < node.below.length; i++) walk(node.below[i]);"),
        braced(f"function graft(uint8 route, {of} label) public", "Node storage node = tree;",
               braced("for (; route % 4 != 0 && node.below.length > 0; route /= 4)",
                      "node = node.below[route % node.below.length];"),
               "if (route % 7 == 3) delete node.below;", "else node.below.push().label = label;",
               "walk(tree);")]
    program.entries.append(Entry("graft", [BYTE, of], times=6))


def add_forwarder(program: Program) -> None:
    """Passes a part of its calldata through an internal function, which validates it lazily."""
    whole, name = program.local(program.pick(*program.reference_types), "calldata"), "forward"
    scope = program.scope(Power.PURE).inner(whole, Variable("n", WORD, "counter"))

    def is_part(path: Path) -> bool:
        return path.root == whole and not path.type.is_value

    part = find(scope, index, is_part)
    assert part
    result = program.local(part.type, "calldata")
    program.members += [
        braced(f"function select({whole.declaration}, uint256 n) internal pure "
               f"returns ({part.type} calldata)", f"return {part};"),
        braced(f"function {name}({whole.declaration}, uint256 n) external "
               f"returns ({part.type} memory)",
               f"{result.declaration} = select({whole.name}, n);",
               braced("", block(program.scope().inner(whole, result), 0)),
               f"return {result.name};")]
    program.entries.append(Entry(name, [whole.type, WORD], times=4))
