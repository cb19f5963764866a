// A scenario's form, and its addresses and data as the EVM takes them.
import { Address, bigIntToBytes, hexToBytes, setLengthLeft } from "@ethereumjs/util";
import { toNumber } from "../evm/fields.js";

/**
 * @typedef {object} Entry What an account with unknown code does when it is called.
 * @property {string} [outcome]
 * @property {string} [output]
 * @property {Transaction[]} [callbacks]
 * @property {string} [forced]
 * @property {string} [to]
 *
 * @typedef {{ sender?: string, calls?: Entry[], [field: string]: any }} Transaction
 * @typedef {{ contract?: string, address?: string, transactions: Transaction[] }} Scenario
 */

/** @param {bigint} number */
export const toWord = (number) => setLengthLeft(bigIntToBytes(number), 32);

/** @param {string | bigint | undefined} text */
export const toAddress = (text) => new Address(toWord(toNumber(`${text ?? 0}`)).slice(12));

/** @param {string | undefined} text */
export function toBytes(text) {
  if (!text?.match(/^0x[\da-f]*$/i) || text.length % 2) {
    throw new Error(`data must be whole bytes after 0x, and not ${text}`);
  }
  return hexToBytes(/** @type {`0x${string}`} */ (text));
}
