// ABI coder v1 cleans single values, and copies arrays as they are.
pragma solidity ^0.8.28;
pragma abicoder v1;

contract Main {
    constructor() payable {}
    function narrow(uint8 a, bool b) external pure returns (uint8, bool) { return (a, b); }
    function echo(uint8[] memory items) external pure returns (uint8[] memory, uint8) { return (items, items[0]); }

    function tryValues() external returns (bool, bytes memory) {
        return address(this).call(abi.encodeWithSelector(this.narrow.selector, 0x1234, 7));
    }
    function tryArray() external returns (bool, bytes memory) {
        return address(this).call(abi.encodeWithSelector(this.echo.selector, 32, 1, 0x1234));
    }
}
