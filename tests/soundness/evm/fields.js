// What every player reads from a scenario. It imports no package, since each has its own EVM.

export const SENDER_WEI = 2n ** 200n;

/** @param {string | number} text */
export function toNumber(text = 0) {
  const digits = String(text);
  return BigInt.asUintN(256, digits.startsWith("-") ? -BigInt(digits.slice(1)) : BigInt(digits));
}

/**
 * @typedef {{ sender?: string, calls?: { callbacks?: Sent[] }[] }} Sent
 * @param {Sent[]} transactions
 * @returns {Generator<bigint>} The sender of each transaction and callback, or 0 if it names none.
 */
export function* sendersOf(transactions) {
  for (const { sender, calls = [] } of transactions) {
    yield BigInt.asUintN(160, toNumber(sender));
    for (const { callbacks = [] } of calls) yield* sendersOf(callbacks);
  }
}
