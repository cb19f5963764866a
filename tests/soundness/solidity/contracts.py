"""Puts a source file together. Each has only a few features, so that it stays short."""
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from random import Random

from . import data, functions, idioms
from .assembly import add_assembly
from .calls import add_peers, add_receivers, add_self_calls
from .creation import add_child
from .encoding import add_encodings, add_slices
from .function_values import add_external_values, add_internal_values
from .inheritance import Lattice, add_lattice
from .libraries import add_library
from .observation import EVENT, show, show_all
from .probes import add_probes
from .program import Entry, Program, braced, declared, listed
from .signals import add_errors, add_events

HEADER = "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.28;"
# With the share of programs that have each. Code can use only the features above its own.
FEATURES: tuple[tuple[Callable[[Program], object], float], ...] = (
    (data.add_namespace, 0.12), (functions.add_tracer, 0.5), (add_events, 0.3), (add_errors, 0.3),
    (add_encodings, 0.25), (add_peers, 0.3), (add_assembly, 0.25), (add_probes, 0.35),
    (idioms.add_accessor, 0.15), (idioms.add_overloads, 0.1), (idioms.add_tree, 0.08),
    (idioms.add_forwarder, 0.12), (add_slices, 0.12),
    (partial(functions.add_helper, is_free=True), 0.3), (add_library, 0.25),
    (add_child, 0.15), (functions.add_modifiers, 0.3), (functions.add_helper, 0.6),
    (functions.add_recursion, 0.1), (add_receivers, 0.2), (add_internal_values, 0.12),
    (add_external_values, 0.1), (add_self_calls, 0.2),
)


@dataclass(frozen=True)
class Contract:
    text: str
    program: Program
    constructor: Entry


def indented(text: str) -> str:
    lines, depth = [], 0
    for line in filter(None, text.splitlines()):
        depth -= line.startswith("}")
        lines.append("    " * depth + line)
        depth += line.endswith("{")
    return "\n".join(lines) + "\n"


def dump(program: Program) -> str:
    """A function that logs all the state."""
    state = [each for each in program.state if each.location != "constant"]
    values = [each.name for each in state if each.type.is_value]
    return braced("function dump() external",
                  *[show(*values[start:start + 4]) for start in range(0, len(values), 4)],
                  *[show_all(program, each.name, each.type)
                    for each in state if not each.type.is_value])


def generate(source: Random, is_via_ir: bool = False) -> Contract:
    program = Program(source, is_via_ir, declarations=[HEADER, EVENT])
    data.add_types(program)
    data.add_state(program)
    chosen = [add for add, share in FEATURES if program.chance(share)]
    for add in chosen:
        add(program)
    lattice = add_lattice(program) if program.chance(0.2) else Lattice()
    program.some(lambda: functions.add_entry(program), 2, 2 if len(chosen) > 4 else 3)
    program.members.append(dump(program))

    parameters = program.some(lambda: program.local(program.any_type()), 0, 2)
    head = " ".join([f"constructor({declared(parameters)}) payable", *lattice.base_calls])
    opening = show("msg.value", *[each.name for each in parameters])
    if lattice.layers:
        root = braced("abstract contract Root", *program.members,
                      braced("constructor()", *program.setup))
        contracts = [root, *lattice.layers, braced(f"contract Main is {listed(lattice.bases)}",
                                                   braced(head, opening), *lattice.members)]
    else:
        contracts = [braced("contract Main", *program.members,
                            braced(head, opening, *program.setup))]
    return Contract(indented("\n".join([*program.declarations, *contracts])), program,
                    Entry("", [each.type for each in parameters], is_payable=True))
