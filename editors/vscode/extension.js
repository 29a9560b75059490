const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = (context) => {
  const settings = vscode.workspace.getConfiguration('extenso');
  const words = [settings.get('path'), 'lsp', ...settings.get('arguments')];
  // On Windows the launcher is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const [command, ...args] = shell ? words.map((word) => (/\s/.test(word) ? `"${word}"` : word)) : words;
  const files = vscode.workspace.createFileSystemWatcher('**/*.{hopl,hcore,pl,plt,prolog}');
  context.subscriptions.push(files);
  client = new LanguageClient('extenso', 'Extenso', { command, args, options: { shell } }, {
    documentSelector: [{ language: 'extenso' }, { language: 'extenso-core' }],
    synchronize: { fileEvents: files },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
