// Unknown code can call back, unless a lock keeps it out.
// expect: proved
// twin: require(!locked); count++; -> count++;
// expect: violated assert 15
interface Hook { function ping() external; }

contract Counter {
    uint count;
    bool locked;
    function bump() external { require(!locked); count++; }
    function visit(Hook hook) external {
        require(!locked);
        (uint before, ) = (count, locked = true);
        hook.ping();
        assert(count == before);
        locked = false;
    }
}
