// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/utils/Arrays.sol";
import "@openzeppelin/contracts/utils/SlotDerivation.sol";
import "@openzeppelin/contracts/utils/StorageSlot.sol";
import "@openzeppelin/contracts/utils/TransientSlot.sol";

contract Slots {
    using Arrays for uint256[];
    using SlotDerivation for *;
    using StorageSlot for bytes32;
    using TransientSlot for *;

    bytes32 private constant HOME = bytes32(uint256(keccak256("germ.slots.home")) - 1);
    uint256[] private sorted;

    function store(uint256[] memory items) external returns (uint256[] memory) {
        sorted = items.sort();
        return items.sort(isLater);
    }

    function search(uint256 item) external view returns (uint256[4] memory) {
        uint256[] memory copy = sorted;
        return [sorted.lowerBound(item), sorted.upperBound(item), sorted.findUpperBound(item),
                copy.lowerBoundMemory(item)];
    }

    function shrink(uint256 length) external returns (uint256[] memory) {
        sorted.unsafeSetLength(length);
        return sorted;
    }

    function swapHome(address next) external returns (address before) {
        (before, HOME.getAddressSlot().value) = (HOME.getAddressSlot().value, next);
    }

    function swapText(string calldata next) external returns (string memory before) {
        StorageSlot.StringSlot storage text = HOME.offset(1).getStringSlot();
        before = text.value;
        text.value = next;
    }

    function count(address key, string memory tag) external returns (bytes32 slot, uint256) {
        slot = string("germ.slots").erc7201Slot().deriveMapping(key).deriveMapping(tag);
        slot = slot.deriveArray().offset(2);
        return (slot, ++slot.getUint256Slot().value);
    }

    function countBriefly() external returns (uint256) {
        for (uint256 i; i < 3; ++i) HOME.asUint256().tstore(HOME.asUint256().tload() + 2);
        return HOME.asUint256().tload();
    }

    function isLater(uint256 a, uint256 b) private pure returns (bool) { return a > b; }
}
