// Colours the visible text as the parser, which is in Rust, reads it.
import { type EditorState, type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

/** Its start and end in UTF-16 units, and what it is. */
export type Token = [from: number, to: number, kind: string];

export type Tokenizer = (text: string) => Token[];

/** Of a longer text, only the part in view is read, so that typing stays quick. */
const READ_WHOLE = 10_000;
const FOLLOWER_COLOURS = 4;
const BLOCK = /^(leader|follower)$/i;
const NOTE = /^\s*note\b/i;

export const setFollowers = StateEffect.define<string[][]>();

/** For each follower, the names that have its colour. */
const followers = StateField.define<string[][]>({
  create: () => [],
  update: (names, { effects }) => effects.find((effect) => effect.is(setFollowers))?.value ?? names,
});

export function hasFollowers(state: EditorState, names: string[][]): boolean {
  return JSON.stringify(state.field(followers)) === JSON.stringify(names);
}

function classOf(kind: string, text: string, named: string[][]): string {
  if (kind === "keyword" && BLOCK.test(text)) return `token-block token-${text.toLowerCase()}`;
  const follower = kind === "follower" || kind === "label" ? named.findIndex((names) => names.includes(text)) : -1;
  return follower > 0 || (follower === 0 && kind === "label") ? `follower-${follower % FOLLOWER_COLOURS}` : `token-${kind}`;
}

function tokensOf({ state: { doc }, visibleRanges }: EditorView, tokenize: Tokenizer): Token[] {
  const parts = doc.length <= READ_WHOLE ? [{ from: 0, to: doc.length }] : visibleRanges;
  return parts.flatMap(({ from, to }) =>
    tokenize(doc.sliceString(from, to)).map(([start, end, kind]): Token => [from + start, from + end, kind]),
  );
}

function decorate({ state, visibleRanges, hasFocus }: EditorView, tokens: Token[]): DecorationSet {
  const marks: Range<Decoration>[] = tokens
    .filter(([from, to]) => from < to)
    .map(([from, to, kind]) =>
      Decoration.mark({ class: classOf(kind, state.sliceDoc(from, to), state.field(followers)) }).range(from, to),
    );
  for (const { from, to } of visibleRanges) {
    for (let at = from; at <= to; ) {
      const line = state.doc.lineAt(at);
      const edited = hasFocus && state.selection.main.to >= line.from && state.selection.main.from <= line.to;
      // Notes are shown in full beside the editor, so here they take one line each.
      if (NOTE.test(line.text) && !edited) marks.push(Decoration.line({ class: "line-folded" }).range(line.from));
      at = line.to + 1;
    }
  }
  return Decoration.set(marks, true);
}

export function highlighting(tokenize: Tokenizer): Extension {
  const plugin = ViewPlugin.define(
    (view) => {
      let tokens = tokensOf(view, tokenize);
      return {
        decorations: decorate(view, tokens),
        update(update: ViewUpdate): void {
          const moved = update.docChanged || update.viewportChanged;
          const renamed = update.startState.field(followers) !== update.state.field(followers);
          if (moved) tokens = tokensOf(view, tokenize);
          if (moved || renamed || update.selectionSet || update.focusChanged) this.decorations = decorate(view, tokens);
        },
      };
    },
    { decorations: ({ decorations }) => decorations },
  );
  return [followers, plugin];
}
