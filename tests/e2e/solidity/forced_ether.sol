// Ether can arrive without a call.
// expect: proved
// twin: balance >= paid -> balance == paid
// expect: violated assert 8
contract Till {
    uint paid;
    function pay() external payable { paid += msg.value; }
    function count() external view { assert(address(this).balance >= paid); }
}
