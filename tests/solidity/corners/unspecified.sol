// A run is played if it does not depend on what is left open, and else refused by name.
pragma solidity ^0.8.28;

contract Child {
    uint seen;
    receive() external payable {}
    function echo(uint n) external pure returns (uint) { return n; }
    function work() external { for (uint i; i < 3; i++) seen++; }
}

contract Greedy {
    uint got;
    receive() external payable { got += msg.value; }
}

contract Main {
    Child child = new Child();
    mapping(uint => uint) table;
    mapping(string => uint) named;
    uint[] list;
    uint[2] wide;
    uint8[2] narrow;
    constructor() payable {}
    function dive(uint n) internal pure returns (uint) { return dive(n) + 1; }

    function tryHasCode() external view returns (bool, bool) { return (address(child).code.length > 0, msg.sender.code.length > 0); }
    function tryHasGas() external view returns (bool) { return gasleft() > 5000; }
    function tryPlainCallee() external view returns (uint) { return child.echo{gas: 5000}(4); }
    function tryStipend() external returns (bool, bool) { return (payable(child).send(1), payable(new Greedy()).send(1)); }
    function tryEndlessRecursion() external pure returns (uint) { return dive(1); }
    function tryOldBlock() external view returns (bytes32) { return blockhash(block.number); }
    function trySameSalt() external returns (bool) {
        new Greedy{salt: 0}();
        try new Greedy{salt: bytes32(uint(1))}() { return true; } catch { return false; }
    }
    function tryKeyNotTaken() external view returns (uint) {
        assembly { mstore(0, not(0)) }
        return list.length > 0 ? named[list.length > 1 ? "a" : "b"] : 1;
    }
    function tryModexp() external view returns (bool, bytes memory) {
        return address(5).staticcall(abi.encode(32, 32, 32, 3, 200, 1009));
    }
    // refused: the gas that is left
    function tryGas() external view returns (uint) { return gasleft(); }
    // refused: whether the gas lasts
    function tryLittleGas() external { child.work{gas: 30000}(); }
    // refused: the size of a contract's code
    function tryCodeSize() external view returns (uint) { return address(child).code.length; }
    // refused: a contract's code is not modelled
    function tryCode() external pure returns (bytes1) { return type(Child).creationCode[0]; }
    // refused: the address that CREATE2 gives
    function trySaltedAddress() external returns (Child) { return new Child{salt: 0}(); }
    // refused: a block's hash
    function tryLastBlock() external view returns (bytes32) { return blockhash(block.number - 1); }
    // refused: what the compiler's code leaves in memory
    function tryScratch() external returns (uint word) { table[1] = 2; assembly { word := mload(0) } }
    // refused: lie outside its type
    function tryUpperBits() external view returns (uint word) { uint8 low = uint8(block.number + 256); assembly { word := low } }
    // refused: lie outside its type
    function tryUncheckedBits() external pure returns (uint word) { uint8 low = 255; unchecked { low++; } assembly { word := low } }
    // refused: what the compiler's code leaves in memory
    function tryScratchAfterCopy() external returns (uint word) { assembly { mstore(0, 7) } list = [1, 2]; assembly { word := mload(0) } }
    // refused: writes past the end of the array
    function tryOverrun() external { wide = narrow; }
    // refused: `codecopy` is not modelled
    function tryOpcode() external pure { assembly { codecopy(0, 0, 1) } }
    // refused: the precompiles for curves
    function tryCurve() external view returns (bool done) { (done, ) = address(6).staticcall(""); }
    // refused: loops run a million times
    function tryEndlessLoop() external pure { while (true) {} }
}
