// What scripts/setup.sh does about tools that are too old. The tools here are stand-ins that only state a version.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratch } from "../browser/support.js";

/** Runs `command` after scripts/setup.sh, with `programs` (name to shell code) in place of the real ones. */
function run(command, programs) {
  const folder = scratch();
  for (const [name, code] of Object.entries({ cc: "", ...programs })) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${code}\n`, { mode: 0o755 });
  }
  const env = { PATH: `${folder}:/usr/bin:/bin`, HOME: folder, POLYPATH_TOOLS: join(folder, "tools") };
  return spawnSync("bash", ["-c", `source scripts/setup.sh; ${command}`], { env, encoding: "utf8" });
}

test("a new enough cargo and Node pass without a word", () => {
  for (const [cargo, node] of [["1.95.0", "20.9.0"], ["1.100.1", "22.1.0"]]) {
    const { status, stderr } = run("need_rust; need_node", { cargo: `echo cargo ${cargo}`, node: `echo v${node}`, npm: "exit 1" });
    assert.deepEqual([status, stderr], [0, ""]);
  }
});

test("an old cargo is replaced by rustup's, or else explained", () => {
  const cargo = "echo cargo 1.63.0";
  const refused = run("need_rust", { cargo, rustup: "exit 1" });
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /needs Rust 1\.95\.0 or later, and .*cargo is 1\.63\.0.*could not install/s);

  const rustup = `case $1 in
    run) exit 1 ;;
    toolchain) mkdir "$HOME/new"; printf '#!/bin/sh\\necho cargo %s' "$3" >"$HOME/new/cargo"; chmod +x "$HOME/new/cargo" ;;
    which) echo "$HOME/new/cargo" ;;
  esac`;
  assert.equal(run("need_rust; cargo --version", { cargo, rustup }).stdout, "cargo 1.95.0\n");
});

test("an old Node is replaced by one from npm, or else explained", () => {
  const node = "echo v18.20.4";
  const refused = run("need_node", { node, npm: "exit 1" });
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /Node 18\.20\.4 is older.*Please install Node 20/s);

  const npm = `bin=$3/node_modules/.bin; mkdir -p "$bin"; printf '#!/bin/sh\\necho v22.0.0' >"$bin/node"; chmod +x "$bin/node"`;
  assert.equal(run("need_node; node --version", { node, npm }).stdout, "v22.0.0\n");
});

test("the scripts ask for the Rust and the wasm-bindgen that Cargo.toml does", () => {
  const manifest = readFileSync("Cargo.toml", "utf8");
  const [rust, bindgen] = run("echo $RUST_VERSION $WASM_BINDGEN_VERSION", {}).stdout.trim().split(" ");
  assert.equal(`${manifest.match(/rust-version = "(.*)"/)[1]}.0`, rust);
  assert.equal(manifest.match(/wasm-bindgen = \{ version = "=([\d.]+)"/)[1], bindgen);
});
