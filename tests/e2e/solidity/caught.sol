// A failed assert counts even if its panic is caught, and revert data reaches the catch.
// expect: proved
// twin: require(n > 0, "zero"); -> assert(n > 0);
// expect: violated assert 6
contract Catcher {
    function inner(uint n) external view { require(msg.sender == address(this)); require(n > 0, "zero"); }
    function outer(uint n) external view {
        try this.inner(n) { assert(n > 0); } catch Error(string memory) { assert(n == 0); } catch {}
    }
}
