// Starts `lrgen lsp` for .g files.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start() {
  const command = vscode.workspace.getConfiguration("lrgen").get("path") || "lrgen";
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "lrgen" }));
  client = new LanguageClient("lrgen", "lrgen", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot run "${command} lsp". Install lrgen, or give its path in the setting lrgen.path.`);
  }
}

async function deactivate() {
  if (client?.isRunning()) await client.dispose();
}

async function restart() {
  await deactivate();
  await start();
}

async function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand("lrgen.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("lrgen.path") && restart()),
  );
  await start();
}

module.exports = { activate, deactivate };
