// A write to a far slot leaves the variables alone, and one to any slot need not.
// expect: proved
// twin: sstore(FAR, word) -> sstore(slot, word)
// expect: violated assert 9
contract Proxy {
    bytes32 constant FAR = 0x7e5a1b0c9d3f48e6a2b4c6d8e0f1a3b5c7d9e1f2a4b6c8d0e2f3a5b7c9d1e300;
    uint guarded;
    function put(uint slot, uint word) external { assembly { sstore(FAR, word) } }
    function check() external view { assert(guarded == 0); }
}
