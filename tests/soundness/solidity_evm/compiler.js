// Compiles a file with solc-js for Cancun, with no optimiser.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
// @ts-expect-error: The package has no types.
import solc from "solc";

/**
 * @typedef {Record<string, Record<string, { start: number }[]>>} Links By source and library.
 * @typedef {{ object: string, sourceMap: string, linkReferences: Links }} Code
 * @typedef {{ source: string, name: string, bytecode: Code, deployedBytecode: Code }} Contract
 * @typedef {{ main: string, contracts: Contract[], input: any, output: any }} Build
 */

const PACKAGES = fileURLToPath(new URL("node_modules", import.meta.url));
const CODE_OUTPUTS = ["bytecode", "deployedBytecode"].flatMap((code) =>
  ["object", "sourceMap", "linkReferences"].map((part) => `evm.${code}.${part}`));

/** @param {string} folder Its foundry.toml picks the pipeline, for GERM as for this player. */
function isViaIR(folder) {
  const settings = path.join(folder, "foundry.toml");
  return existsSync(settings) && /^\s*via_ir\s*=\s*true/m.test(readFileSync(settings, "utf8"));
}

/**
 * Throws the compiler's first error.
 * @param {string} file
 * @returns {Build}
 */
export function compile(file) {
  const { dir: folder, base: main } = path.parse(path.resolve(file));
  const input = {
    language: "Solidity",
    sources: { [main]: { content: readFileSync(file, "utf8") } },
    settings: {
      evmVersion: "cancun",
      viaIR: isViaIR(folder),
      optimizer: { enabled: false },
      outputSelection: { "*": { "": ["ast"], "*": CODE_OUTPUTS } },
    },
  };
  /** @param {string} name */
  function findImport(name) {
    for (const root of [folder, path.join(folder, "node_modules"), PACKAGES]) {
      const candidate = path.resolve(root, name);
      if (!existsSync(candidate)) continue;
      input.sources[name] = { content: readFileSync(candidate, "utf8") };
      return { contents: input.sources[name].content };
    }
    return { error: "no such file" };
  }
  const output = JSON.parse(solc.compile(JSON.stringify(input), { import: findImport }));
  for (const { severity, formattedMessage } of output.errors ?? []) {
    if (severity === "error") throw new Error(formattedMessage);
  }
  const contracts = [];
  for (const source in output.contracts) {
    for (const [name, { evm }] of Object.entries(output.contracts[source])) {
      if (evm.bytecode.object) contracts.push({ source, name, ...evm });
    }
  }
  return { main, contracts, input, output };
}

/**
 * As Hardhat 2 writes it, but with no bytecode, which GERM must not need.
 * @param {Build} build
 */
export function buildInfoOf({ main, input, output }) {
  const solcLongVersion = solc.version().replace(/\.Emscripten.*/, "");
  return {
    id: main,
    _format: "hh-sol-build-info-1",
    solcVersion: solcLongVersion.split("+")[0],
    solcLongVersion,
    input,
    output: { sources: output.sources },
  };
}
