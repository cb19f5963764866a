// The order of evaluation, and what else differs between the pipelines.
// in both pipelines
pragma solidity ^0.8.28;

contract Grandparent {
    uint[] internal trail;
    function mark(uint n) internal returns (uint) { trail.push(n); return n; }
    function kind(address payable) internal pure virtual returns (uint) { return 1; }
    function kind(address) internal pure virtual returns (uint) { return 2; }
    constructor(uint) { mark(1); }
}

contract Parent is Grandparent {
    uint internal early = mark(2);
    constructor(uint) Grandparent(mark(3)) { mark(4); }
}

contract Main is Parent(5) {
    uint late = mark(6);
    uint[3] cells;
    event Seen(uint a, uint indexed b, uint c, uint indexed d);
    constructor() payable { mark(7); }

    modifier twice() { _; _; }
    function pair(uint a, uint b) internal pure returns (uint) { return 10 * a + b; }
    function grow(uint n) internal twice returns (uint sum) { sum += ++n; }
    modifier taking(uint) { _; }
    modifier skipping(uint n) { if (n == 0) _; }
    function counted() internal pure twice returns (uint[1] memory count) { count[0]++; }
    function given() internal pure taking(result = 5) returns (uint result) { result++; }
    function skipped() internal pure skipping(result = 5) returns (uint result) { result++; }
    function changed() internal returns (uint[3] memory) { cells[0]++; return cells; }
    function taken() internal returns (uint[] memory all) { all = trail; delete trail; }

    function tryConstruction() external returns (uint[] memory) { return taken(); }
    function tryOperands() external returns (uint, uint[] memory) { return (mark(9) - mark(2), taken()); }
    function tryNamed() external returns (uint, uint[] memory) { return (pair({b: mark(1), a: mark(2)}), taken()); }
    function tryModular() external returns (uint, uint[] memory) { return (addmod(mark(1), mark(2), mark(3)), taken()); }
    function tryEvent() external returns (uint[] memory) { emit Seen(mark(1), mark(2), mark(3), mark(4)); return taken(); }
    function tryAssignment() external returns (uint[] memory) { cells[mark(1)] += mark(2); return taken(); }
    function tryTuple() external pure returns (uint a) { (a, a) = (1, 2); }
    function tryStale() external pure returns (uint) { uint a = 1; return a + (a = 5) * a++; }
    function tryDeleteByte() external pure returns (bytes memory text, uint[] memory next) {
        (text, next) = (new bytes(40), new uint[](1));
        (text[1], text[20], text[39]) = ("a", "b", "c");
        delete text[1];
    }
    function tryOverload() external view returns (uint) { return kind(msg.sender); }
    function tryInlineArray() external returns (uint) { return [cells, changed()][0][0]; }
    function trySharedResult() external pure returns (uint) { return counted()[0]; }
    function tryResultInArgument() external pure returns (uint, uint) { return (given(), skipped()); }
    function tryModifier() external returns (uint) { return grow(4); }
}
