// An EVM on which other accounts do what a scenario's `calls` say. The contract's code runs as it
// is: a called account is given native code, like a precompile's, which sends real messages.
import { Common, Hardfork, Mainnet } from "@ethereumjs/common";
import { EVM, EVMError, EVMMockBlockchain, Message, NobleBN254 } from "@ethereumjs/evm";
import { bytesToBigInt, bytesToHex, hexToBytes } from "@ethereumjs/util";
import { calldataOf, toAddress } from "./encoding.js";
import { toNumber } from "./fields.js";
import { GasWatch, gasForCallback } from "./gas.js";

const common = new Common({ chain: Mainnet, hardfork: Hardfork.Byzantium });

// `ecrecover`, `sha256`, `ripemd160` and `mcopy` call precompiles too, but have no entry in
// `calls`. They are known by the gas that the compiler gives them, by address and input size.
const BUILTIN_GAS = new Map([
  [1n, () => 3000n],
  [2n, (size) => 72n + size],
  [3n, (size) => 720n + 4n * size],
  [4n, (size) => 18n + size / 10n],
]);

const isBuiltin = ({ to, data, gasLimit }) =>
  BUILTIN_GAS.get(bytesToBigInt(to.bytes))?.(BigInt(data.length)) === gasLimit;

const hasCode = (entry) => ["outcome", "output", "callbacks", "forced"].some((key) => key in entry);

export class World extends EVM {
  #entries; // What is left of the `calls` of the transaction or callback that is running.
  #callbacksOpen = 0; // Within one, there is only the share of gas that this player passed on.

  constructor(stateManager, address, selectors) {
    super({
      common: common.copy(),
      stateManager,
      blockchain: new EVMMockBlockchain(),
      bn254: new NobleBN254(),
    });
    Object.assign(this, { address, selectors });
  }

  // Returns the EVM's result, and what was seen on the way. `options` are those of runCall.
  async transact(transaction, options) {
    this.gasWatch = new GasWatch();
    this.messages = [];
    this.isImpossible = false;
    const result = await this.#enter(transaction, options);
    await this.journal.cleanup();
    const { messages, isImpossible, gasWatch: { isStarved } } = this;
    return { result, seen: { messages, isImpossible, isStarved } };
  }

  async #enter(transaction, options) {
    const outerEntries = this.#entries;
    this.#entries = [...(transaction.calls ?? [])];
    const { execResult } = await this.runCall(options);
    this.#entries = outerEntries;
    return execResult;
  }

  force({ forced }) {
    return this.stateManager.credit(this.address, toNumber(forced));
  }

  async _executeCall(message) {
    const isIncoming = message.to.equals(this.address);
    const entry = isIncoming || isBuiltin(message) ? undefined : this.#entries.shift();
    if (entry && hasCode(entry)) {
      this.isImpossible ||= this.getPrecompile(message.to) !== undefined;
      message.code = () => this.#answer(entry, message);
      message.isCompiled = true;
    }
    const outcome = await super._executeCall(message);
    this.gasWatch.observe(message, outcome.execResult, this.#callbacksOpen > 1);
    if (isIncoming) {
      const { exceptionError, returnValue } = outcome.execResult;
      this.messages.push({
        sender: message.caller.toString(),
        calldata: bytesToHex(message.data),
        output: exceptionError ? null : bytesToHex(returnValue),
      });
    }
    return outcome;
  }

  async #answer(entry, call) {
    const returnValue = hexToBytes(entry.output ?? "0x");
    const answer = { returnValue, executionGasUsed: 0n, logs: [] };
    if (entry.outcome === "throw") {
      return { ...answer, exceptionError: new EVMError(EVMError.errorMessages.REVERT) };
    }
    for (const callback of entry.callbacks ?? []) await this.#callBack(callback, call, answer);
    await this.force(entry);
    return answer;
  }

  // Adds the callback's gas and logs to the answer. One that cannot be paid for does not happen.
  async #callBack(callback, call, answer) {
    await this.force(callback);
    const caller = toAddress(callback.sender);
    const value = toNumber(callback.value);
    const gas = gasForCallback(call.gasLimit - answer.executionGasUsed, value);
    this.gasWatch.isStarved ||= !gas && this.#callbacksOpen > 0;
    if (!gas || value > (await this.stateManager.balanceOf(caller))) return;
    const message = new Message({
      caller,
      value,
      to: this.address,
      data: calldataOf(callback, this.selectors),
      gasLimit: gas.gasLimit,
      depth: call.depth + 1,
      selfdestruct: call.selfdestruct,
    });
    this.#callbacksOpen++;
    const result = await this.#enter(callback, { message });
    this.#callbacksOpen--;
    answer.executionGasUsed += gas.fee + result.executionGasUsed;
    answer.logs.push(...(result.logs ?? []));
  }
}
