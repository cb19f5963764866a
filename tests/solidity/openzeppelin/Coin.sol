// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/access/Ownable.sol";
import "@openzeppelin/contracts/token/ERC20/extensions/ERC20Burnable.sol";
import "@openzeppelin/contracts/token/ERC20/extensions/ERC20Capped.sol";
import "@openzeppelin/contracts/token/ERC20/extensions/ERC20Pausable.sol";

contract Coin is ERC20Burnable, ERC20Capped, ERC20Pausable, Ownable {
    constructor(string memory title, uint256 limit)
        ERC20(title, "COIN") ERC20Capped(limit) Ownable(msg.sender) {}

    function mint(address to, uint256 amount) external onlyOwner { _mint(to, amount); }
    function setPaused(bool isPaused) external onlyOwner { isPaused ? _pause() : _unpause(); }

    function _update(address from, address to, uint256 amount)
        internal override(ERC20, ERC20Capped, ERC20Pausable)
    {
        super._update(from, to, amount);
    }
}
