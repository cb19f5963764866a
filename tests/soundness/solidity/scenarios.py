"""Transactions for a generated contract, and what the accounts that it calls do."""
from random import Random

from .abi import encode_call, spelt, word
from .contracts import Contract
from .functions import signature_of
from .player import Json
from .program import Entry
from .values import SENDERS, sample

DUMP = Entry("dump", [])
REPLIES = 6  # For each transaction. Calls past them meet an account without code.
FAILURES = (b"", b"\x01\x02", encode_call("Error(string)", "declined"),
            encode_call("Panic(uint256)", 0x11), encode_call("Other(uint8)", 3),
            encode_call("Error(string)", "cut short")[:60], encode_call("Panic(uint256)", 1)[:20])


def damaged(source: Random, data: bytes, start: int) -> bytes:
    """Shortens or lengthens ABI data, or spoils one of its words, which begin at `start`."""
    count = (len(data) - start) // 32
    if count < 1 or source.random() < 0.3:
        return source.choice((data[:-1], data[:-32], data[:source.randint(0, len(data))],
                              data + source.randbytes(source.choice((1, 32)))))
    at = start + 32 * source.randrange(count)
    old = int.from_bytes(data[at:at + 32])
    new = source.choice((old ^ 1 << source.randrange(256), old | 1 << 255, old + 1, old - 1,
                         old + 32, old - 32, 0, 2**64, -1, -32, len(data) - start))
    return data[:at] + word(new) + data[at + 32:]


class ScenarioMaker:
    def __init__(self, contract: Contract) -> None:
        self.contract, self.program = contract, contract.program
        self.source = self.program.source

    def calldata(self, entry: Entry) -> bytes:
        values = entry.arguments() if entry.arguments else [
            sample(self.source, of) for of in entry.parameters]
        return encode_call(f"{entry.name}({signature_of(entry.parameters)})", *values)

    def reply(self, depth: int) -> Json:
        program, types = self.program, self.program.reply_types
        if program.chance(0.05):
            return {}
        output = self.calldata(Entry("", types))
        reply: Json = {"outcome": "ok", "output": spelt(output)}
        if program.chance(0.15):
            reply = {"outcome": "throw", "output": spelt(program.pick(*FAILURES))}
        elif program.chance(0.08):
            reply["output"] = spelt(damaged(self.source, output, 0))
        if program.chance(0.1):
            reply["forced"] = str(program.pick(1, 1000))
        if depth > 0 and program.chance(0.2):
            reply["callbacks"] = program.some(
                lambda: self.message(program.pick(DUMP, *program.entries), depth - 1), 1, 2)
        return reply

    def message(self, entry: Entry, depth: int) -> Json:
        program, data = self.program, self.calldata(entry)
        if not entry.name:
            data = self.source.randbytes(program.pick(0, 0, 3, 4, 37))
        elif entry is not DUMP and program.chance(0.1):
            data = damaged(self.source, data, 4)
        is_paying = program.chance(0.6 if entry.is_payable else 0.02)
        message: Json = {"calldata": spelt(data), "sender": hex(program.pick(*SENDERS)),
                         "value": str(program.pick(1, 77, 10**18) * is_paying)}
        if program.chance(0.05):
            message["forced"] = str(program.pick(1, 10**9))
        if program.reply_types and (not entry.name or entry.name.startswith("run")):
            message["calls"] = [self.reply(depth) for _ in range(REPLIES if depth else 2)]
        return message

    def scenario(self) -> Json:
        program = self.program
        entries = [entry for entry in program.entries for _ in range(entry.times)]
        self.source.shuffle(entries)
        entries.insert(len(entries) // 2, DUMP)
        deployment = {"calldata": spelt(self.calldata(self.contract.constructor)),
                      "sender": hex(SENDERS[0]), "value": str(program.pick(0, 1000, 1000, 10**20))}
        transactions = [deployment, *[self.message(entry, 2) for entry in [*entries, DUMP]]]
        clock = 0
        for transaction in transactions:
            if program.chance(0.3):
                clock += program.pick(1, 12, 10**9)
                transaction |= {"timestamp": str(clock), "number": str(clock // 12)}
            if program.chance(0.3):
                field = program.pick("origin", "coinbase", "gasprice", "gaslimit", "basefee",
                                     "prevrandao", "chainid")
                transaction[field] = str(self.source.randrange(2**20, 2**40))
        return {"contract": "Main", "address": hex(2**159 + self.source.getrandbits(159)),
                "transactions": transactions}
