// Lets an editor, for which a carriage return is an ordinary character, type and pass over CRLF as one line end.
import { EditorSelection, EditorState, type Extension } from '@codemirror/state';
import { type Command, keymap } from '@codemirror/view';

/** While `isOn` holds, Enter types CRLF, Backspace deletes it whole, and the cursor never stands inside one. */
export function crlf(isOn: () => boolean): Extension {
  const newLine: Command = (view) => {
    if (isOn()) view.dispatch(view.state.replaceSelection('\r\n'), { userEvent: 'input', scrollIntoView: true });
    return isOn();
  };
  const joinLines: Command = (view) => {
    const { empty, head } = view.state.selection.main;
    if (!isOn() || !empty || head < 2 || view.state.sliceDoc(head - 2, head) !== '\r\n') return false;
    view.dispatch({ changes: { from: head - 2, to: head }, userEvent: 'delete.backward' });
    return true;
  };
  const stepOver = EditorState.transactionFilter.of((transaction) => {
    const { empty, head } = transaction.newSelection.main;
    if (!isOn() || !empty || head === 0 || transaction.newDoc.sliceString(head - 1, head + 1) !== '\r\n')
      return transaction;
    const isForward =
      transaction.startState.selection.main.head === head - 1 && !transaction.isUserEvent('select.pointer');
    return [transaction, { selection: EditorSelection.cursor(isForward ? head + 1 : head - 1), sequential: true }];
  });
  // End would look like a step to the right.
  const toLineEnd: Command = (view) => {
    const { to, text } = view.state.doc.lineAt(view.state.selection.main.head);
    if (!isOn() || !text.endsWith('\r')) return false;
    view.dispatch({ selection: { anchor: to - 1 }, scrollIntoView: true });
    return true;
  };
  return [
    stepOver,
    keymap.of([
      { key: 'Enter', run: newLine },
      { key: 'Backspace', run: joinLines },
      { key: 'End', run: toLineEnd },
    ]),
  ];
}
