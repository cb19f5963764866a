// Transient storage is empty when a transaction begins, but a contract can call twice in one.
// expect: proved
// twin: mark = 1; mark = 0; -> mark = 1;
// expect: unknown assert 10
// out: several calls in one transaction
// twin: uint transient mark; -> uint mark = 1;
// expect: violated assert 10
contract Marker {
    uint transient mark;
    function touch() external { assert(mark == 0); mark = 1; mark = 0; }
}
