"""abi.*, hashes, ecrecover and slices of calldata."""
from . import crypto
from .expressions import expression, expressions
from .kinds import BYTE, BYTES, HASH, STRING, array, fixed_bytes
from .observation import show
from .program import Entry, Program, Scope, braced, declared, listed
from .values import literal, sample


def encoded(scope: Scope) -> str:
    program = scope.program
    types = program.some(program.any_type, 1, 3)
    flat = [of for of in types if all(part.is_value for part in of.parts) and of.kind != "struct"]
    values = expressions(scope, types)
    return program.pick(
        f"abi.encode({values})", f"abi.encodePacked({expressions(scope, flat)})",
        f"abi.encodeWithSelector({expression(scope, fixed_bytes(4), 1)}, {values})",
        f"abi.encodeWithSignature({expression(scope, STRING, 0)}, {values})",
        f'abi.encodeWithSignature("f(uint8)", {values}, 7, -1, "text")',
        f"bytes.concat({expressions(scope, [fixed_bytes(program.pick(1, 7, 32)), BYTES])})")


def hashed(scope: Scope) -> str:
    data = encoded(scope)
    function = scope.program.pick("keccak256", "sha256", "ripemd160")
    return scope.program.pick(f"emit Seen({data});", show(f"{function}({data})"))


def round_trip(scope: Scope) -> str:
    """Sometimes decodes as other types, which may fail validation."""
    program = scope.program
    types = program.some(program.any_type, 1, 2)
    variables = [program.local(of if program.chance(0.9) else program.any_type()) for of in types]
    return braced("", f"({declared(variables)}) = abi.decode(abi.encode("
                  f"{expressions(scope, types)}), ({listed([each.type for each in variables])}));",
                  show(*[each.name for each in variables]))


def recovery(scope: Scope) -> str:
    program = scope.program
    digest = program.source.randbytes(32)
    v, r, s = crypto.sign(program.pick(5, 77), digest)
    texts = [literal(HASH, digest), str(v), literal(HASH, r), literal(HASH, s)]
    if program.chance(0.5):
        position = program.source.randrange(4)
        texts[position] = expression(scope, BYTE if position == 1 else HASH, 0)
    return show(f"ecrecover({listed(texts)})")


def add_encodings(program: Program) -> None:
    program.effects += [hashed, round_trip, program.pick(hashed, recovery)]


def add_slices(program: Program) -> None:
    of, name = program.pick(BYTES, BYTES, array(program.value_type())), program.name("slice")
    cut = program.pick("[i:j]", "[i:]", "[:j]", "[i:][:j - i]")
    uses = [show("part", "part.length"), f"if (part.length > 0) {show('part[part.length - 1]')}",
            show(f"msg.data[{program.pick('4:', ':4', 'i:j')}]")]
    if of == BYTES:
        uses += [show(f"bytes{program.source.randint(1, 32)}(part)", "keccak256(part)"),
                 show("string(part)"),
                 f"if (part.length >= 32) {show('abi.decode(part, (int256))')}"]
    program.members.append(braced(
        f"function {name}({of} calldata whole, uint256 i, uint256 j) external "
        f"returns ({of} calldata part)", f"part = whole{cut};", *program.source.sample(uses, 3)))

    def arguments() -> list[object]:
        whole = sample(program.source, of)
        ends = [program.source.randint(0, len(whole)) for _ in range(2)]
        return [whole, min(ends), max(ends) + program.chance(0.2)]

    word = program.value_types[0]
    program.entries.append(Entry(name, [of, word, word], times=3, arguments=arguments))
