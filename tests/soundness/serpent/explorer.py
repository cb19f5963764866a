"""Finds the truth about a contract: tries every transaction in every state, nearest first."""
import itertools
import math
from collections import defaultdict, deque

from .chain import Chain, State
from .evaluator import Excluded

ADDRESS = 0xc0de << 144
DEPLOYER, STRANGER = 0xd << 156, 0x5 << 156
MAX_TRANSACTIONS = 4
MAX_RUNS = 400
# Stands for the length of a run that has more callbacks than bmc allows.
BEYOND_BOUND = math.inf


class Truth:
    """Each failure and each value of a property, with the length of the shortest run to it."""

    def __init__(self):
        self.failed, self.observed = {}, defaultdict(dict)
        self.scenarios = []  # One for each state.
        self.is_exhaustive = False

    def record(self, chain, length):
        for place in chain.failed:
            self.failed[place] = min(length, self.failed.get(place, length))
        for probe, value in chain.observed:
            self.observed[probe][value] = min(length, self.observed[probe].get(value, length))

    @property
    def failing(self):
        places = dict(self.failed)
        for probe, values in self.observed.items():
            if lengths := [values[value] for value in values if not probe.subject.holds(value)]:
                places[probe.subject.kind, probe.line] = min(lengths)
        return places


class Branch(Chain):
    """One way for the other accounts to act: that of `picks`, and from there on the first."""

    def __init__(self, contract, state, moves, picks):
        super().__init__(contract, ADDRESS, state)
        self.moves, self.picks, self.widths = moves, picks, []
        self.is_beyond_bound = False

    def pick(self, options):
        if len(self.picks) == len(self.widths):
            self.picks.append(0)
        self.widths.append(len(options))
        return options[self.picks[len(self.widths) - 1]]

    def next_picks(self):
        while self.picks and self.picks[-1] + 1 == self.widths[len(self.picks) - 1]:
            self.picks.pop()
        return [*self.picks[:-1], self.picks[-1] + 1] if self.picks else None

    def improvise(self, may_call_back, wants_word):
        reply = dict(self.pick([{}, {"outcome": "throw"}, *[{"output": 2}] * wants_word]))
        if "outcome" in reply or not may_call_back or len(self.open) > 2:
            return reply
        repeated = {key: self.open[-1][0][key] for key in self.moves[0]}
        is_nested = len(self.open) > 1
        options = [[repeated]] if is_nested else [[repeated] * 2, *([move] for move in self.moves)]
        if callbacks := self.pick([[], *options]):
            reply["callbacks"] = list(map(dict, callbacks))
        self.is_beyond_bound |= len(callbacks) + is_nested > 1
        return reply


class Explorer:
    def __init__(self, contract):
        self.contract = contract
        kinds = {node.kind for root in [*contract.walk(), *contract.properties()]
                 for node in root.walk()}
        senders = [STRANGER, DEPLOYER] if kinds & {"sender", "suicide"} else [STRANGER]
        self.values = [0, 1] if kinds & {"value", "balance", "send", "ask", "call"} else [0]
        self.waits = [0, 1] if "time" in kinds else [0]
        calls = [(function.name, arguments) for function in contract.functions
                 for arguments in itertools.product(*function.domains.values())]
        self.moves = [{"function": name, "args": arguments, "sender": sender, "value": value}
                      for name, arguments in [*calls, (None, ())]
                      for sender in senders for value in self.values]

    def branches(self, state, moves):
        """Yields each run of one more transaction, and that transaction."""
        for move, wait in itertools.product(moves, self.waits):
            picks = []
            while picks is not None:
                branch = Branch(self.contract, state, self.moves, picks)
                transaction = {**move, "timestamp": state.time + wait}
                try:
                    branch.transact(transaction)
                    yield branch, transaction
                except Excluded:
                    pass
                picks = branch.next_picks()

    def explore(self):
        truth, seen, runs = Truth(), set(), 0
        deployments = [{"function": "init", "args": (), "sender": DEPLOYER, "value": value}
                       for value in self.values]
        queue = deque([(State(), [], 0)])
        while queue:
            state, scenario, length = queue.popleft()
            moves = self.moves if scenario else deployments
            for branch, transaction in self.branches(state, moves):
                longer = BEYOND_BOUND if branch.is_beyond_bound else length + bool(scenario)
                truth.record(branch, longer)
                if branch.state.destroyed or branch.state.key() not in seen:
                    truth.scenarios.append([*scenario, transaction])
                    if not branch.state.destroyed and len(scenario) < MAX_TRANSACTIONS:
                        seen.add(branch.state.key())
                        queue.append((branch.state, truth.scenarios[-1], longer))
                if (runs := runs + 1) == MAX_RUNS:
                    return truth
        truth.is_exhaustive = True
        return truth
