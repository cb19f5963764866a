// A callback under a static call cannot write, but it sees the state of the moment.
// expect: proved
// twin: right = n; oracle.look(); -> oracle.look(); right = n;
// expect: violated assert 11
interface Oracle { function look() external view; }

contract Pair {
    uint left;
    uint right;
    function set(uint n, Oracle oracle) external { left = n; right = n; oracle.look(); }
    function check() external view { assert(left == right); }
}
