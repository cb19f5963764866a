// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";
import "@openzeppelin/contracts/token/ERC721/extensions/ERC721URIStorage.sol";

/// Accepts a token unless the data tells it how to refuse.
contract Keeper is IERC721Receiver {
    event Kept(address operator, address from, uint256 indexed id, bytes data);

    function onERC721Received(address operator, address from, uint256 id, bytes calldata data)
        external returns (bytes4)
    {
        bytes1 order = bytes1(data);
        require(order != "m", "no room");
        require(order != "e");
        assert(order != "p");
        if (order == "r") IERC721(msg.sender).transferFrom(address(this), from, id);
        emit Kept(operator, from, id, data);
        return order == "w" ? bytes4(0) : this.onERC721Received.selector;
    }
}

contract Deed is ERC721Enumerable, ERC721URIStorage {
    Keeper public immutable keeper = new Keeper();

    constructor() ERC721("Deed", "DEED") {}

    function mint(address to, uint256 id) external { _safeMint(to, id); }
    function burn(uint256 id) external { _update(address(0), id, msg.sender); }
    function describe(uint256 id, string calldata uri) external { _setTokenURI(id, uri); }

    function entrust(uint256 id, bytes calldata data) external {
        safeTransferFrom(msg.sender, address(keeper), id, data);
    }

    function tokenURI(uint256 id)
        public view override(ERC721, ERC721URIStorage) returns (string memory)
    {
        return super.tokenURI(id);
    }

    function supportsInterface(bytes4 id)
        public view override(ERC721Enumerable, ERC721URIStorage) returns (bool)
    {
        return super.supportsInterface(id);
    }

    function _baseURI() internal pure override returns (string memory) { return "deed:"; }

    function _update(address to, uint256 id, address by)
        internal override(ERC721, ERC721Enumerable) returns (address)
    {
        return super._update(to, id, by);
    }

    function _increaseBalance(address owner, uint128 count)
        internal override(ERC721, ERC721Enumerable)
    {
        super._increaseBalance(owner, count);
    }
}
