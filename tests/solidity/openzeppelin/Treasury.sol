// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/access/AccessControl.sol";
import "@openzeppelin/contracts/proxy/utils/Initializable.sol";
import "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import "@openzeppelin/contracts/utils/Address.sol";
import "@openzeppelin/contracts/utils/Multicall.sol";
import "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";

contract Treasury is AccessControl, Initializable, Multicall, ReentrancyGuardTransient {
    using SafeERC20 for IERC20;

    bytes32 public constant PAYER = keccak256("PAYER");

    function initialize() external payable initializer {
        _grantRole(DEFAULT_ADMIN_ROLE, msg.sender);
    }

    function upgrade(uint64 version) external reinitializer(version) returns (bool) {
        return _isInitializing();
    }

    function pay(address payable to, uint256 amount) external onlyRole(PAYER) nonReentrant {
        Address.sendValue(to, amount);
    }

    function relay(address to, bytes calldata data, uint256 amount)
        external returns (bytes memory)
    {
        return Address.functionCallWithValue(to, data, amount);
    }

    function query(address to, bytes calldata data) external view returns (bytes memory) {
        return Address.functionStaticCall(to, data);
    }

    function isBusy() external view returns (bool) { return _reentrancyGuardEntered(); }
    function give(IERC20 token, uint256 amount) external { token.safeTransfer(msg.sender, amount); }

    function allow(IERC20 token, uint256 amount) external {
        token.safeIncreaseAllowance(msg.sender, amount);
    }

    function disallow(IERC20 token, uint256 amount) external {
        token.safeDecreaseAllowance(msg.sender, amount);
    }
}
