// A check has its worst verdict over the contracts that run it, unless one is chosen.
// expect: violated assert 7
// run: analyze --option contract=Small
// expect: proved
abstract contract Limited {
    function limit() internal pure virtual returns (uint);
    function check() external pure { assert(limit() < 10); }
}

contract Small is Limited { function limit() internal pure override returns (uint) { return 1; } }
contract Large is Limited { function limit() internal pure override returns (uint) { return 100; } }
