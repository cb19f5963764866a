"""Scenarios for ERC20 and ERC721."""
from typing import Any

from script import (ALICE, BOB, CAROL, DECLINED, HOME, MOST, NO_CODE, STRANGER, Script, fails,
                    message, ok, returns, reverts)
from solidity.abi import encode, encode_call
from solidity.crypto import address_of, keccak, sign

MINT, TRANSFER = "mint(address,uint256)", "transfer(address,uint256)"
APPROVE, TRANSFER_FROM = "approve(address,uint256)", "transferFrom(address,address,uint256)"
BALANCES = [ok("balanceOf(address)", owner) for owner in (ALICE, BOB, CAROL)]
SECRET = 0x5EC2E7
SIGNER = address_of(SECRET)


def coin() -> Script:
    return Script("Coin.sol", "Coin", [
        ok("(string,uint256)", "A coin whose name needs more than one word", 10**24),
        *[ok(f"{name}()") for name in ("name", "symbol", "decimals", "cap", "owner")],
        ok(MINT, ALICE, 1000), fails(MINT, BOB, 1, by=BOB), fails(MINT, 0, 1),
        fails(MINT, BOB, 10**24), fails(MINT, BOB, MOST),
        ok(TRANSFER, BOB, 300), ok(TRANSFER, ALICE, 700), ok(TRANSFER, CAROL, 0),
        fails(TRANSFER, BOB, 701), fails(TRANSFER, 0, 1), fails(TRANSFER, BOB, 1, value=1),
        fails(TRANSFER, 2**160 + BOB, 1), fails("absent()"), fails("()"),
        ok(APPROVE, CAROL, 100), fails(APPROVE, 0, 1), ok(TRANSFER_FROM, ALICE, BOB, 60, by=CAROL),
        fails(TRANSFER_FROM, ALICE, BOB, 41, by=CAROL),
        ok("allowance(address,address)", ALICE, CAROL),
        ok(APPROVE, CAROL, MOST, by=BOB), ok(TRANSFER_FROM, BOB, CAROL, 10, by=CAROL),
        ok("allowance(address,address)", BOB, CAROL), ok("burn(uint256)", 5),
        fails("burn(uint256)", 11, by=CAROL), ok("burnFrom(address,uint256)", ALICE, 40, by=CAROL),
        ok("setPaused(bool)", 1), fails(TRANSFER, BOB, 1), fails("setPaused(bool)", 1),
        fails("setPaused(bool)", 2), ok("setPaused(bool)", 0), ok(TRANSFER, BOB, 1),
        fails("transferOwnership(address)", 0), ok("transferOwnership(address)", BOB),
        fails(MINT, BOB, 1), ok("renounceOwnership()", by=BOB), *BALANCES, ok("totalSupply()")])


def struct_hash(declaration: str, *values: Any) -> bytes:
    """As in EIP-712, for fields that are one word each."""
    fields = encode(",".join(["bytes32"] * len(values)), values)
    return keccak(keccak(declaration.encode()) + fields)


def signed(declaration: str, *values: Any, chain: int = 1) -> tuple[int, bytes, bytes]:
    domain = struct_hash(
        "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)",
        keccak(b"Ballot"), keccak(b"1"), chain, HOME)
    return sign(SECRET, keccak(b"\x19\x01" + domain + struct_hash(declaration, *values)))


def permit(amount: int, nonce: int, deadline: int, chain: int = 1) -> tuple[Any, ...]:
    signature = signed(
        "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)",
        SIGNER, BOB, amount, nonce, deadline, chain=chain)
    return ("permit(address,address,uint256,uint256,uint8,bytes32,bytes32)",
            SIGNER, BOB, amount, deadline, *signature)


def ballot() -> Script:
    delegation = ("delegateBySig(address,uint256,uint256,uint8,bytes32,bytes32)", CAROL, 2, 900,
                  *signed("Delegation(address delegatee,uint256 nonce,uint256 expiry)",
                          CAROL, 2, 900))
    past = "getPastVotes(address,uint256)"
    return Script("Ballot.sol", "Ballot", [
        ok("()", number=1), ok("eip712Domain()"), ok("DOMAIN_SEPARATOR()"),
        ok("DOMAIN_SEPARATOR()", chainid=5), ok("CLOCK_MODE()"),
        ok(MINT, SIGNER, 500), ok(MINT, ALICE, 1000), fails(MINT, ALICE, 2**208),
        ok(*permit(200, 0, 100), timestamp=100), fails(*permit(200, 0, 100)),
        fails(*permit(200, 1, 99)), fails(*permit(200, 1, 100)[:-1], b"\xff" * 32),
        fails(*permit(200, 1, 100)[:-3], 29, b"\x01" * 32, b"\x01" * 32),
        fails(*permit(300, 1, 100, chain=5)), ok(*permit(300, 1, 100, chain=5), chainid=5),
        ok(TRANSFER_FROM, SIGNER, BOB, 250, by=BOB), ok("nonces(address)", SIGNER),
        ok("delegate(address)", ALICE, number=2), ok(*delegation), fails(*delegation),
        ok("delegate(address)", CAROL, by=BOB),
        *[ok(TRANSFER, BOB, number, number=number) for number in (3, 3, 5, 8, 13, 21, 34, 55)],
        ok("delegate(address)", BOB, number=60), fails(*delegation, timestamp=901),
        *[ok(past, who, number) for who in (ALICE, CAROL) for number in (0, 2, 4, 34, 59)],
        fails(past, ALICE, 60), ok("getPastTotalSupply(uint256)", 1), ok("getVotes(address)", BOB),
        ok("numCheckpoints(address)", CAROL), ok("checkpoints(address,uint32)", CAROL, 3),
        fails("checkpoints(address,uint32)", CAROL, 99), ok("delegates(address)", SIGNER),
        fails("clock()", number=2**48), *BALANCES])


def deed() -> Script:
    accepted = encode_call("onERC721Received(address,address,uint256,bytes)", 0, 0, 0, b"")[:4]
    accepts = returns("(bytes4)", accepted)
    passes_on = returns("(bytes4)", accepted, callbacks=[
        message("ownerOf(uint256)", 2, by=STRANGER), message("burn(uint256)", 1, by=STRANGER),
        message(TRANSFER_FROM, STRANGER, CAROL, 2, by=STRANGER)])
    safely, entrust = "safeTransferFrom(address,address,uint256,bytes)", "entrust(uint256,bytes)"
    refusals = [returns("(bytes4)", b"nope"), returns(), reverts(), DECLINED,
                reverts("Panic(uint256)", 0x12), returns("(bytes32)", accepted + b"dirt")]
    return Script("Deed.sol", "Deed", [
        ok("()"), ok("name()"), ok("keeper()"),
        *[ok("supportsInterface(bytes4)", bytes.fromhex(name))
          for name in ("01ffc9a7", "80ac58cd", "780e9d63", "49064906", "ffffffff")],
        *[ok(MINT, ALICE, number) for number in (1, 2, 3, 4, 1234567890, MOST)],
        fails(MINT, BOB, 1), fails(MINT, 0, 9), ok(MINT, 0xFACADE, 5, calls=[accepts]),
        ok("tokenURI(uint256)", 1234567890), ok("tokenURI(uint256)", MOST),
        fails("tokenURI(uint256)", 9), ok("describe(uint256,string)", 1, "plot/" * 9),
        ok("tokenURI(uint256)", 1), fails("ownerOf(uint256)", 9), fails("balanceOf(address)", 0),
        fails(TRANSFER_FROM, ALICE, BOB, 1, by=BOB), fails(APPROVE, BOB, 1, by=BOB),
        ok(APPROVE, BOB, 1), ok("getApproved(uint256)", 1), fails(TRANSFER_FROM, CAROL, BOB, 1),
        ok(TRANSFER_FROM, ALICE, BOB, 1, by=BOB), ok("getApproved(uint256)", 1),
        ok("setApprovalForAll(address,bool)", CAROL, 1),
        fails("setApprovalForAll(address,bool)", 0, 1),
        ok("safeTransferFrom(address,address,uint256)", ALICE, BOB, 3, by=CAROL, calls=[NO_CODE]),
        *[fails(safely, ALICE, STRANGER, 2, b"hello", calls=[reply]) for reply in refusals],
        ok(safely, ALICE, STRANGER, 2, b"x" * 33, calls=[passes_on]), ok("ownerOf(uint256)", 2),
        *[fails(entrust, 4, order) for order in (b"message", b"empty", b"panic", b"wrong")],
        ok(entrust, 4, b"return"), ok(entrust, 4, b""), ok("ownerOf(uint256)", 4),
        fails("burn(uint256)", 1), ok("burn(uint256)", 1, by=BOB), ok("totalSupply()"),
        *[ok("tokenByIndex(uint256)", index) for index in range(6)],
        fails("tokenByIndex(uint256)", 6), ok("tokenOfOwnerByIndex(address,uint256)", ALICE, 1),
        fails("tokenOfOwnerByIndex(address,uint256)", ALICE, 2), *BALANCES])


SCRIPTS = (coin, ballot, deed)
