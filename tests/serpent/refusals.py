#!/usr/bin/env python3
"""Bad contracts and bad scenarios get an error that says what is wrong and where. Prints TAP."""
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def body(*lines):
    return "def f(x):\n" + "".join(f"    {line}\n" for line in lines)


# The source, the line of the error, and a part of its message.
CONTRACTS = [
    (body("y = (x +", "1)"), 2, "expected a value"),
    (body("y = [x, 1"), 2, "not closed on its line"),
    (body("y = 'abc"), 2, "never closed"),
    (body("y = x << 2"), 2, "multiply or divide by a power of 2"),
    (body("y = 1; z = 2"), 2, "exactly one line"),
    (body("y = +x"), 2, "expected a value"),
    (body("x |= 1"), 2, "no symbol `|=`"),
    (body("for i in x:", "    x = 1"), 2, "no `for` statement"),
    (body("y = 1 if x else 2"), 2, "expected the end of the line"),
    (body("y = z = 1"), 2, "cannot be assigned"),
    (body("if x:", "    y = 1", "else: y = 2"), 4, "`:`"),
    (body("if (x): y = 1"), 2, "`:`"),
    (body("if (x) and x:", "    y = 1"), 2, "whole condition"),
    (body("return (x + 1) * 2"), 2, "yields none"),
    (body("else:", "    y = 1"), 2, "follows no `if`"),
    (body("if x:", "y = 1"), 2, "indented block"),
    ("def f(x):\n    y = 1\n  z = 2\n", 3, "indentation"),
    (body("return(x, 2)"), 2, "items=n"),
    (body("return(msg.data)"), 2, "no `msg.data`"),
    (body(f"return({2 ** 256})"), 2, "does not fit in 256 bits"),
    (body("str = 1"), 2, "reserved word"),
    (body("return(items)"), 2, "reserved word"),
    (body("y = log(1)"), 2, "yields none"),
    (body("log(1, 2, 3, 4, 5)"), 2, "at most 4 topics"),
    (body("return(min(x))"), 2, "takes 2 arguments, not 1"),
    (body("return(sha3(x, 2))"), 2, "items=n"),
    (body("return(f(x))"), 2, "call it as `self.f(...)`"),
    (body("return(nothing(x))"), 2, "matches no macro"),
    (body("return(self.g(x))"), 2, "no function `g`"),
    (body("return(self.f(x, 1))"), 2, "takes 1 argument, not 2"),
    (body("return(self.f(x, outitems=1))"), 2, "returns a word"),
    (body("y = self.f(x)", "return([x]:arr)"), 2, "outitems="),
    (body("return(x.g())"), 2, "no `extern` line names `g`"),
    (body("with y = x:", "    return(ref(y))"), 3, "has no address"),
    (body("return(1)") + body("return(2)"), 3, "defined twice"),
    ("def init(x):\n    y = x\n", 1, "cannot have parameters"),
    ("import maths as m\n", 1, "use `inset`"),
    ("data owner\n" + body("self.ownr = x"), 3, "did you mean `owner`"),
    ("data a[3][3]\n" + body("self.a[x] = 1"), 3, "one index for each"),
    ("data a\n" + body("self.a[x] = 1"), 3, "one index for each"),
    ("data a[3](b, c)\n" + body("return(self.a[x])"), 3, "is a tuple"),
    ("data a[3](b, c)\n" + body("return(self.a[x].d)"), 3, "self.a[x].d"),
    ("macro N: 3\ndata a[N]\n", 2, "a macro will not do"),
    ("data a[3]\ndata n\n" + body("return(load(self.a[0], chars=self.n):str)"), 4, "local"),
    ("event E(a:indexed, b:indexed, c:indexed, d:indexed)\n", 1, "at most 3"),
    ("inset('absent.se')\n", 1, "no file"),
    # The rest are comments to the reference compiler, or make it run without end.
    ("inset('contract.se')\n", 1, "into itself"),
    ("macro m($x): m($x + 1)\n" + body("return(m(x))"), 3, "without end"),
    ("macro m($x): m($x)\n" + body("return(m(x))"), 3, "without end"),
    ("macro d($x): $x + $x\n" + body("return(" + "d(" * 60 + "x" + ")" * 61), 3, "limits"),
    (body("return(" + "(" * 5000 + "x" + ")" * 5001), 2, "nested more than"),
    ("#@ invariat 1\n", 1, "expected `invariant`"),
    ("data n\n#@ invariant n > 0\n", 2, "write `self.` before it"),
    ("#@ invariant msg.value == 0\n", 1, "outside any message"),
    ("data n\n#@ invariant old(self.n) == 0\n", 2, "cannot use `old`"),
    ("data n\n#@ invariant sum(self.n) == 0\n", 2, "needs an array"),
    ("#@ ensures result == 1\ndata n\n", 1, "above the `def`"),
    ("#@ ensures reslt == 1\n" + body("return(1)"), 1, "never sets"),
    (body("#@ assert self.f(1) == 1", "return(1)"), 2, "a property cannot use"),
    (body("#@ invariant x > 0", "return(1)"), 2, "above a `while`"),
]

DEPLOY = {"function": "init", "sender": "1"}
CALL = {"function": "f", "sender": "2"}
# The scenario, and a part of the message.
SCENARIOS = [
    ('{"transactions": [}', "scenario.json:1:19"),
    ([], "must start with the deployment"),
    ([CALL], "must start with the deployment"),
    ([DEPLOY, {"function": "f"}], 'transactions[1]: "sender"'),
    ([DEPLOY, {**CALL, "args": [7]}], "a number in a string"),
    ([DEPLOY, {**CALL, "args": [{"bytes": "0x1"}]}], "a number in a string"),
    ([DEPLOY, {**CALL, "value": "-1"}], '"value" must lie between'),
    ([DEPLOY] + [{**CALL, "value": hex(2 ** 200)}] * 2, "transactions[2]: a sender cannot pay"),
    ([DEPLOY, {**CALL, "calls": [{"outcome": "maybe"}]}], "transactions[1].calls[0]"),
    ([DEPLOY, {**CALL, "calls": [{"callbacks": [3]}]}], "calls[0].callbacks[0]"),
]


def refusal(folder, *arguments):
    done = subprocess.run([Path(sys.argv[1]).resolve(), *arguments], cwd=folder,
                          capture_output=True, text=True, check=False)
    return done.stdout + done.stderr if done.returncode == 2 else f"status {done.returncode}"


def cases(folder):
    for source, line, part in CONTRACTS:
        (folder / "contract.se").write_text(source)
        yield refusal(folder, "check", "contract.se"), [f"contract.se:{line}:", part]
    (folder / "contract.se").write_text(body("return(x)"))
    for scenario, part in SCENARIOS:
        text = scenario if isinstance(scenario, str) else json.dumps({"transactions": scenario})
        (folder / "scenario.json").write_text(text)
        yield refusal(folder, "run", "contract.se", "--transactions", "scenario.json"), [part]


def main():
    print(f"1..{len(CONTRACTS) + len(SCENARIOS)}")
    with tempfile.TemporaryDirectory() as folder:
        for number, (said, parts) in enumerate(cases(Path(folder)), 1):
            passed = all(part in said for part in parts)
            print(f"{'ok' if passed else 'not ok'} {number} - {parts[-1]}")
            for line in [] if passed else said.splitlines():
                print(f"# {line}")


if __name__ == "__main__":
    main()
