"""Decides which operations are on nats, and what each nondet() draws from."""
from .tree import ARITHMETIC, COMPARISONS


def own_type(node):
    """The type that an expression has whatever its context, or None."""
    if node.kind in ("variable", "entry"):
        return node.subject.type
    if node.kind == "call":
        return node.subject.result.type if node.subject.result else None
    if node.kind == "literal":
        return "bool" if isinstance(node.subject, bool) else None
    if node.kind in (*ARITHMETIC, "?", "old", "list"):
        return joint_type(node.parts[node.kind == "?":])
    return {"nondet": None, "neg": "int", "int": "int", "nat": "nat"}.get(node.kind, "bool")


def joint_type(nodes):
    types = [own_type(node) for node in nodes]
    return next((candidate for candidate in ("bool", "int", "nat") if candidate in types), None)


def contexts(node):
    """The context that a node gives to each of its parts."""
    match node.kind:
        case "+" | "-" | "*" | "/" | "%" | "old":
            return [node.type] * 2
        case "?":
            return ["bool", node.type, node.type]
        case "forall":
            return ["int", "int", "bool"]
        case "neg" | "nat" | "int" | "entry" | "probe":
            return ["int"]
        case "call":
            return [parameter.type for parameter in node.subject.parameters]
        case "declare" | "return":
            return [node.subject.type] if node.parts else []
        case "assign":
            return [node.parts[0].subject.type] * 2
        case "list":
            return [node.subject.type] * len(node.parts)
        case kind if kind in COMPARISONS:
            return [joint_type(node.parts) or "int"] * 2
    return ["bool"] * len(node.parts)


def assign_types(node, context="bool"):
    node.type = own_type(node) or context
    for part, part_context in zip(node.parts, contexts(node)):
        assign_types(part, part_context)
