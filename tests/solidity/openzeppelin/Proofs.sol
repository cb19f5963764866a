// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";

contract Proofs {
    function recover(bytes32 digest, bytes memory signature) external pure returns (address) {
        return ECDSA.recover(digest, signature);
    }

    function tryCompact(bytes32 digest, bytes32 r, bytes32 vs)
        external pure returns (address, ECDSA.RecoverError, bytes32)
    {
        return ECDSA.tryRecover(digest, r, vs);
    }

    function isValid(address signer, bytes32 digest, bytes memory signature)
        external view returns (bool)
    {
        return SignatureChecker.isValidSignatureNow(signer, digest, signature);
    }

    function digests(bytes memory message) external view returns (bytes32, bytes32, bytes32) {
        return (MessageHashUtils.toEthSignedMessageHash(message),
                MessageHashUtils.toEthSignedMessageHash(keccak256(message)),
                MessageHashUtils.toDataWithIntendedValidatorHash(address(this), message));
    }

    function verify(bytes32[] calldata proof, bytes32 root, bytes32 leaf)
        external pure returns (bool, bool)
    {
        return (MerkleProof.verify(proof, root, leaf),
                MerkleProof.verifyCalldata(proof, root, leaf));
    }

    function verifyMany(
        bytes32[] memory proof, bool[] memory flags, bytes32 root, bytes32[] memory leaves
    ) external pure returns (bool) {
        return MerkleProof.multiProofVerify(proof, flags, root, leaves);
    }
}
