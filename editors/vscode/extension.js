// Starts `workbench lsp` for reaction files, and again whenever its settings change.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start() {
  const settings = vscode.workspace.getConfiguration("reactionWorkbench");
  const command = settings.get("command");
  // Not in the open folder, where Windows would run any `workbench.exe` that came with the files.
  const server = { command, args: ["lsp"], options: { cwd: __dirname } };
  client = new LanguageClient("reactionWorkbench", "Reaction workbench", server, {
    documentSelector: [{ language: "rxn" }],
    initializationOptions: { language: settings.get("language") },
  });
  try {
    await client.start();
  } catch {
    const message = vscode.l10n.t("'{0}' did not start. Give the full path of the workbench program.", command);
    if (await vscode.window.showErrorMessage(message, vscode.l10n.t("Open settings"))) {
      vscode.commands.executeCommand("workbench.action.openSettings", "reactionWorkbench.command");
    }
  }
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

function activate(context) {
  const restart = (change) => change.affectsConfiguration("reactionWorkbench") && deactivate().finally(start);
  context.subscriptions.push(vscode.workspace.onDidChangeConfiguration(restart));
  start();
}

module.exports = { activate, deactivate };
