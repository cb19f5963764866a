// A contract outlives the one that has created it, even if that ends in its constructor.
// run: analyze --option contract=Parent
// expect: proved
// twin: assert(n == n) -> assert(n > 0)
// expect: unknown assert 7
contract Child {
    function check(uint n) external pure { assert(n == n); }
}

contract Parent {
    constructor() { new Child(); selfdestruct(payable(msg.sender)); }
}
