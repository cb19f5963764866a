// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

contract Jar {
    mapping(address => uint) private saved;
    error Short(uint has);

    function save() external payable {
        saved[msg.sender] += msg.value;
    }

    function take(uint sum) external {
        if (sum > saved[msg.sender]) revert Short(saved[msg.sender]);
        saved[msg.sender] -= sum;
        payable(msg.sender).transfer(sum);
    }
}
