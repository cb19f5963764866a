// Serves the soljson.js that its argument names: for each line of standard JSON on standard input,
// one line on standard output. It is built into the plugin, and loads no package.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const v8 = require("node:v8");
const vm = require("node:vm");

/**
 * @typedef {object} Solc
 * @property {(name: string, result: string | null, parameters: string[]) => Function} cwrap
 * @property {(text: string, address: number, size: number) => void} stringToUTF8
 */

// A type check runs a small part of the compiler, and for too short a time to repay optimising.
const FLAGS = ["--wasm-lazy-compilation", "--wasm-lazy-validation", "--liftoff-only"];

/**
 * soljson.js holds its WebAssembly as one base64 literal, which is slow to parse and which it
 * decodes a character at a time. This takes the literal out, if the file has the known form.
 * @param {Buffer} file
 * @returns {{code: string, packed?: Buffer}}
 */
function split(file) {
  const decoding = "base64DecToArr(source)";
  const call = file.indexOf(`uncompress(${decoding}`);
  const begin = file.indexOf('"', call);
  const end = file.indexOf('"', begin + 1);
  if (call < 0 || end - begin < file.length / 2) return { code: file.toString() };
  const head = file.toString("utf8", 0, begin).replace(decoding, "source");
  return {
    code: `${head}packed${file.toString("utf8", end + 1)}`,
    packed: Buffer.from(file.toString("latin1", begin + 1, end), "base64"),
  };
}

/**
 * @param {string} filename
 * @returns {Solc}
 */
function load(filename) {
  const { code, packed } = split(fs.readFileSync(filename));
  const names = ["module", "require", "__dirname", "packed"];
  const run = vm.compileFunction(code, names, { filename });
  const loaded = { exports: /** @type {Solc} */ ({}) };
  // Only now, since other flags void the code cache of Node's own modules.
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
  run(loaded, require, path.dirname(filename), packed);
  return loaded.exports;
}

/** @returns {Generator<string>} */
function* requests() {
  /** @type {Buffer[]} */
  let parts = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const count = fs.readSync(0, chunk);
    if (count === 0) return;
    parts.push(chunk.subarray(0, count));
    if (chunk[count - 1] !== "\n".charCodeAt(0)) continue;
    yield Buffer.concat(parts).toString();
    parts = [];
  }
}

/**
 * @param {string} filename
 * @returns {void}
 */
function serve(filename) {
  const solc = load(filename);
  const compile = solc.cwrap("solidity_compile", "string", ["number", "number", "number"]);
  const allocate = solc.cwrap("solidity_alloc", "number", ["number"]);
  const reset = solc.cwrap("solidity_reset", null, []);
  for (const request of requests()) {
    // A string argument would go on the compiler's stack, which a large project overflows.
    const size = Buffer.byteLength(request) + 1;
    const input = allocate(size);
    solc.stringToUTF8(request, input, size);
    fs.writeFileSync(1, `${compile(input, 0, 0)}\n`);
    reset();
  }
}

try {
  serve(process.argv[1]);
} catch (error) {
  // Node would quote the line that threw, which may be megabytes long.
  fs.writeFileSync(2, `${error}\n`);
  process.exit(1);
}
