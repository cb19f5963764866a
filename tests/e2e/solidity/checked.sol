// Checked arithmetic reverts where unchecked arithmetic wraps.
// expect: proved
// twin: { sum = a + b; } -> unchecked { sum = a + b; }
// expect: violated assert 8
contract Adder {
    function add(uint8 a, uint8 b) external pure returns (uint8 sum) {
        { sum = a + b; }
        assert(sum >= a);
    }
}
