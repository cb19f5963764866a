// Transient storage is empty when a transaction begins.
// expect: proved
// twin: uint transient mark; -> uint mark;
// expect: violated assert 7
contract Marker {
    uint transient mark;
    function touch() external { assert(mark == 0); mark = 1; }
}
