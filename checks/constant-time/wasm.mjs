// Rewrites the harness's module so that it hashes every condition, address and operand of a division,
// and runs it on each secret. A `select` counts as a branch, since an engine may make it one.
// Usage: answers | node wasm.mjs MODULE

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const NOTES = `
  (global $hash (export "hash") (mut i64) (i64.const 0))
  (global $i32 (mut i32) (i32.const 0)) (global $third (mut i32) (i32.const 0))
  (global $i64 (mut i64) (i64.const 0))
  (func $note_i64 (param i64) (result i64)
    (global.set $hash (i64.mul (i64.const 0x9e3779b97f4a7c15)
      (i64.add (i64.rotl (global.get $hash) (i64.const 23)) (i64.add (local.get 0) (i64.const 1)))))
    (local.get 0))
  (func $note_i32 (param i32) (result i32)
    (i32.wrap_i64 (call $note_i64 (i64.extend_i32_u (local.get 0)))))
  (func $note_condition (param i32) (result i32)
    (call $note_i32 (i32.ne (local.get 0) (i32.const 0))))`;

/**
 * The code that notes what an instruction's time may depend on, and leaves the stack as it was.
 * @param {string} name
 * @returns {string}
 */
function notes(name) {
  const type = name.slice(0, 3);
  /** @type {(top: string, code: string) => string} */
  const under = (top, code) => `global.set $${top} ${code} global.get $${top}`;
  if (/^(br_if|if|select)$/.test(name)) return "call $note_condition";
  if (/^(br_table|call_indirect)$|\.load/.test(name)) return "call $note_i32";
  if (/\.store/.test(name)) return under(type, "call $note_i32");
  if (/\.(div|rem)/.test(name)) return `call $note_${type} ${under(type, `call $note_${type}`)}`;
  if (name === "memory.fill") return `call $note_i32 ${under("third", under("i32", "call $note_i32"))}`;
  if (name === "memory.copy") {
    return `call $note_i32 ${under("third", `call $note_i32 ${under("i32", "call $note_i32")}`)}`;
  }
  return "";
}

const options = { maxBuffer: 1 << 30 };
const text = execFileSync("wasm2wat", ["--no-debug-names", process.argv[2]], options).toString();
const traced = text.replace(/^ {4,}([a-z][\w.]*)/gm, (_, name) => `${notes(name)} ${name}`).replace(/\)\s*$/, () => `${NOTES})`);
const module = execFileSync("wat2wasm", ["-", "--output=-"], { ...options, input: traced });
const { exports } = (await WebAssembly.instantiate(module)).instance;
const secret = exports.memory.grow(1) * 65536;

const answers = readFileSync(0, "utf8").split("\n").filter(Boolean);
const failures = [];
for (const line of answers) {
  const [index, operation, name, ...digests] = line.split("\t");
  const hashes = new Set();
  digests.forEach((digest, which) => {
    exports.make_secret(which, secret);
    exports.hash.value = 0n;
    if (exports.run(Number(index), Number(operation), secret) >>> 0 !== Number(digest)) failures.push(`${name}: WRONG`);
    hashes.add(exports.hash.value);
  });
  // The first case is the leaky control.
  if (hashes.size > 1 !== (index === "0")) failures.push(`${name}: ${index === "0" ? "NOT CAUGHT" : "LEAKS"}`);
}
console.log([`${answers.length} operations, ${failures.length} failures`, ...failures].join("\n"));
process.exit(answers.length > 0 && failures.length === 0 ? 0 : 1);
