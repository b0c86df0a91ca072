const { LanguageClient } = require('vscode-languageclient/node');

// Both paths are within the open folder, which has Sprig installed.
const server = { command: 'node', args: ['node_modules/sprig-peg/dist/cli.js', 'lsp', 'proto.ts'] };
const client = new LanguageClient('Sprig', server, { documentSelector: [{ language: 'sprig-proto' }] });

exports.activate = () => client.start();
exports.deactivate = () => client.stop();
