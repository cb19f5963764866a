// A scenario's numbers, addresses and calls, as the EVM takes them.
import { Address, concatBytes, hexToBytes, setLengthRight } from "@ethereumjs/util";
import { keccak_256 } from "@noble/hashes/sha3.js";
import { toNumber } from "./fields.js";

const toWord = (text) => hexToBytes(`0x${toNumber(text).toString(16).padStart(64, "0")}`);

export const toAddress = (text) => new Address(toWord(text).slice(12));

export const selectorOf = (signature) =>
  keccak_256(new TextEncoder().encode(signature)).slice(0, 4);

function typeOf(argument) {
  if (Array.isArray(argument)) return "int256[]";
  return typeof argument === "object" ? "bytes" : "int256";
}

function contentsOf(argument) {
  if (Array.isArray(argument)) return concatBytes(...[argument.length, ...argument].map(toWord));
  const bytes = hexToBytes(argument.bytes);
  const padded = setLengthRight(bytes, 32 * Math.ceil(bytes.length / 32));
  return concatBytes(toWord(bytes.length), padded);
}

// A name that the contract lacks gets the selector that its arguments suggest.
export function calldataOf({ function: name, args = [], calldata = "0x" }, selectors) {
  if (name === null) return hexToBytes(calldata);
  const selector = Object.hasOwn(selectors, name)
    ? hexToBytes(selectors[name])
    : selectorOf(`${name}(${args.map(typeOf).join()})`);
  let tail = new Uint8Array();
  const head = args.map((argument) => {
    if (typeOf(argument) === "int256") return toWord(argument);
    const offset = toWord(32 * args.length + tail.length);
    tail = concatBytes(tail, contentsOf(argument));
    return offset;
  });
  return concatBytes(selector, ...head, tail);
}
