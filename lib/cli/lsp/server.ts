// The language server's own process: it keeps the open files, and puts each request to the evaluator.
import {
  type CancellationToken,
  createConnection,
  DiagnosticSeverity,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Reply } from '../evaluator/messages.js';
import type { Supervisor } from '../evaluator/supervisor.js';
import type { Answer, Topic } from './answers.js';
import { LEGEND } from './semantic-tokens.js';

/** One version of an open file. */
interface Version {
  readonly text: string;
  /** Aborted once the text or the grammar has changed, which drops all work for this version. */
  readonly outdated: AbortController;
  /** Whether the grammar gave an answer for it. If not, no other request waits for it to fail again. */
  readonly isDiagnosed: Promise<boolean>;
}

const START = { line: 0, character: 0 };

export function serveEditor(supervisor: Supervisor): void {
  const connection = createConnection(process.stdin, process.stdout);
  const files = new TextDocuments(TextDocument);
  const versions = new Map<string, Version>();
  let refreshesTokens = false;

  function diagnose(file: TextDocument): void {
    const { uri, version } = file;
    const text = file.getText();
    const outdated = new AbortController();
    versions.get(uri)?.outdated.abort();
    const isDiagnosed = supervisor.ask('diagnostics', { uri, text }, outdated.signal).then((reply) => {
      const diagnostics =
        reply.failure === undefined
          ? (reply.answer as Answer<'diagnostics'>)
          : [
              {
                range: { start: START, end: START },
                severity: DiagnosticSeverity.Error,
                source: 'sprig',
                message: reply.failure,
              },
            ];
      if (!outdated.signal.aborted) void connection.sendDiagnostics({ uri, version, diagnostics });
      return reply.failure === undefined;
    });
    versions.set(uri, { text, outdated, isDiagnosed });
  }

  const forward =
    <T extends Topic>(topic: T) =>
    async (params: { textDocument: { uri: string } }, cancellation: CancellationToken): Promise<Answer<T>> => {
      const { uri } = params.textDocument;
      const version = versions.get(uri);
      let reply: Reply = { answer: null };
      if (version && (await version.isDiagnosed) && !cancellation.isCancellationRequested) {
        reply = await supervisor.ask(topic, { uri, text: version.text, params }, version.outdated.signal);
      }
      if (cancellation.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
      if (version?.outdated.signal.aborted)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
      if (reply.failure !== undefined) throw new ResponseError(LSPErrorCodes.RequestFailed, reply.failure);
      return (reply.answer ?? null) as Answer<T>;
    };

  connection.onInitialize(({ capabilities: { workspace, textDocument } }) => {
    refreshesTokens = workspace?.semanticTokens?.refreshSupport === true;
    return {
      serverInfo: { name: 'sprig' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        codeActionProvider: { codeActionKinds: ['quickfix'] },
        semanticTokensProvider: { legend: LEGEND, full: true },
        completionProvider: {},
        foldingRangeProvider: true,
        selectionRangeProvider: true,
        documentSymbolProvider: true,
        definitionProvider: true,
        referencesProvider: true,
        hoverProvider: true,
        renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
      },
    };
  });
  connection.onCodeAction(forward('fixes'));
  connection.languages.semanticTokens.on(forward('tokens'));
  connection.onCompletion(forward('completions'));
  connection.onFoldingRanges(forward('folds'));
  connection.onSelectionRanges(forward('selections'));
  connection.onDocumentSymbol(forward('outline'));
  connection.onDefinition(forward('definition'));
  connection.onReferences(forward('references'));
  connection.onHover(forward('hover'));
  connection.onPrepareRename(forward('renamable'));
  connection.onRenameRequest(forward('rename'));

  files.onDidChangeContent(({ document }) => diagnose(document));
  files.onDidClose(({ document: { uri } }) => {
    versions.get(uri)?.outdated.abort();
    versions.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  supervisor.listeners.add(() => {
    for (const file of files.all()) diagnose(file);
    if (refreshesTokens) Promise.resolve(connection.languages.semanticTokens.refresh()).catch(() => undefined);
  });
  files.listen(connection);
  connection.listen();
}
