// Plays a scenario, and gives each transaction's result as `germctl run --format json` does.
import { bytesToHex } from "@ethereumjs/util";
import { SENDER_WEI, sendersOf, toNumber } from "../evm/fields.js";
import { placeOfAssert } from "./asserts.js";
import { toAddress } from "./encoding.js";
import { link } from "./linker.js";
import { World } from "./world.js";
/** @import { ExecResult } from "@ethereumjs/evm" */
/** @import { Build } from "./compiler.js" */
/** @import { Scenario } from "./encoding.js" */

const DEFAULT_ADDRESS = "0xc0dec0dec0dec0dec0dec0dec0dec0dec0dec0de";

/** @param {Build} build @param {string | undefined} wanted */
function contractToDeploy({ main, contracts }, wanted) {
  const [contract, ...others] = contracts.filter(({ name, source }) =>
    wanted === undefined ? source === main : name === wanted);
  if (contract && others.length === 0) return contract;
  throw new Error("the scenario's `contract` must name exactly one contract that has code");
}

/** @param {World} world @param {ExecResult} result @param {boolean} isDeployment */
const describe = (world, { exceptionError, returnValue, logs = [] }, isDeployment) => ({
  outcome: exceptionError ? "throw" : "ok",
  output: isDeployment && !exceptionError ? "0x" : bytesToHex(returnValue),
  logs: logs.map(([address, topics, data]) => ({
    topics: topics.map(bytesToHex),
    data: bytesToHex(data),
    address: bytesToHex(address),
  })),
  balance: `${world.state.balanceOf(world.address)}`,
  ...(world.isStarved && { out_of_gas: true }),
});

/**
 * Stops after a deployment that fails, and throws if the scenario cannot happen.
 * `asserts` has the place of each that failed, even if its panic was caught.
 * @param {Build} build
 * @param {Scenario} scenario
 */
export async function play(build, { contract, address = DEFAULT_ADDRESS, transactions }) {
  const world = new World(toAddress(address));
  const creationCode = await link(world, build, contractToDeploy(build, contract));
  for (const sender of new Set(sendersOf(transactions))) {
    if (sender !== 0n) world.state.credit(toAddress(sender), SENDER_WEI);
  }
  const results = [];
  const asserts = [];
  let clock = { timestamp: "0", number: "0" };
  for (const [index, transaction] of transactions.entries()) {
    const { timestamp, number } = { ...clock, ...transaction };
    const isEarlier = toNumber(timestamp) < toNumber(clock.timestamp);
    if (isEarlier || toNumber(number) < toNumber(clock.number)) {
      throw new Error(`transaction ${index} is earlier than the one before it`);
    }
    clock = { timestamp, number };
    const code = index === 0 ? creationCode : undefined;
    const result = await world.transact({ ...transaction, ...clock }, code);
    results.push(describe(world, result, index === 0));
    for (const panic of world.panics) {
      const place = placeOfAssert(build, panic.code, panic.stack);
      if (place) asserts.push({ ...place, transaction: index });
    }
    if (index === 0 && result.exceptionError) break;
  }
  return { results, asserts };
}
