// A new item is zero, unless a reference has outlived the last one.
// expect: proved
// twin: rows.pop(); -> Row storage last = rows[rows.length - 1]; rows.pop(); last.id = 1;
// expect: violated assert 9
contract Table {
    struct Row { uint id; }
    Row[] rows;
    function drop() external { rows.pop(); }
    function add() external { rows.push(); assert(rows[rows.length - 1].id == 0); }
}
