"""Keccak-256 and secp256k1 signatures for test data. Python's library has neither."""
from functools import cache

LANE = 2**64 - 1
RATE = 136
PRIME = 2**256 - 2**32 - 977
ORDER = 0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141
BASE = (0x79BE667EF9DCBBAC55A06295CE870B07029BFCDB2DCE28D959F2815B16F81798,
        0x483ADA7726A3C4655DA4FBFC0E1108A8FD17B448A68554199C47D08FFB10D4B8)
Point = tuple[int, int]


def rotated(lane: int, count: int) -> int:
    return (lane << count % 64 | lane >> 64 - count % 64) & LANE


def permute(lanes: list[int]) -> None:
    register = 1
    for _ in range(24):
        sums = [lanes[x] ^ lanes[x + 5] ^ lanes[x + 10] ^ lanes[x + 15] ^ lanes[x + 20]
                for x in range(5)]
        for index in range(25):
            lanes[index] ^= sums[(index - 1) % 5] ^ rotated(sums[(index + 1) % 5], 1)
        x, y, carried = 1, 0, lanes[1]
        for step in range(1, 25):
            x, y = y, (2 * x + 3 * y) % 5
            carried, lanes[x + 5 * y] = lanes[x + 5 * y], rotated(carried, step * (step + 1) // 2)
        lanes[:] = [lanes[row + x] ^ ~lanes[row + (x + 1) % 5] & lanes[row + (x + 2) % 5]
                    for row in range(0, 25, 5) for x in range(5)]
        for bit in range(7):
            lanes[0] ^= (register & 1) << 2**bit - 1
            register = (register << 1 ^ (register >> 7) * 0x71) & 0xFF


@cache
def keccak(data: bytes) -> bytes:
    padded = bytearray(data + b"\x01" + bytes(-(len(data) + 1) % RATE))
    padded[-1] |= 0x80
    lanes = [0] * 25
    for block in range(0, len(padded), RATE):
        for index in range(RATE // 8):
            lanes[index] ^= int.from_bytes(padded[block + 8 * index:][:8], "little")
        permute(lanes)
    return b"".join(lane.to_bytes(8, "little") for lane in lanes[:4])


def added(one: Point, other: Point) -> Point:
    (x1, y1), (x2, y2) = one, other
    rise, run = (3 * x1 * x1, 2 * y1) if one == other else (y2 - y1, x2 - x1)
    slope = rise * pow(run, -1, PRIME)
    x = (slope * slope - x1 - x2) % PRIME
    return x, (slope * (x1 - x) - y1) % PRIME


@cache
def public_point(secret: int) -> Point:
    point = BASE
    for bit in bin(secret)[3:]:
        point = added(point, point)
        if bit == "1":
            point = added(point, BASE)
    return point


def address_of(secret: int) -> int:
    x, y = public_point(secret)
    return int.from_bytes(keccak(x.to_bytes(32) + y.to_bytes(32))[12:])


def sign(secret: int, digest: bytes) -> tuple[int, bytes, bytes]:
    """Gives v, r and the low s. The nonce is short, for speed: these keys guard nothing."""
    nonce = 2 + int.from_bytes(digest[:2])
    r, y = public_point(nonce)
    s = (int.from_bytes(digest) + r * secret) * pow(nonce, -1, ORDER) % ORDER
    is_high = s > ORDER // 2
    return 27 + (y & 1 ^ is_high), r.to_bytes(32), min(s, ORDER - s).to_bytes(32)
