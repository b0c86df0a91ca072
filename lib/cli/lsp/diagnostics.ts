// A document's errors and warnings, and the quick fix of each syntax error.
import { type CodeAction, type CodeActionParams, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { ParseError } from '../../index.js';
import { type Problem, problemOfWarning, problemsOf } from '../evaluator/problems.js';
import { describeFix, type Fix } from '../output/fixes.js';
import type { OpenFile } from './open-file.js';

const MAX_DIAGNOSTICS = 1000;

export function diagnostics(file: OpenFile): Diagnostic[] {
  const problems = [...file.doc.errors.flatMap(problemsOf), ...file.doc.warnings.map(problemOfWarning)];
  const omitted = problems.splice(MAX_DIAGNOSTICS);
  if (omitted.length > 0) problems.push({ ...omitted[0], message: `${omitted.length} more problems are not listed` });
  return problems.map((problem) => diagnosticOf(file, problem));
}

function diagnosticOf(file: OpenFile, { severity, kind, message, range: [from, to] = [0, 0] }: Problem): Diagnostic {
  // A syntax error has only one character, which is too little to see.
  const word = kind === 'ParseError' && to > from ? /^\p{ID_Continue}+/u.exec(file.text.slice(from, from + 100)) : null;
  const level = severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return {
    range: file.range(from, Math.max(to, from + (word?.[0].length ?? 0))),
    severity: level,
    source: 'sprig',
    message,
  };
}

/** The fixes of the errors on the lines asked about, and of those that change these lines. */
export function fixes(file: OpenFile, { range, context }: CodeActionParams): CodeAction[] {
  if (context.only && !context.only.includes('quickfix')) return [];
  const action = (title: string, fix: Fix): CodeAction => ({
    title,
    kind: 'quickfix',
    edit: { changes: { [file.uri]: fix.map(({ span, text }) => ({ range: file.rangeOf(span), newText: text })) } },
  });
  const repairs = file.doc.errors.flatMap((error) => {
    const fix = error instanceof ParseError ? error.fix : undefined;
    return fix?.length ? [{ fix, diagnostic: diagnosticOf(file, problemsOf(error)[0]) }] : [];
  });
  const near = repairs.filter(({ fix, diagnostic }) =>
    [diagnostic.range, ...fix.map(({ span }) => file.rangeOf(span))].some(
      ({ start, end }) => start.line <= range.end.line && end.line >= range.start.line,
    ),
  );
  const actions = near.map(
    ({ fix, diagnostic }): CodeAction => ({
      ...action(titleOf(file, fix, diagnostic.range.start.line), fix),
      diagnostics: [diagnostic],
      isPreferred: true,
    }),
  );
  if (near.length > 0 && repairs.length > 1) {
    actions.push(
      action(
        `Fix all ${repairs.length} syntax errors`,
        repairs.flatMap(({ fix }) => fix),
      ),
    );
  }
  return actions;
}

const titleOf = (file: OpenFile, fix: Fix, errorLine: number): string =>
  describeFix(fix, file.text, errorLine + 1, ({ span }) => file.rangeOf(span).start.line + 1).replace(/^./, (first) =>
    first.toUpperCase(),
  );
