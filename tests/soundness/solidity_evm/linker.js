// Deploys the libraries that a contract calls, and writes their addresses into its code.
import { toAddress, toBytes } from "./encoding.js";
/** @import { Build, Contract } from "./compiler.js" */
/** @import { World } from "./world.js" */

const LIBRARY_DEPLOYER = 0x11b7a2n << 136n; // Libraries follow it, in the order of the build.

/**
 * @param {World} world
 * @param {Build} build
 * @param {Contract} contract
 * @returns {Promise<Uint8Array>} Its creation code.
 */
export async function link(world, build, { bytecode: { object, linkReferences } }) {
  const code = toBytes(`0x${object.replace(/__\$\w{34}\$__/g, "0".repeat(40))}`);
  for (const [index, library] of build.contracts.entries()) {
    const uses = linkReferences[library.source]?.[library.name] ?? [];
    const address = toAddress(LIBRARY_DEPLOYER + BigInt(index + 1));
    if (uses.length > 0 && !world.isKnown(address)) {
      const libraryCode = await link(world, build, library);
      const home = world.address;
      world.address = address;
      await world.transact({ sender: `${LIBRARY_DEPLOYER}`, calldata: "0x" }, libraryCode);
      world.address = home;
    }
    for (const { start } of uses) code.set(address.bytes, start);
  }
  return code;
}
