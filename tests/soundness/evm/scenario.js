// Plays a scenario, and gives each transaction's result as `germctl run --format json` does.
import { bigIntToHex, bytesToHex, hexToBytes } from "@ethereumjs/util";
import { calldataOf, toAddress } from "./encoding.js";
import { SENDER_WEI, sendersOf, toNumber } from "./fields.js";
import { TRANSACTION_GAS } from "./gas.js";
import { State } from "./state.js";
import { World } from "./world.js";

const DEFAULT_ADDRESS = "0xc0de00000000000000000000000000000000c0de";

const headerOf = (transaction, previous) => ({
  timestamp: toNumber(transaction.timestamp ?? previous.timestamp),
  number: toNumber(transaction.number ?? previous.number),
  coinbase: toAddress(transaction.coinbase),
  difficulty: toNumber(transaction.difficulty),
  gasLimit: toNumber(transaction.gaslimit ?? TRANSACTION_GAS),
});

function changes(before, after) {
  const changed = [...after].filter(([slot, value]) => value !== (before.get(slot) ?? 0n));
  changed.sort(([one], [other]) => (one < other ? -1 : 1));
  return Object.fromEntries(changed.map((pair) => pair.map(bigIntToHex)));
}

// A deployment runs `creationCode` at the contract's address, and leaves its output there as code.
async function playTransaction(world, transaction, header, creationCode) {
  const { stateManager: state, address } = world;
  const before = await state.slotsOf(address);
  await world.force(transaction);
  const { result, seen } = await world.transact(transaction, {
    to: address,
    caller: toAddress(transaction.sender),
    origin: toAddress(transaction.origin ?? transaction.sender),
    value: toNumber(transaction.value),
    gasLimit: TRANSACTION_GAS,
    gasPrice: toNumber(transaction.gasprice),
    block: { header },
    ...(creationCode ? { code: creationCode } : { data: calldataOf(transaction, world.selectors) }),
  });
  const isOk = !result.exceptionError;
  const isDestroyed = isOk && result.selfdestruct?.size > 0;
  if (isOk && creationCode) await state.putCode(address, result.returnValue);
  if (isDestroyed) await state.destroy(address);
  const hasCode = (await state.getCode(address)).length > 0;
  return {
    outcome: isOk ? "ok" : "throw",
    output: isOk && !creationCode ? bytesToHex(result.returnValue) : "0x",
    writes: changes(before, await state.slotsOf(address)),
    logs: (result.logs ?? []).map(([, topics, data]) => ({
      topics: topics.map(bytesToHex),
      data: bytesToHex(data),
    })),
    balance: String(await state.balanceOf(address)),
    seen: { ...seen, isDestroyed, hasCode, reads: [...state.reads].map(bigIntToHex) },
  };
}

// Each result also has `seen`, from which the campaign judges properties.
export async function play({ code, selectors }, scenario, mostAccesses = Infinity) {
  const { address = DEFAULT_ADDRESS, transactions } = scenario;
  const state = new State();
  const world = new World(state, toAddress(address), selectors);
  for (const sender of new Set(sendersOf(transactions))) {
    await state.credit(toAddress(sender), SENDER_WEI);
  }
  const results = [];
  let header = {};
  for (const [index, transaction] of transactions.entries()) {
    state.beginTransaction(mostAccesses);
    header = headerOf(transaction, header);
    const creationCode = index === 0 ? hexToBytes(code) : undefined;
    results.push(await playTransaction(world, transaction, header, creationCode));
  }
  return results;
}
