"""The EVM's arithmetic and its hash, on words that are kept signed."""
import functools
import operator

HALF, WHOLE = 2**255, 2**256
GREATEST = HALF - 1
PREIMAGES = {}


def signed(number):
    return (number + HALF) % WHOLE - HALF


def unsigned(number):
    return number % WHOLE


def quotient(a, b):
    return b and abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


COMPARISONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le,
               ">": operator.gt, ">=": operator.ge}
OVERFLOWING = {"+": operator.add, "-": operator.sub, "*": operator.mul}
DIVIDING = {"/": quotient,
            "%": lambda a, b: b and a - b * quotient(a, b),
            "div": lambda a, b: b and unsigned(a) // unsigned(b),
            "mod": lambda a, b: b and unsigned(a) % unsigned(b)}
TESTS = {**COMPARISONS, "lt": lambda a, b: unsigned(a) < unsigned(b)}
# Each gives its exact result, which the evaluator wraps.
OPERATORS = {**OVERFLOWING, **DIVIDING, **TESTS, "min": min, "max": max,
             "&": operator.and_, "|": operator.or_, "xor": operator.xor,
             "**": lambda a, b: pow(a, unsigned(b), WHOLE),
             "byte": lambda index, a: a >> 8 * (31 - index) & 255 if 0 <= index < 32 else 0}


def rotate(lane, bits):
    return (lane << bits % 64 | lane >> -bits % 64) % 2**64


def permute(lanes):
    """Keccak-f[1600]; hashlib has it only with the padding of SHA-3."""
    register = 1
    for _ in range(24):
        columns = [functools.reduce(operator.xor, lanes[x::5]) for x in range(5)]
        lanes = [lane ^ columns[(i - 1) % 5] ^ rotate(columns[(i + 1) % 5], 1)
                 for i, lane in enumerate(lanes)]
        x, y, moving = 1, 0, lanes[1]
        for step in range(1, 25):
            x, y = y, (2 * x + 3 * y) % 5
            moving, lanes[x + 5 * y] = lanes[x + 5 * y], rotate(moving, step * (step + 1) // 2)
        lanes = [lanes[row + x] ^ ~lanes[row + (x + 1) % 5] & lanes[row + (x + 2) % 5]
                 for row in range(0, 25, 5) for x in range(5)]
        for bit in range(7):
            lanes[0] ^= (register & 1) << 2**bit - 1
            register = register << 1 ^ (register >> 7) * 0x171
    return lanes


@functools.cache
def sha3(*words):
    """Of at most four words, which fit one block."""
    block = b"".join(unsigned(word).to_bytes(32, "big") for word in words) + b"\x01"
    block = (block.ljust(135, b"\0") + b"\x80").ljust(200, b"\0")
    lanes = permute([int.from_bytes(block[at:at + 8], "little") for at in range(0, 200, 8)])
    digest = b"".join(lane.to_bytes(8, "little") for lane in lanes[:4])
    word = int.from_bytes(digest, "big", signed=True)
    PREIMAGES[word] = words
    return word
