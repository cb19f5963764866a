// Encoding an event's calldata validates it.
// expect: proved
// twin: 32, 1, 255 -> 32, 1, 256
// expect: violated assert 10
contract Relay {
    event Seen(uint8[] items);
    function show(uint8[] calldata items) external { emit Seen(items); }
    function send() external {
        (bool done, ) = address(this).call(abi.encodeWithSelector(this.show.selector, 32, 1, 255));
        assert(done);
    }
}
