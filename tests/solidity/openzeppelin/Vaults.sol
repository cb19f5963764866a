// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/token/ERC20/extensions/ERC4626.sol";

contract Grain is ERC20("Grain", "GRN") {
    function decimals() public pure override returns (uint8) { return 6; }

    function grant(address to, uint256 amount, uint256 allowed) external {
        _mint(to, amount);
        _approve(to, msg.sender, allowed);
    }
}

/// A vault of an asset that it creates. Transactions reach the asset through it.
contract Silo is ERC4626 {
    constructor() ERC20("Silo", "SILO") ERC4626(new Grain()) {}

    function grant(address to, uint256 amount, uint256 allowed) external {
        Grain(asset()).grant(to, amount, allowed);
    }

    function grainOf(address owner) external view returns (uint256) {
        return IERC20(asset()).balanceOf(owner);
    }

    function _decimalsOffset() internal pure override returns (uint8) { return 3; }
}

/// A vault of an asset whose code is unknown.
contract Depot is ERC4626 {
    constructor(IERC20 token) ERC20("Depot", "DEP") ERC4626(token) {}
}
