// Runs the oracle's module here, and then in a page in Chromium.
// Usage: node wasm.mjs MODULE

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/**
 * What the module says. This function's source is also the page's script.
 * @param {string} base64
 * @returns {string}
 */
function verdict(base64) {
  let message = "";
  const host = { report: (character) => (message += String.fromCodePoint(character)) };
  try {
    const module = new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
    new WebAssembly.Instance(module, { host }).exports.main(0, 0);
    return message;
  } catch (error) {
    return `FAILED: ${message || error}`;
  }
}

const [module, page] = [readFileSync(process.argv[2], "base64"), resolve(`${process.argv[2]}.html`)];
writeFileSync(page, `<script>document.title = (${verdict})("${module}"); document.currentScript.remove();</script>`);
const disabled = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
const flags = ["--headless", "--no-first-run", `--user-data-dir=${page}.profile`, ...disabled, "--dump-dom"];
// Chromium's sandbox refuses to run as root.
if (process.getuid?.() === 0) flags.push("--no-sandbox");
const shown = execFileSync("chromium", [...flags, page], { stdio: "pipe", timeout: 300_000 }).toString();
const [node, chromium] = [verdict(module), shown.match(/<title>(.*)<\/title>/s)?.[1]];
console.log(`Node: ${node}\nChromium: ${chromium}`);
process.exit(/^[1-9]\d* fields passed/.test(node) && chromium === node ? 0 : 1);
