// Runs the oracle's module here, and then in Chromium, from a page that this script serves.
// Usage: node wasm.mjs MODULE

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Its source is also the page's script.
 * @param {BufferSource} bytes
 * @returns {Promise<string>}
 */
async function verdict(bytes) {
  let [field, message] = [0, ""];
  const host = { report: (character) => (message += String.fromCodePoint(character)) };
  try {
    const { check } = (await WebAssembly.instantiate(bytes, { host })).instance.exports;
    while (check(field)) field += 1;
    return `${field} fields passed`;
  } catch (error) {
    return `field ${field} FAILED: ${message || error}`;
  }
}

/**
 * @param {Buffer} module
 * @returns {Promise<string>}
 */
async function inChromium(module) {
  const page = `<script type="module">${verdict}
    const said = await verdict(await (await fetch("/module")).arrayBuffer());
    fetch("/said/" + encodeURIComponent(said));</script>`;
  const server = createServer(({ url }, response) => {
    if (url.startsWith("/said/")) server.emit("said", decodeURIComponent(url.slice("/said/".length)));
    response.setHeader("content-type", url === "/module" ? "application/wasm" : "text/html");
    response.end(url === "/module" ? module : page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const profile = mkdtempSync(join(tmpdir(), "primefold-"));
  const disabled = ["gpu", "quic", "background-networking", "component-update", "sync"];
  const flags = ["--headless", "--no-first-run", `--user-data-dir=${profile}`, ...disabled.map((name) => `--disable-${name}`)];
  // Chromium's sandbox refuses to run as root.
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const browser = spawn("chromium", [...flags, `http://127.0.0.1:${server.address().port}/`], { stdio: "ignore", timeout: 300_000 });
  const ended = once(browser, "exit").then(() => ["Chromium ended with no answer"]);
  const [said] = await Promise.race([once(server, "said"), ended]);
  browser.kill();
  await ended;
  rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  return said;
}

const module = readFileSync(process.argv[2]);
const [node, chromium] = [await verdict(module), await inChromium(module)];
console.log(`Node: ${node}\nChromium: ${chromium}`);
process.exit(/^[1-9]\d* fields passed$/.test(node) && chromium === node ? 0 : 1);
