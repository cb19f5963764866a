// A reference to storage leads to whichever variable it was given.
// expect: proved
// twin: first ? a : b -> first ? a : c
// expect: violated assert 13
contract Boxes {
    struct Box { uint content; }
    Box a;
    Box b;
    Box c;
    function fill(bool first) external {
        Box storage box = first ? a : b;
        box.content = 1;
        assert(c.content == 0);
    }
}
