"""A lattice of contracts between the most basic one and the deployed one."""
from dataclasses import dataclass, field

from .expressions import expression
from .kinds import Type
from .observation import show
from .program import Function, Power, Program, Variable, braced, listed

# The direct bases of each layer, and then those of the deployed contract.
SHAPES = (
    {"A": ["Root"], "Main": ["A"]},
    {"A": ["Root"], "B": ["A"], "Main": ["B"]},
    {"A": ["Root"], "B": ["Root"], "Main": ["A", "B"]},
    {"A": ["Root"], "B": ["Root"], "Main": ["B", "A"]},
    {"A": ["Root"], "B": ["Root"], "C": ["A"], "Main": ["B", "C"]},
    {"A": ["Root"], "B": ["Root"], "C": ["Root"], "D": ["C", "A"], "Main": ["B", "D"]},
)


@dataclass
class Lattice:
    """The layers' text, and what the deployed contract has for their sake."""
    layers: list[str] = field(default_factory=list)
    bases: list[str] = field(default_factory=list)
    base_calls: list[str] = field(default_factory=list)
    members: list[str] = field(default_factory=list)


def overrides(program: Program, name: str, bases: list[str], carried: Variable) -> list[str]:
    scope, of = program.scope().inner(carried), carried.type
    specifier = f"virtual override({listed(bases)})"
    callee = program.pick("super", "super", "super", bases[0], "Root")
    return [
        braced(f"function step({carried.declaration}) internal {specifier} returns ({of.at()})",
               f'emit Seen("{name}");', f"{carried.name} = {expression(scope, of)};",
               f"return {callee}.step({carried.name});"),
        braced(f"modifier layered() {specifier}", f'emit Seen("{name} enters");', "_;",
               f'emit Seen("{name} leaves");')]


def construction(name: str, of: Type) -> list[str]:
    """The logs show the order of initialisers, arguments and constructors."""
    return [f'uint8 public own{name} = mark("{name} initialises");',
            braced(f"constructor({of} given, uint8 order)", show("given", "order", f"own{name}"))]


def add_lattice(program: Program) -> Lattice:
    """Its `step` may call only earlier functions, and later ones call it."""
    shape, carried = program.pick(*SHAPES), program.local(program.any_type())
    program.members += [
        "uint8 private marks;",
        braced("function mark(bytes memory text) internal returns (uint8)", "emit Seen(text);",
               "return ++marks;"),
        braced(f"function step({carried.declaration}) internal virtual "
               f"returns ({carried.type.at()})", f"return {carried.name};"),
        braced("modifier layered() virtual", "_;")]
    lattice = Lattice(bases=list(shape["Main"]))
    for name, bases in shape.items():
        members = overrides(program, name, bases, carried)
        if name == "Main":
            lattice.members = members
            continue
        of = program.value_type()
        lattice.layers.append(braced(f"abstract contract {name} is {listed(bases)}",
                                     *construction(name, of), *members))
        value = expression(program.scope(Power.PURE), of, 0)
        call = f'{name}({value}, mark("{name} is given"))'
        if name in lattice.bases and program.chance(0.4):
            lattice.bases[lattice.bases.index(name)] = f"{name}({value}, 9)"
        else:
            lattice.base_calls.insert(program.pick(0, len(lattice.base_calls)), call)
    program.functions += [Function("step", [carried], [carried.type], Power.WRITE)] * 3
    program.modifiers.append(Function("layered", [], [], Power.WRITE))
    return lattice
