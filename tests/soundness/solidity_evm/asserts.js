// Finds the `assert` behind a Panic(1), from the return addresses left on the stack.
/** @import { Build, Code } from "./compiler.js" */
/** @typedef {{ source: string, start: number, line: number, column: number }} Place */

export const ASSERT_PANIC = `0x4e487b71${"1".padStart(64, "0")}`;

const [JUMP, PUSH1, PUSH32] = [0x56, 0x60, 0x7f];
const METADATA_DIGITS = 106;
const IR_HELPER_SLOTS = 4; // The IR reaches the panic through a helper, which has a frame too.

/**
 * @param {any} node
 * @returns {string[]} The `src` of each call of `assert` below it.
 */
function assertsIn(node) {
  if (typeof node !== "object" || node === null) return [];
  const callee = node.nodeType === "FunctionCall" && node.expression.typeDescriptions;
  const below = Object.values(node).flatMap(assertsIn);
  return callee?.typeIdentifier?.startsWith("t_function_assert") ? [node.src, ...below] : below;
}

/**
 * Links, immutables and arguments change code, but not the metadata that ends it.
 * @param {Build} build
 * @param {Uint8Array} running
 * @returns {Code | undefined}
 */
function compiledFormOf({ contracts }, running) {
  const digits = Buffer.from(running).toString("hex");
  return contracts
    .flatMap(({ bytecode, deployedBytecode }) => [deployedBytecode, bytecode])
    .find(({ object }) => digits.slice(0, object.length).endsWith(object.slice(-METADATA_DIGITS))
      && digits.length >= object.length);
}

/**
 * @param {Uint8Array} running
 * @param {string} sourceMap
 * @returns {Map<bigint, string>} The `src` of each jump, by the address that follows it.
 */
function jumpsOf(running, sourceMap) {
  const jumps = new Map();
  let range = ["", "", ""];
  let address = 0;
  for (const item of sourceMap.split(";")) {
    const changes = item.split(":");
    range = range.map((kept, index) => changes[index] || kept);
    const opcode = running[address++];
    if (opcode === JUMP) jumps.set(BigInt(address), range.join(":"));
    if (opcode >= PUSH1 && opcode <= PUSH32) address += opcode - PUSH1 + 1;
  }
  return jumps;
}

/**
 * @param {Build} build
 * @param {Uint8Array} running
 * @param {bigint[]} stack With its top last.
 * @returns {Place | undefined} Nothing if the panic was only passed on.
 */
export function placeOfAssert(build, running, stack) {
  const jumps = jumpsOf(running, compiledFormOf(build, running)?.sourceMap ?? "");
  const top = stack.slice(build.input.settings.viaIR ? -IR_HELPER_SLOTS : -1);
  const callers = top.map((address) => jumps.get(address));
  for (const [source, { ast }] of Object.entries(build.output.sources)) {
    const range = assertsIn(ast).find((src) => callers.includes(src));
    if (!range) continue;
    const start = parseInt(range);
    const before = Buffer.from(build.input.sources[source].content).subarray(0, start).toString();
    const lines = before.split("\n");
    return { source, start, line: lines.length, column: Array.from(lines.pop() ?? "").length + 1 };
  }
  return undefined;
}
