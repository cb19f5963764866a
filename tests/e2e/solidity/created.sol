// A contract that this one creates runs its own code.
// expect: proved
// twin: return 2 * n; -> return n + n % 7;
// expect: violated assert 12
contract Doubler {
    function double(uint8 n) external pure returns (uint) { return 2 * n; }
}

contract User {
    function use(uint8 n) external {
        Doubler doubler = new Doubler();
        assert(doubler.double(n) % 2 == 0);
    }
}
