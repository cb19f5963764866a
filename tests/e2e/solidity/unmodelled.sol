// What is not modelled is named, and nothing that can follow it is proved.
// expect: proved
// twin: pop(n) -> codecopy(0, n, 1)
// expect: unknown assert 12
// out: depends on line 11: `codecopy` is not modelled
// twin: uint kept; -> uint kept; //@ invariant kept == 1
// expect: unknown invariant 9
contract Copier {
    uint kept;
    function copy(uint n) external view {
        assembly { pop(n) }
        assert(kept == 0);
    }
}
