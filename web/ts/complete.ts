// Offers the names that the text declares. Tab takes one; Enter always starts a line, whatever is on offer.
import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  startCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";

/** The words that a text can use, each with what it is. */
export type Vocabulary = (text: string) => [name: string, detail: string][];

/** Reading a longer text holds up the typing, so its names come only with Ctrl+Space. */
const READ_UNASKED = 50_000;
const FEWEST_LETTERS = 2;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_'′]*/u;
const PROSE = /[#"“]/;

function offer(context: CompletionContext, vocabulary: Vocabulary): CompletionResult | null {
  const { state, pos, explicit } = context;
  const typed = context.matchBefore(WORD)?.text ?? "";
  if (!explicit && (typed.length < FEWEST_LETTERS || state.doc.length > READ_UNASKED)) return null;
  if (PROSE.test(state.sliceDoc(state.doc.lineAt(pos).from, pos))) return null;
  const names = vocabulary(state.doc.toString());
  const options = names
    .filter(([name]) => name.startsWith(typed) && name !== typed)
    .map(([label, detail]) => ({ label, detail }));
  // Narrowed at once as the word grows: while a list waits for its successor, Tab would leave the editor.
  return { from: pos - typed.length, options, update: (_result, _from, _to, later) => offer(later, () => names) };
}

export function completion(vocabulary: Vocabulary): Extension {
  return [
    autocompletion({
      override: [(context) => offer(context, vocabulary)],
      defaultKeymap: false,
      icons: false,
      interactionDelay: 0,
    }),
    Prec.highest(
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "Ctrl-Space", run: startCompletion },
        { key: "Escape", run: closeCompletion },
        { key: "ArrowDown", run: moveCompletionSelection(true) },
        { key: "ArrowUp", run: moveCompletionSelection(false) },
      ]),
    ),
  ];
}
