// A scenario is told as a story, and state shows as blocks with their kinds and authority.
// run: run --transactions data/book.json --break 42
// exit: 0
// out: secret +7 +global uint256 of Base +private +integer
// out: title +"héllo" +global string of Base +protected +string
// out: first +\{owner: 0xb0b, marks: \[1, 2\], mood: Mood.Wild\} +global Entry of Book +public +struct
// out: entries +\{0xb0b: \{3: \{owner: 0xb0b,.* protected +array
// out: grid +\[0, -5, 0\] +global int16\[3\] of Book +private +array
// out: rule +twice .* function pointer
// out: what +"héllo" +local string memory of note +private +parameter pointer
// out: entry +entries\[0xb0b\]\[3\] +local Entry storage of note +private +variable pointer
// out: copy +\{owner: 0xb0b, marks: \[1, 2\]
// out: 0xb0b calls Book.note\(3, "héllo", \[1, 2\]\)
// out: entries\[0xb0b\]\[3\].mood = Mood.Wild
// out: the call throws TooBig\(30\)
// not: first\.owner +0xb0b
contract Base {
    uint private secret = 7;
    string internal title = "Ledger";
}

contract Book is Base {
    enum Mood { Calm, Wild }
    struct Entry { address owner; uint64[] marks; Mood mood; }
    Entry public first;
    mapping(address => mapping(uint8 => Entry)) entries;
    int16[3] private grid;
    function(uint) internal pure returns (uint) rule = twice;
    error TooBig(uint given);

    function twice(uint x) internal pure returns (uint) { return 2 * x; }
    function note(uint8 page, string memory what, uint64[] calldata marks) public returns (uint) {
        if (page > 9) revert TooBig(page);
        Entry storage entry = entries[msg.sender][page];
        entry.owner = msg.sender;
        entry.marks = marks;
        entry.mood = Mood.Wild;
        first = entry;
        grid[1] = -5;
        title = what;
        Entry memory copy = entry;
        return rule(copy.marks.length);
    }
}
