// References that outlive their items, and what a copy clears.
pragma solidity ^0.8.28;

contract Main {
    struct Row { uint id; uint[] cells; mapping(uint => uint) notes; }
    Row[] rows;
    uint16[] narrow;
    constructor() payable {}

    function tryWriteAfterPop() external returns (uint, uint) {
        Row storage row = rows.push();
        rows.pop();
        row.id = 8;
        row.cells.push(9);
        return (rows.push().id, rows[0].cells[0]);
    }
    function tryMappingSurvives() external returns (uint, uint) {
        rows[0].notes[1] = 2;
        delete rows;
        return (rows.push().notes[1], rows[0].cells.length);
    }
    function tryCopyClearsItsSlot() external returns (uint) {
        narrow = [1, 2, 3];
        (narrow[2], narrow) = (7, [5]);
        narrow = [6];
        narrow.push();
        return narrow.push();
    }
}
