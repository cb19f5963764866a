"""A contract that the main one creates, calls and pays."""
from .calls import amount, attempt
from .expressions import expression, expressions
from .kinds import BYTE
from .observation import show
from .program import Program, Scope, Variable, braced
from .statements import block


def add_child(program: Program) -> None:
    kept, given = program.value_type(), program.local(program.any_type())
    state = [Variable("kept", kept, "storage", is_local=False)]
    scope = program.scope(in_contract=False).inner(*state, given)
    program.declarations.append(braced(
        "contract Child", f"{kept} public kept;", "address public immutable maker = msg.sender;",
        braced(f"constructor({kept} first, uint8 mood) payable", "kept = first;",
               'require(mood % 16 != 5, "unborn");', show("msg.sender", "address(this)",
                                                          "address(this).code.length")),
        braced(f"function poke({given.declaration}, uint8 mood) external payable "
               f"returns ({given.type.at()}, {kept})", braced("", block(scope.inner(), 1)),
               'require(mood % 8 != 1, "moody");', "assert(mood % 8 != 2);",
               show("msg.value", "address(this).balance"), f"return ({given.name}, kept);"),
        "receive() external payable {}" * program.chance(0.7)))
    program.members.append("Child internal child;")
    program.setup.append(f"child = new Child({expression(program.scope(), kept, 0)}, 0);")

    def create(scope: Scope) -> str:
        value = program.pick("", f"{{value: {amount(scope)}}}")
        call, born = f"new Child{value}({expressions(scope, [kept, BYTE])})", program.name("born")
        return program.pick(f"child = {call};", " ".join([
            braced(f"try {call} returns (Child {born})", f"child = {born};"),
            braced(f"catch (bytes memory {born})", f"emit Seen({born});")]))

    def poke(scope: Scope) -> str:
        value = program.pick("", f"{{value: {amount(scope)}}}")
        call = f"child.poke{value}({expressions(scope, [given.type, BYTE])})"
        return attempt(scope, call, [given.type, kept])

    def inspect(scope: Scope) -> str:
        return show(f"payable(address(child)).send({amount(scope)})", "child", "child.kept()",
                    program.pick("child.maker()", "address(child).balance", "type(Child).name",
                                 "address(child).code.length > 0"))

    program.effects += [create, poke, poke, inspect]
