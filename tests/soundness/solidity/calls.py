"""Calls to accounts with unknown code, to the contract itself, and the payments that go along."""
from collections.abc import Sequence

from .expressions import expression, expressions
from .functions import add_entry, signature_of
from .kinds import BYTE, BYTES, Type
from .observation import show
from .program import Entry, Function, Power, Program, Scope, braced, declared, listed
from .statements import block

PEERS = ("address(0xbeef01)", "address(0xbeef02)", "msg.sender")


def amount(scope: Scope) -> str:
    return scope.program.pick("0", "1", "address(this).balance / 2", "address(this).balance / 3",
                              f"{expression(scope, BYTE, 1)} % 8")


def attempt(scope: Scope, call: str, results: Sequence[Type]) -> str:
    """Makes an external call, usually under `try`, and shows what comes of it."""
    program = scope.program
    if program.chance(0.35):
        return show(call) if len(results) == 1 else f"{call};"
    variables = [program.local(each) for each in results] if program.chance(0.85) else []
    head = f"try {call}" + f" returns ({declared(variables)})" * bool(variables)
    caught = program.name("caught")
    clauses = [braced(head, show("0", *[each.name for each in variables]))]
    for tag, clause in enumerate((f"Error(string memory {caught})", f"Panic(uint256 {caught})"), 1):
        if program.chance(0.5):
            clauses.append(braced(f"catch {clause}", show(str(tag), caught)))
    if len(clauses) == 1 or program.chance(0.85):
        clauses.append(program.pick(braced("catch", show("3")), braced(
            f"catch (bytes memory {caught})", f"emit Seen({caught});")))
    return " ".join(clauses)


def low_level(scope: Scope, target: str, data: str) -> str:
    program = scope.program
    method = program.pick("call", "call", "staticcall", f"call{{value: {amount(scope)}}}")
    done, reply = program.name("done"), program.name("reply")
    return braced("", f"(bool {done}, bytes memory {reply}) = {target}.{method}({data});",
                  show(done, reply))


def payment(scope: Scope) -> str:
    payee, wei = f"payable({scope.program.pick(*PEERS)})", amount(scope)
    return scope.program.pick(f"{payee}.transfer({wei});",
                              show(f"{payee}.send({wei})", "address(this).balance"))


def add_peers(program: Program) -> None:
    """All the functions return the same, so that a scripted reply fits whichever is called."""
    results = program.reply_types = program.some(program.any_type, 1, 2)
    parameters = program.some(program.any_type, 0, 2)
    takes, gives = (listed([of.at() for of in types]) for types in (parameters, results))
    program.declarations.append(braced(
        "interface Peer", f"function ask({takes}) external payable returns ({gives});",
        f"function peek({takes}) external view returns ({gives});",
        f"function tell({takes}) external;"))

    def typed(scope: Scope) -> str:
        method = program.pick("ask", f"ask{{value: {amount(scope)}}}", "peek", "tell")
        call = f"Peer({program.pick(*PEERS)}).{method}({expressions(scope, parameters)})"
        return attempt(scope, call, [] if method == "tell" else results)

    def raw(scope: Scope) -> str:
        data = program.pick(f"abi.encodeCall(Peer.ask, ({expressions(scope, parameters)}))", '""',
                            "abi.encodePacked(type(Peer).interfaceId, Peer.tell.selector)")
        return low_level(scope, program.pick(*PEERS), data)

    program.effects += [typed, typed, typed, raw, payment]


def add_self_calls(program: Program) -> None:
    callee = add_entry(program, size=2)
    types = [each.type for each in callee.parameters]

    def through_this(scope: Scope) -> str:
        values = expressions(scope, types)
        if program.chance(0.7):
            return attempt(scope, f"this.{callee.name}({values})", callee.results)
        return low_level(scope, "address(this)", program.pick(
            f'abi.encodeWithSignature("{callee.name}({signature_of(types)})", {values})',
            f"abi.encodeCall(this.{callee.name}, ({values}))", expression(scope, BYTES, 0)))

    program.effects += [through_this] * 2
    program.functions.append(Function(f"this.{callee.name}", [program.local(of) for of in types],
                                      callee.results, max(callee.power, Power.VIEW),
                                      has_own_names=False))


def add_receivers(program: Program) -> None:
    """They come before any code that could call them, so they cannot recurse."""
    if program.chance(0.7):
        program.members.append(braced("receive() external payable", show("msg.value"),
                                      block(program.scope(), 0)))
    if program.chance(0.7):
        payable, body = program.pick("", " payable"), block(program.scope(), 0)
        program.members.append(program.pick(
            braced(f"fallback() external{payable}", show("msg.sig", "msg.data"), body),
            braced(f"fallback(bytes calldata input) external{payable} returns (bytes memory)",
                   body, "return input[input.length / 2:];")))
    program.entries.append(Entry("", [], is_payable=True, times=3))
