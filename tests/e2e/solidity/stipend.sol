// A callback on a stipend cannot store, but it can write a log. No scenario can show that.
// expect: proved
// twin: { count++; -> { emit Seen();
// expect: unknown assert 10
contract Payer {
    bool busy;
    uint8 count;
    event Seen();
    function pay() external { busy = true; payable(msg.sender).transfer(0); busy = false; }
    function look() external { count++; assert(!busy); }
}
