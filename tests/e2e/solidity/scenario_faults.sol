// A scenario that does not fit the contract says why.
// run: run --transactions data/set.json --format json
// out: "balance": "9"
// run: run --transactions data/misfit.json
// exit: 2
// err: transactions\[1\]: "args" has something that is no `uint8`
// run: run --transactions data/book.json
// err: "contract" must name one that can be deployed: Cell
// run: run --transactions data/set.json --option contract=Other
// err: there is no contract `Other`
// twin: function set(uint8 n) -> function put(uint8 n)
// run: run --transactions data/set.json
// err: the contract has no function `set`
contract Cell {
    uint8 held;
    function set(uint8 n) external { held = n; }
}
