// Runs a module's `main` with the imports of src/host.rs. Usage: node wasm.mjs MODULE

import { readFileSync } from "node:fs";

const host = {
  /** @type {() => number} */
  seconds: () => performance.now() / 1000,
  /** @type {(start: number, length: number) => void} */
  print_line: (start, length) => console.log(Buffer.from(instance.exports.memory.buffer, start, length).toString()),
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
instance.exports.main(0, 0);
