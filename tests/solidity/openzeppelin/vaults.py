"""Scenarios for ERC4626."""
from script import (ALICE, BOB, CAROL, DECLINED, HOME, MOST, NO, NO_CODE, STRANGER, YES, Script,
                    fails, message, ok, returns)
from solidity.player import Json
from tokens import APPROVE, BALANCES, TRANSFER

DEPOSIT, BUY = "deposit(uint256,address)", "mint(uint256,address)"
WITHDRAW, REDEEM = "withdraw(uint256,address,address)", "redeem(uint256,address,address)"
QUOTES = ("previewDeposit", "previewMint", "previewWithdraw", "previewRedeem", "convertToShares",
          "convertToAssets")


def silo() -> Script:
    grant = "grant(address,uint256,uint256)"
    return Script("Vaults.sol", "Silo", [
        ok("()"), ok("asset()"), ok("decimals()"), ok("maxDeposit(address)", ALICE),
        fails(DEPOSIT, 1, ALICE), ok(grant, ALICE, 2**200, MOST), ok(grant, BOB, 500, 1000),
        ok(DEPOSIT, 1000, ALICE), ok(BUY, 123456, BOB, by=BOB), fails(DEPOSIT, 400, BOB, by=BOB),
        fails(DEPOSIT, 1, 0), ok(grant, HOME, 777, 0), ok("totalAssets()"),
        *[ok(f"{name}(uint256)", amount) for name in QUOTES for amount in (1, 99999, 2**240)],
        fails("previewDeposit(uint256)", MOST), ok(DEPOSIT, 2**199, CAROL),
        ok("maxWithdraw(address)", BOB), fails(WITHDRAW, 300, BOB, BOB, by=BOB),
        ok(WITHDRAW, 100, CAROL, BOB, by=BOB), fails(REDEEM, 5000, BOB, ALICE, by=BOB),
        ok(APPROVE, BOB, 5000), ok(REDEEM, 5000, BOB, ALICE, by=BOB),
        fails(REDEEM, 10**7, ALICE, ALICE), ok(REDEEM, 2**200, CAROL, CAROL, by=CAROL),
        ok(TRANSFER, BOB, 1), *BALANCES, ok("totalSupply()"),
        *[ok("grainOf(address)", owner) for owner in (ALICE, BOB, CAROL, HOME)]])


def holds(amount: int) -> Json:
    return returns("(uint256)", amount)


def depot() -> Script:
    reenters = returns("(bool)", True, callbacks=[
        message(DEPOSIT, 50, BOB, by=BOB, calls=[holds(300), YES]),
        message(REDEEM, 10**9, BOB, BOB, by=BOB)])
    meddles = returns("(uint256)", 300, callbacks=[message(APPROVE, BOB, 1, by=STRANGER),
                                                   message("totalSupply()", by=STRANGER)])
    return Script("Vaults.sol", "Depot", [
        ok("(address)", STRANGER, calls=[returns("(uint8)", 8)]), ok("decimals()"),
        ok(DEPOSIT, 100, ALICE, calls=[holds(0), YES]),
        ok(DEPOSIT, 100, ALICE, calls=[holds(100), returns()]),
        *[fails(DEPOSIT, 100, ALICE, calls=[holds(200), reply])
          for reply in (NO, DECLINED, returns("(uint256)", 2))],
        *[fails("totalAssets()", calls=[reply]) for reply in (returns(), DECLINED, NO_CODE)],
        fails(DEPOSIT, 1, ALICE, calls=[holds(MOST)]), ok("totalAssets()", calls=[meddles]),
        ok(BUY, 30, CAROL, calls=[holds(300), reenters]),
        *[ok(f"{name}(uint256)", 77, calls=[holds(1001)]) for name in QUOTES],
        ok(WITHDRAW, 40, BOB, ALICE, calls=[holds(400), holds(400), YES]),
        fails(WITHDRAW, 400, BOB, ALICE, calls=[holds(400)]),
        fails(REDEEM, 10, BOB, ALICE, calls=[holds(360), NO]),
        ok(REDEEM, 10, BOB, ALICE, calls=[holds(360), reenters]), *BALANCES, ok("totalSupply()")])


def depot_without_decimals() -> Script:
    return Script("Vaults.sol", "Depot", [
        ok("(address)", STRANGER, calls=[returns("(uint256)", 256)]), ok("decimals()")])


SCRIPTS = (silo, depot, depot_without_decimals)
