// Starts tug-lsp for the files of a grammar.

const {workspace} = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

let client;

exports.activate = () => {
  const settings = workspace.getConfiguration('tug');
  client = new LanguageClient('tug', 'tug', {command: settings.get('server')}, {
    documentSelector: ['tug', 'tdl'].map(language => ({scheme: 'file', language})),
    initializationOptions: {grammar: settings.get('grammar')},
    synchronize: {
      fileEvents: workspace.createFileSystemWatcher('**/*.{tug,tdl,mtr,rpp,vpm,tab}'),
    },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
