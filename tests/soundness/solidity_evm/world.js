// A Cancun EVM on which accounts with unknown code do what a scenario's `calls` say.
import { Common } from "@ethereumjs/common";
import { EVM, EVMErrorMessage, EvmError, Message } from "@ethereumjs/evm";
import { bytesToHex, concatBytes } from "@ethereumjs/util";
import { toNumber } from "../evm/fields.js";
import { ASSERT_PANIC } from "./asserts.js";
import { toAddress, toBytes, toWord } from "./encoding.js";
import { State } from "./state.js";
/** @import { ExecResult } from "@ethereumjs/evm" */
/** @import { Address } from "@ethereumjs/util" */
/** @import { Entry, Transaction } from "./encoding.js" */

const GAS = 50_000_000n;
const STIPEND = 2_300n;

// Only an EVM made by `create` has the curve that precompiles 6 to 8 need.
const { _bn128: curve, blockchain } = /** @type {any} */ (await EVM.create());

/** @param {Entry} entry */
const isScripted = (entry = {}) => "outcome" in entry || "output" in entry || "callbacks" in entry;

/** @param {Transaction} transaction */
const headerOf = (transaction) => ({
  timestamp: toNumber(transaction.timestamp),
  number: toNumber(transaction.number),
  coinbase: toAddress(transaction.coinbase),
  gasLimit: toNumber(transaction.gaslimit ?? `${GAS}`),
  baseFeePerGas: toNumber(transaction.basefee),
  prevRandao: toWord(toNumber(transaction.prevrandao)),
  difficulty: 0n,
  cliqueSigner: () => toAddress(0n),
  getBlobGasPrice: () => 1n,
});

export class World extends EVM {
  /** @type {Entry[]} What is left of the `calls` of the transaction or callback that is running. */
  #entries = [];
  /** @type {Set<string>} The accounts that have shown, by a scripted reply, that they have code. */
  #repliers = new Set();
  /** @type {{ code: Uint8Array, stack: bigint[] }[]} This transaction's reverts with Panic(1). */
  panics = [];
  isStarved = false;

  /** @param {Address} address Where transactions go. */
  constructor(address) {
    const state = new State((account) => this.#codeSizeOf(account));
    super({
      common: new Common({ chain: "mainnet", hardfork: "cancun" }),
      stateManager: /** @type {any} */ (state),
      blockchain,
      allowUnlimitedContractSize: true,
      allowUnlimitedInitCodeSize: true,
    }, curve);
    this.state = state;
    this.address = address;
  }

  /**
   * @param {Transaction} transaction
   * @param {Uint8Array} [creationCode] Makes it a deployment.
   */
  async transact(transaction, creationCode) {
    this.panics = [];
    this.isStarved = false;
    this.journal.cleanJournal();
    this.common.chainId = () => toNumber(transaction.chainid ?? 1);
    const message = this.#begin(transaction, toAddress(0n));
    const { execResult } = await this.runCall({
      ...message,
      ...(creationCode && { to: undefined, data: concatBytes(creationCode, message.data) }),
      origin: toAddress(transaction.origin ?? transaction.sender),
      gasLimit: GAS,
      gasPrice: toNumber(transaction.gasprice),
      block: { header: headerOf(transaction) },
    });
    return execResult;
  }

  /** @param {Address} account */
  isKnown(account) {
    return this.state.wasCreated(account) || this.getPrecompile(account) !== undefined;
  }

  /** @param {Address} account @returns {number} */
  #codeSizeOf(account) {
    if (this.isKnown(account)) return this.state.getContractCode(account).length;
    const [next] = this.#entries;
    const repliesNext = isScripted(next) && (!next.to || toAddress(next.to).equals(account));
    return repliesNext || this.#repliers.has(`${account}`) ? 1 : 0;
  }

  /**
   * Forces a transaction's or callback's ether, takes up its `calls`, and gives its message.
   * @param {Transaction} transaction
   * @param {Address} defaultSender
   */
  #begin({ sender, value: wei, forced, calldata, calls = [] }, defaultSender) {
    const caller = sender === undefined ? defaultSender : toAddress(sender);
    const value = toNumber(wei);
    if (caller.isZero() || caller.equals(this.address) || this.isKnown(caller)) {
      throw new Error(`no transaction can come from ${caller}`);
    }
    if (this.state.balanceOf(caller) < value) throw new Error(`${caller} cannot pay ${value} wei`);
    this.state.credit(this.address, toNumber(forced));
    this.#entries = [...calls];
    return { caller, to: this.address, value, data: toBytes(calldata) };
  }

  /**
   * Replies cost no gas. A callback on a stipend is given plenty, but may change nothing.
   * @param {Message} call
   * @returns {Promise<ExecResult>}
   */
  async #reply(call) {
    const [entry = {}, ...later] = this.#entries;
    if (isScripted(entry)) this.#repliers.add(`${call.codeAddress}`);
    this.state.credit(this.address, toNumber(entry.forced));
    const isRationed = call.gasLimit <= STIPEND;
    const isStatic = call.isStatic || isRationed;
    const logs = [];
    for (const callback of entry.callbacks ?? []) {
      const fields = this.#begin(callback, call.codeAddress);
      if (isStatic && fields.value > 0n) continue;
      const gasLimit = isRationed ? GAS : call.gasLimit;
      const message = new Message({
        ...fields, isStatic, gasLimit, depth: call.depth + 1, createdAddresses: new Set(),
      });
      logs.push(...((await this.runCall({ message })).execResult.logs ?? []));
    }
    this.#entries = later;
    return {
      logs,
      executionGasUsed: 0n,
      returnValue: toBytes(entry.output ?? "0x"),
      exceptionError: entry.outcome === "throw" ? new EvmError(EVMErrorMessage.REVERT) : undefined,
    };
  }

  /** @param {Message} message */
  async _loadCode(message) {
    if (!message.code && !this.isKnown(message.codeAddress)) {
      Object.assign(message, { isCompiled: true, code: () => this.#reply(message) });
    }
    await super._loadCode(message);
  }

  /** @param {Message} message */
  async _generateAddress(message) {
    return message.depth === 0 ? this.address : super._generateAddress(message);
  }

  /** @param {Message} message */
  async runInterpreter(message) {
    const result = await super.runInterpreter(message);
    const { exceptionError, returnValue, runState } = result;
    const error = exceptionError?.error;
    this.isStarved ||= error === EVMErrorMessage.OUT_OF_GAS && message.gasLimit > STIPEND;
    const isPanic = error === EVMErrorMessage.REVERT && bytesToHex(returnValue) === ASSERT_PANIC;
    if (isPanic && runState && !this.isStarved) {
      // Creation code is a view of its creator's memory, which may yet change.
      this.panics.push({ code: runState.code.slice(), stack: runState.stack.getStack() });
    }
    return result;
  }
}
