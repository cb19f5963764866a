"""Scenarios for the harnesses of OpenZeppelin's utilities."""
from script import (ALICE, BOB, CAROL, DECLINED, MOST, NO, NO_CODE, STRANGER, YES, Script, fails,
                    message, ok, returns, reverts)
from solidity.abi import encode_call
from solidity.crypto import ORDER, keccak, sign
from tokens import SECRET, SIGNER

EDGES = (0, 1, 2, 99, 100, 256, 10**38 + 1, 2**128, 2**255, MOST)


def numbers() -> Script:
    mul_div = "mulDiv(uint256,uint256,uint256,uint8)"
    return Script("Numbers.sol", "Numbers", [
        ok("()"), *[ok("unary(uint256,uint8)", a, way) for a in EDGES for way in (0, 1)],
        fails("unary(uint256,uint8)", 1, 4),
        *[ok("binary(uint256,uint256)", a, b) for a in (0, 7, MOST) for b in (0, 5, 2**255 - 19)],
        ok("ceilDiv(uint256,uint256)", MOST, 2), fails("ceilDiv(uint256,uint256)", 1, 0),
        ok(mul_div, 7, 5, 3, 1), ok(mul_div, MOST, MOST - 1, MOST, 0),
        ok(mul_div, 2**200 + 1, 3**90, 6**50, 3), fails(mul_div, MOST, 3, 2, 0),
        fails(mul_div, 1, 1, 0, 0), fails(mul_div, MOST, 2, 0, 0),
        *[ok("signed(int256,int256)", a, b) for a in (-2**255, -3, 4) for b in (-8, 2**255 - 1)],
        ok("narrow(uint256)", 255), *[fails("narrow(uint256)", a) for a in (256, 2**128, 2**255)],
        ok("narrowSigned(int256)", 2**63 - 1),
        *[fails("narrowSigned(int256)", a) for a in (-1, 2**63, -2**63 - 1)],
        *[ok("spell(uint256)", a) for a in (*EDGES, SIGNER)],
        ok("spellIn(uint256,uint256)", 0xABC, 20), fails("spellIn(uint256,uint256)", 0xABC, 1),
        *[ok("base64(bytes)", bytes(range(256 - size, 256))) for size in (0, 1, 2, 3, 31, 32, 70)],
        *[ok("shorten(string)", "s" * size) for size in (0, 5, 31)],
        fails("shorten(string)", "s" * 32),
        *[ok("shortenOrStore(string)", "t" * size) for size in (31, 70, 32)]])


def parent(one: bytes, other: bytes) -> bytes:
    return keccak(min(one, other) + max(one, other))


def proofs() -> Script:
    digest = keccak(b"claim")
    v, r, s = sign(SECRET, digest)
    signature, high = r + s + bytes([v]), (ORDER - int.from_bytes(s)).to_bytes(32)
    a, b, c, d = (keccak(bytes([number])) for number in range(4))
    root = parent(parent(a, b), parent(c, d))
    recover, is_valid = "recover(bytes32,bytes)", "isValid(address,bytes32,bytes)"
    verify = "verify(bytes32[],bytes32,bytes32)"
    many = "verifyMany(bytes32[],bool[],bytes32,bytes32[])"
    return Script("Proofs.sol", "Proofs", [
        ok("()"), ok(recover, digest, signature), ok(recover, a, signature),
        *[fails(recover, digest, bad) for bad in (r + s, r + high + bytes([55 - v]), bytes(65))],
        ok("tryCompact(bytes32,bytes32,bytes32)", digest, r, int.from_bytes(s) | v - 27 << 255),
        ok("tryCompact(bytes32,bytes32,bytes32)", digest, ORDER, s),
        ok(is_valid, SIGNER, digest, signature), ok(is_valid, ALICE, digest, signature),
        *[ok(is_valid, STRANGER, digest, b"seal", calls=[reply])
          for reply in (returns("(bytes4)", bytes.fromhex("1626ba7e")), returns(), DECLINED)],
        ok("digests(bytes)", b""), ok("digests(bytes)", b"m" * 123),
        ok(verify, [b, parent(c, d)], root, a), ok(verify, [b, c], root, a), ok(verify, [], a, a),
        ok(many, [d], [1, 0, 1], root, [a, b, c]), ok(many, [root], [], root, []),
        fails(many, [d], [1, 0], root, [a, b, c]), fails(many, [d], [0, 0, 1], root, [a, b, c])])


def collections() -> Script:
    join, record = "join(uint256,address)", "record(uint48,uint208)"
    return Script("Collections.sol", "Collections", [
        ok("()"), ok("list()"), ok("recall(uint48)", 5),
        *[ok(join, *pair)
          for pair in ((0, ALICE), (255, BOB), (MOST, CAROL), (256, BOB), (0, BOB))],
        ok("list()"), ok("part(uint256)", 0), fails("part(uint256)", 0), ok("part(uint256)", MOST),
        ok("list()"), ok("at(uint256)", 0), ok("at(uint256)", 1), fails("at(uint256)", 2),
        *[ok(record, time, 2**208 - time) for time in (2, 3, 3, 5, 8, 13, 21, 34, 2**48 - 1)],
        fails(record, 7, 1), *[ok("recall(uint48)", time) for time in (0, 3, 4, 33, 2**48 - 1)],
        *[ok("enqueue(bytes32,bool)", item, item % 2) for item in range(1, 4)],
        *[ok("dequeue()")] * 3, fails("dequeue()")])


def slots() -> Script:
    return Script("Slots.sol", "Slots", [
        ok("()"), ok("search(uint256)", 1), ok("store(uint256[])", []),
        ok("store(uint256[])", [5, MOST, 0, 9, 5, 2, 5, 70]),
        *[ok("search(uint256)", item) for item in (0, 5, 6, MOST)], ok("shrink(uint256)", 3),
        ok("swapHome(address)", BOB), ok("swapHome(address)", CAROL),
        *[ok("swapText(string)", "w" * size) for size in (31, 65, 32, 0, 1)],
        *[ok("count(address,string)", key, "tag") for key in (BOB, CAROL, BOB)],
        ok("countBriefly()"), ok("countBriefly()")])


def treasury() -> Script:
    payer, pay, grant = keccak(b"PAYER"), "pay(address,uint256)", "grantRole(bytes32,address)"
    relay, give = "relay(address,bytes,uint256)", "give(address,uint256)"
    reenters = returns(callbacks=[message(pay, BOB, 1, by=BOB), message("isBusy()", by=BOB),
                                  message("upgrade(uint64)", 4, by=BOB)])
    allowed = returns("(uint256)", 10)
    return Script("Treasury.sol", "Treasury", [
        ok("()"), ok("initialize()", value=1000), fails("initialize()", by=BOB),
        ok("upgrade(uint64)", 3), fails("upgrade(uint64)", 3), fails(pay, BOB, 1, by=BOB),
        fails(grant, payer, BOB, by=BOB), ok(grant, payer, BOB), ok(grant, payer, BOB),
        ok(pay, CAROL, 10, by=BOB), fails(pay, CAROL, 991, by=BOB),
        ok(pay, CAROL, 991, by=BOB, forced=500), ok(pay, STRANGER, 5, by=BOB, calls=[reenters]),
        fails(pay, STRANGER, 5, by=BOB, calls=[DECLINED]), ok("isBusy()"),
        fails(relay, 0xDEAD00, b"", 0, calls=[NO_CODE]),
        ok(relay, STRANGER, b"ping", 7, calls=[YES]),
        *[fails(relay, STRANGER, b"", 0, calls=[reply]) for reply in (reverts(), DECLINED)],
        ok("query(address,bytes)", STRANGER, b"ping", calls=[allowed]),
        ok(give, STRANGER, 1, calls=[YES]), ok(give, STRANGER, 1, calls=[returns()]),
        fails(give, STRANGER, 1, calls=[NO]), fails(give, 0xDEAD00, 1, calls=[NO_CODE]),
        ok("allow(address,uint256)", STRANGER, 5, calls=[allowed, DECLINED, YES, returns()]),
        ok("disallow(address,uint256)", STRANGER, 10, calls=[allowed, YES]),
        fails("disallow(address,uint256)", STRANGER, 11, calls=[allowed]),
        ok("multicall(bytes[])", [encode_call(grant, payer, ALICE), encode_call(pay, CAROL, 2),
                                  encode_call("hasRole(bytes32,address)", payer, ALICE)]),
        fails("multicall(bytes[])",
              [encode_call(grant, payer, CAROL), encode_call("initialize()")]),
        ok("multicall(bytes[])", []), fails("renounceRole(bytes32,address)", payer, BOB),
        ok("revokeRole(bytes32,address)", payer, BOB), fails(pay, BOB, 1, by=BOB)])


SCRIPTS = (numbers, proofs, collections, slots, treasury)
