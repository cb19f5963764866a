// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import "@openzeppelin/contracts/utils/structs/DoubleEndedQueue.sol";
import "@openzeppelin/contracts/utils/structs/EnumerableMap.sol";
import "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";

contract Collections {
    using BitMaps for BitMaps.BitMap;
    using Checkpoints for Checkpoints.Trace208;
    using DoubleEndedQueue for DoubleEndedQueue.Bytes32Deque;
    using EnumerableMap for EnumerableMap.UintToAddressMap;
    using EnumerableSet for EnumerableSet.AddressSet;

    EnumerableSet.AddressSet private members;
    EnumerableMap.UintToAddressMap private seats;
    Checkpoints.Trace208 private history;
    DoubleEndedQueue.Bytes32Deque private queue;
    BitMaps.BitMap private bits;

    function join(uint256 seat, address who) external returns (bool, bool) {
        bits.set(seat);
        return (members.add(who), seats.set(seat, who));
    }

    function part(uint256 seat) external returns (bool, bool) {
        bits.unset(seat);
        return (members.remove(seats.get(seat)), seats.remove(seat));
    }

    function list() external view returns (address[] memory, uint256[] memory) {
        return (members.values(), seats.keys());
    }

    function at(uint256 index) external view returns (uint256 seat, address who, bool, bool) {
        (seat, who) = seats.at(index);
        return (seat, who, members.contains(who), bits.get(seat));
    }

    function record(uint48 time, uint208 value) external returns (uint208, uint208) {
        return history.push(time, value);
    }

    function recall(uint48 time) external view returns (uint208[4] memory) {
        return [history.lowerLookup(time), history.upperLookup(time),
                history.upperLookupRecent(time), history.latest()];
    }

    function enqueue(bytes32 item, bool isUrgent) external returns (uint256) {
        isUrgent ? queue.pushFront(item) : queue.pushBack(item);
        return queue.length();
    }

    function dequeue() external returns (bytes32) { return queue.popFront(); }
}
