// The EVM's accounts, in one map with an undo log. The stock state keeps a trie, which is slow.
import { Account } from "@ethereumjs/util";
import { keccak256 } from "ethereum-cryptography/keccak.js";
/** @import { Address } from "@ethereumjs/util" */

const EMPTY = new Uint8Array();

/** @type {(address: Address, slot: Uint8Array) => string} */
const slotKey = (address, slot) => `${address}:${Buffer.from(slot).toString("hex")}`;

export class State {
  /** @type {Map<string, any>} */
  #cells = new Map();
  /** @type {[string, any][]} */
  #undoLog = [];
  /** @type {number[]} */
  #marks = [];

  // Only the price of a write depends on what the slot held before the transaction.
  originalStorageCache = { get: this.getContractStorage.bind(this), clear() {} };

  /** @param {(address: Address) => number} getContractCodeSize Answers EXTCODESIZE. */
  constructor(getContractCodeSize) {
    this.getContractCodeSize = getContractCodeSize;
  }

  /** @type {(key: string, value: any) => void} */
  #write = (key, value) => {
    this.#undoLog.push([key, this.#cells.get(key)]);
    this.#cells.set(key, value);
  };

  checkpoint() {
    this.#marks.push(this.#undoLog.length);
  }

  commit() {
    this.#marks.pop();
  }

  revert() {
    const undone = this.#undoLog.splice(this.#marks.pop() ?? 0);
    for (const [key, value] of undone.reverse()) this.#cells.set(key, value);
  }

  /** @param {Address} address */
  getAccount(address) {
    const stored = this.#cells.get(`${address}`);
    return stored && Account.fromAccountData(stored); // A copy, since the EVM changes what it gets.
  }

  /** @param {Address} address @param {Account} account */
  putAccount(address, { nonce, balance, codeHash } = new Account()) {
    this.#write(`${address}`, { nonce, balance, codeHash });
  }

  /** @param {Address} address @param {Partial<Account>} fields */
  modifyAccountFields(address, fields) {
    this.#write(`${address}`, { ...this.#cells.get(`${address}`), ...fields });
  }

  /** @param {Address} address @returns {bigint} */
  balanceOf(address) {
    return this.#cells.get(`${address}`)?.balance ?? 0n;
  }

  /** @param {Address} address @param {bigint} wei */
  credit(address, wei) {
    this.modifyAccountFields(address, { balance: this.balanceOf(address) + wei });
  }

  /** @param {Address} address The EVM calls this as it begins to create a contract there. */
  clearContractStorage(address) {
    this.#write(`${address}:code`, EMPTY);
  }

  /** @param {Address} address */
  wasCreated(address) {
    return this.#cells.get(`${address}:code`) !== undefined;
  }

  /** @param {Address} address @returns {Uint8Array} */
  getContractCode(address) {
    return this.#cells.get(`${address}:code`) ?? EMPTY;
  }

  /** @param {Address} address @param {Uint8Array} code */
  putContractCode(address, code) {
    this.#write(`${address}:code`, code);
    this.modifyAccountFields(address, { codeHash: keccak256(code) });
  }

  /** @param {Address} address @param {Uint8Array} slot @returns {Uint8Array} */
  getContractStorage(address, slot) {
    return this.#cells.get(slotKey(address, slot)) ?? EMPTY;
  }

  /** @param {Address} address @param {Uint8Array} slot @param {Uint8Array} value */
  putContractStorage(address, slot, value) {
    this.#write(slotKey(address, slot), value);
  }
}
