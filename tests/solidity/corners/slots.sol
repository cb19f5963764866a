// Assembly reaches some variables by their slots, and the others keep their names.
pragma solidity ^0.8.28;

contract Main {
    struct Space { uint total; mapping(address => uint) shares; string label; }
    bytes32 constant HOME = keccak256(abi.encode(uint(keccak256("corner.space")) - 1)) & ~bytes32(uint(0xff));
    uint plain = 1;
    uint8 low = 2;
    int16 high = -3;
    mapping(uint => uint) table;
    uint[] list;
    string text = "a text that is too long for the slot of its own variable";
    function() internal view returns (uint)[2] readers;
    constructor() payable {}

    function space() internal pure returns (Space storage s) { bytes32 home = HOME; assembly { s.slot := home } }
    function one() internal view returns (uint) { return plain; }

    function tryPacked() external view returns (uint word, uint offset) { assembly { word := sload(low.slot) offset := high.offset } }
    function tryEntry() external returns (uint) {
        assembly { mstore(0, 5) mstore(32, table.slot) sstore(keccak256(0, 64), 6) }
        return table[5];
    }
    function tryItem() external returns (uint item) {
        list.push(3);
        list.push(4);
        assembly { mstore(0, list.slot) item := sload(add(keccak256(0, 32), 1)) }
    }
    function tryText() external returns (uint head, string memory) {
        bytes(text).pop();
        assembly { head := sload(text.slot) }
        return (head, text);
    }
    function trySpace() external returns (uint, uint, string memory) {
        space().total = 7;
        space().shares[msg.sender] = 8;
        space().label = "far";
        return (space().total + plain, space().shares[msg.sender], space().label);
    }
    // refused: may be that of another variable
    function tryWildOffset() external returns (uint) {
        assembly { let far := not(0) mstore(0, list.slot) sstore(add(keccak256(0, 32), far), 9) }
        return plain;
    }
    // refused: how the call of an unset function in storage fails
    function tryUnsetBesideSet() external returns (uint) {
        readers[1] = one;
        return readers[0]();
    }
}
