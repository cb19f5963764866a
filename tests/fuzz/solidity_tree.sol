// Most kinds of node, for solidity_tree.c to damage.
type Price is uint64;
using {plus as +} for Price global;
function plus(Price a, Price b) pure returns (Price) { return Price.wrap(Price.unwrap(a) + Price.unwrap(b)); }

library Lists {
    function last(uint[] storage list) public view returns (uint) { return list[list.length - 1]; }
}

contract Base {
    uint immutable born;
    error Late(uint by);
    constructor(uint n) payable { born = n; }
    modifier timely(uint n) virtual { require(n > 0, Late(n)); _; }
    function name() public view virtual returns (string memory) { return "base"; }
}

contract Main is Base(1) {
    using Lists for uint[];
    enum Mood { Calm, Wild }
    struct Item { Mood mood; bytes note; int8[2] pair; }
    struct Tree { Tree[] below; }
    uint constant ONE = 1;
    uint[] list;
    Tree tree;
    mapping(string => Item) public items;
    event Seen(uint indexed n, Item item);

    function name() public view override returns (string memory) { return string.concat(super.name(), "!"); }
    function work(Item calldata item, bytes calldata data) external timely(ONE) returns (uint n, Price price) {
        Item storage kept = items[name()] = item;
        for (uint i; i < 2; i++) list.push(i ** 2);
        (n, price) = (data.length > 1 ? list.last() : uint8(data[1:][0]), price + price);
        kept.note.pop();
        delete tree;
        emit Seen({n: n, item: Item(Mood.Wild, abi.encodePacked(n, data), [int8(1), -1])});
        function() view returns (string memory) reader = name;
        try this.name{gas: 9}() returns (string memory text) { assert(keccak256(bytes(text)) != keccak256(bytes(reader()))); }
        catch Error(string memory) { n = abi.decode(data, (uint[]))[0]; }
        payable(address(new Base{value: 1}(type(uint8).max))).transfer(block.number);
        assembly {
            function half(x) -> y { y := shr(1, x) }
            mstore(0, list.slot)
            switch sload(keccak256(0, 32)) case 0 { n := half(n) } default { return(0, data.length) }
        }
    }
}
