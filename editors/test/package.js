// Packages the extension, and looks at what the .vsix holds.

const assert = require("node:assert/strict");
const { execSync } = require("node:child_process");
const path = require("node:path");
const { test } = require("node:test");
const { main, contributes } = require("../package.json");

test("the .vsix has the files that the manifest names, and the client library", () => {
  const run = (command) => execSync(command, { cwd: path.join(__dirname, ".."), encoding: "utf8", stdio: "pipe" });
  run("npm run package");
  const packed = run("unzip -Z1 lrgen.vsix").split("\n");
  const libraries = ["vscode-languageclient/node.js", "vscode-languageserver-protocol/package.json", "vscode-jsonrpc/package.json"];
  const wanted = [main, contributes.languages[0].configuration, contributes.grammars[0].path, ...libraries.map((it) => `node_modules/${it}`)];
  for (const file of wanted) assert.ok(packed.includes(path.posix.join("extension", file)), `${file} is missing`);
  assert.deepEqual(packed.filter((it) => /tm-grammars|vsce|extension\/test/.test(it)), []);
});
