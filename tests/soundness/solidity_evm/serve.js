// Serves player.py, since solc and the EVM take longer to start than a contract takes to try.
// `{ file, buildInfo }` compiles, and `{ scenario }` plays on what was compiled last.
import { writeFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { buildInfoOf, compile } from "./compiler.js";
import { play } from "./scenario.js";

/** @type {import("./compiler.js").Build | undefined} */
let build;

/** @param {{ file?: string, buildInfo?: string, scenario?: any }} request */
async function answer({ file, buildInfo, scenario }) {
  if (file) {
    build = undefined;
    build = compile(file);
  }
  if (!build) throw new Error("nothing has been compiled");
  if (buildInfo) writeFileSync(buildInfo, JSON.stringify(buildInfoOf(build)));
  return scenario ? play(build, scenario) : {};
}

for await (const line of createInterface({ input: process.stdin })) {
  const reply = await answer(JSON.parse(line)).catch((error) => ({ error: error.message }));
  console.log(JSON.stringify(reply));
}
