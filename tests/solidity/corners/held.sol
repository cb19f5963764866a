// A place is held while its array shrinks, though no variable refers to it.
pragma solidity ^0.8.28;

contract Main {
    uint[][] rows;
    uint[] cells;
    mapping(uint => uint) table;
    constructor() payable {}

    function dropRow() internal returns (uint) { rows.pop(); return 0; }
    function dropCell() internal returns (uint) { cells.pop(); return 0; }

    function tryRead() external returns (uint[] memory, uint) {
        rows.push([1, 2]);
        return (rows[0], dropRow());
    }
    function tryWrite() external returns (uint) {
        cells.push(3);
        (cells[0], table[dropCell()]) = (7, 1);
        return cells.push();
    }
}
