// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import "@openzeppelin/contracts/utils/math/Math.sol";
import "@openzeppelin/contracts/utils/math/SafeCast.sol";
import "@openzeppelin/contracts/utils/math/SignedMath.sol";
import "@openzeppelin/contracts/utils/Base64.sol";
import "@openzeppelin/contracts/utils/ShortStrings.sol";
import "@openzeppelin/contracts/utils/Strings.sol";

contract Numbers {
    using Math for uint256;
    using SafeCast for *;
    using ShortStrings for *;

    string private longText;

    function unary(uint256 a, Math.Rounding way) external pure returns (uint256[4] memory) {
        return [a.sqrt(way), a.log2(way), a.log10(way), a.log256(way)];
    }

    function binary(uint256 a, uint256 b)
        external pure returns (bool[5] memory fits, uint256[9] memory r)
    {
        (fits[0], r[0]) = a.tryAdd(b);
        (fits[1], r[1]) = a.trySub(b);
        (fits[2], r[2]) = a.tryMul(b);
        (fits[3], r[3]) = a.tryDiv(b);
        (fits[4], r[4]) = a.tryMod(b);
        (r[5], r[6], r[7], r[8]) = (a.max(b), a.min(b), a.average(b), a.invMod(b));
    }

    function ceilDiv(uint256 a, uint256 b) external pure returns (uint256) { return a.ceilDiv(b); }

    function mulDiv(uint256 a, uint256 b, uint256 c, Math.Rounding way)
        external pure returns (uint256)
    {
        return a.mulDiv(b, c, way);
    }

    function signed(int256 a, int256 b) external pure returns (int256, int256, uint256) {
        return (SignedMath.max(a, b), SignedMath.average(a, b), SignedMath.abs(a));
    }

    function narrow(uint256 a) external pure returns (int256, uint128, uint8) {
        return (a.toInt256(), a.toUint128(), a.toUint8());
    }

    function narrowSigned(int256 a) external pure returns (int64, uint256) {
        return (a.toInt64(), a.toUint256());
    }

    function spell(uint256 a) external pure returns (string[4] memory) {
        return [Strings.toString(a), Strings.toStringSigned(int256(a)), Strings.toHexString(a),
                Strings.toChecksumHexString(address(uint160(a)))];
    }

    function spellIn(uint256 a, uint256 length) external pure returns (string memory) {
        return Strings.toHexString(a, length);
    }

    function base64(bytes memory data) external pure returns (string memory, string memory) {
        return (Base64.encode(data), Base64.encodeURL(data));
    }

    function shorten(string memory text) external pure returns (ShortString s, uint256, bool) {
        s = text.toShortString();
        return (s, s.byteLength(), Strings.equal(s.toString(), text));
    }

    function shortenOrStore(string memory text) external returns (string memory, uint256) {
        ShortString s = text.toShortStringWithFallback(longText);
        return (s.toStringWithFallback(longText), s.byteLengthWithFallback(longText));
    }
}
