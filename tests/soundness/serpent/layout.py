"""The `data` lines that a contract may have, and the slots that their fields take."""
from dataclasses import dataclass, replace

from .words import PREIMAGES, sha3, signed

UNSIZED = None
INDEX = "index"


@dataclass(frozen=True)
class Field:
    path: str  # With {} for each index.
    sizes: tuple = ()
    strides: tuple = ()
    offset: int = 0
    steps: tuple = None  # Only of a hashed field: the words that are hashed.

    def slot(self, indices):
        if not indices:
            return self.offset
        if self.steps is None:
            return signed(self.offset + sum(i * stride for i, stride in zip(indices, self.strides)))
        remaining = iter(indices)
        return sha3(*(int(next(remaining)) if step == INDEX else step for step in self.steps))

    def in_bounds(self, indices):
        return all(size is UNSIZED or 0 <= i < size for i, size in zip(indices, self.sizes))

    def holds(self, slot):
        if self.steps is not None:
            indices = [word for word, step in zip(PREIMAGES.get(slot, ()), self.steps)
                       if step == INDEX]
        else:
            indices, rest = [], slot - self.offset
            for stride in self.strides:
                index, rest = divmod(rest, stride)
                indices.append(index)
        return (len(indices) == len(self.sizes) and self.in_bounds(indices)
                and self.slot(indices) == slot)


OWNER = Field("self.owner")
RAW = Field("self.storage[{}]", (UNSIZED,), (1,))
# Each with the slots that it takes, and its fields as they would lie in the first line.
DECLARATIONS = {
    "total": (1, [Field("self.total")]),
    "phase": (1, [Field("self.phase")]),
    "row[3]": (3, [Field("self.row[{}]", (3,), (1,))]),
    "grid[2][2]": (4, [Field("self.grid[{}][{}]", (2, 2), (2, 1))]),
    "pairs[2](left, right)": (4, [Field("self.pairs[{}].left", (2,), (2,)),
                                  Field("self.pairs[{}].right", (2,), (2,), 1)]),
    "coins[2^160]": (2**160, [Field("self.coins[{}]", (2**160,), (1,))]),
    "credit[]": (0, [Field("self.credit[{}]", (UNSIZED,), steps=(INDEX,))]),
    "wide[2^200]": (0, [Field("self.wide[{}]", (2**200,), steps=(INDEX,))]),
    "allowed[][]": (0, [Field("self.allowed[{}][{}]", (UNSIZED, UNSIZED), steps=(INDEX, INDEX))]),
    "users[](age, marks[2])": (0, [
        Field("self.users[{}].age", (UNSIZED,), steps=(INDEX, 0)),
        Field("self.users[{}].marks[{}]", (UNSIZED, 2), steps=(INDEX, 1, INDEX))]),
    "shop(fee, stock[], cap)": (2, [Field("self.shop.fee"), Field("self.shop.cap", offset=1),
                                    Field("self.shop.stock[{}]", (UNSIZED,), steps=(1, INDEX))]),
}


def lay_out(declarations):
    """The fields of these lines, when `data owner` stands before them."""
    fields, start = [], 1
    for position, declaration in enumerate(declarations, 1):
        slots, members = DECLARATIONS[declaration]
        fields += [replace(member, offset=start + member.offset) if member.steps is None
                   else replace(member, steps=(position, *member.steps)) for member in members]
        start += slots
    return fields
