#!/usr/bin/env node
// Plays one scenario or witness on the EVM, and prints what `germctl run --format json` should.
import { readFileSync } from "node:fs";
import process from "node:process";
import { compile } from "./compiler.js";
import { play } from "./scenario.js";

const [file, scenario, ...excess] = process.argv.slice(2);
try {
  if (!scenario || excess.length > 0) throw new Error("usage: play.js FILE.sol SCENARIO.json");
  const report = await play(compile(file), JSON.parse(readFileSync(scenario, "utf8")));
  console.log(JSON.stringify(report, null, 1));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
