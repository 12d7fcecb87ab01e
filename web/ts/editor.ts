// The model's editor. It owns the text's undo history, also for changes that sliders and drags make.
import {
  history,
  historyKeymap,
  insertNewlineKeepIndent,
  isolateHistory,
  redo,
  standardKeymap,
  toggleLineComment,
  undo,
} from "@codemirror/commands";
import { Annotation, type ChangeSpec, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";

import { completion, type Vocabulary } from "./complete.ts";
import { hasFollowers, highlighting, setFollowers, type Tokenizer } from "./highlight.ts";
import { hasMarks, type Marks, marking, offsetOf, setMarks } from "./marks.ts";

/** A line of 0 means none. */
type LineEvent = "cursor" | "hover" | "move";

/** Up to this length every keystroke is passed on; longer texts wait for a pause. */
const SHORT_TEXT = 4000;

/** In milliseconds. Reading a huge text holds the page up, so it waits for a longer pause. */
function typingPause(length: number): number {
  return Math.min(300 + length / 2000, 2000);
}

/** In milliseconds. Showing a slider's or a drag's text costs as much as the picture, which should come first. */
const REWRITE_DELAY = 80;

/** Marks a change that the page made, with whether it continues the one before. */
const rewritten = Annotation.define<boolean>();

/** The one span in which two texts differ, so that the cursor and the scroll position stay. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  readonly #onText: (text: string) => void;
  readonly #onLine: (event: LineEvent, line: number) => void;
  #pause: number | undefined;
  #gesture = { id: -1, time: 0 };
  /** The page's latest change, while it waits to be shown. */
  #owed: { text: string; gesture: number; marks?: Marks; timer: number } | undefined;

  constructor(
    parent: HTMLElement,
    readOnly: boolean,
    onText: (text: string) => void,
    onLine: (event: LineEvent, line: number) => void,
    tokenize: Tokenizer,
    vocabulary: Vocabulary,
  ) {
    this.#onText = onText;
    this.#onLine = onLine;
    this.#extensions = [
      history({ joinToEvent: (change, adjacent) => change.annotation(rewritten) ?? adjacent }),
      keymap.of([
        { key: "Enter", run: insertNewlineKeepIndent },
        { key: "Mod-/", run: toggleLineComment },
        ...standardKeymap,
        ...historyKeymap,
      ]),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
      lineNumbers(),
      highlighting(tokenize),
      completion(vocabulary),
      marking((line) => onLine("move", line)),
      EditorState.readOnly.of(readOnly),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Model", tabindex: "0" }),
      EditorView.updateListener.of((update) => this.#updated(update)),
      // A dropped file is opened by the page, which knows its encoding.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    ];
    this.#view = new EditorView({ parent });
    for (const name of ["focusin", "pointerup", "change"]) addEventListener(name, () => this.#catchUp(), true);
    this.#followPointer();
  }

  /** Passes on what was typed since the last pause. */
  flush(): void {
    if (this.#pause !== undefined) this.#passOn();
  }

  /** Starts a new document, with no history. */
  open(text: string): void {
    this.#catchUp();
    this.#forgetPause();
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    // The title, the notes and the sliders show beside the editor, so where room is short their lines give way.
    const preamble = /^(?:(?:title .*|note .*|param .* in .*)?\n)*/.exec(this.#view.state.sliceDoc(0, SHORT_TEXT))![0].length;
    this.#view.requestMeasure({
      read: (view) => view.lineBlockAt(Math.min(preamble, view.state.doc.length)).top,
      write: (top, view) => void (view.scrollDOM.scrollTop = top && top + view.documentPadding.top),
    });
  }

  /** Takes the page's change. All changes of one gesture make one step of undo. */
  rewrite(text: string, gesture: number): void {
    if (this.#owed?.gesture !== gesture) this.#catchUp();
    this.#owed = { text, gesture, timer: this.#owed?.timer ?? window.setTimeout(() => this.#catchUp(), REWRITE_DELAY) };
    // Only a gesture under way waits, and keys must never reach an older text.
    if (gesture !== this.#gesture.id || this.#view.dom.contains(document.activeElement)) this.#catchUp();
  }

  mark(marks: Marks): void {
    if (this.#owed) return void (this.#owed.marks = marks);
    // While typing waits for its pause, the marks are those of an older text.
    if (this.#pause !== undefined) return;
    // Most edits change no mark, and an update of the view would hold up the picture.
    if (hasMarks(this.#view.state, marks) && hasFollowers(this.#view.state, marks.followers)) return;
    this.#view.dispatch({ effects: [setMarks.of(marks), setFollowers.of(marks.followers)] });
  }

  reveal(line: number, column: number): void {
    this.#catchUp();
    this.#view.dispatch({ selection: { anchor: offsetOf(this.#view.state.doc, line, column) }, scrollIntoView: true });
    this.#view.focus();
  }

  undo(): void {
    this.#catchUp();
    undo(this.#view);
  }

  redo(): void {
    this.#catchUp();
    redo(this.#view);
  }

  #catchUp(): void {
    if (!this.#owed) return;
    const { text, gesture, marks, timer } = this.#owed;
    this.#owed = undefined;
    clearTimeout(timer);
    this.#write(text, gesture);
    if (marks) this.mark(marks);
  }

  #write(text: string, gesture: number): void {
    const [before, after] = [this.#view.state.doc.toString(), text.replace(/\r\n?/g, "\n")];
    if (before === after) return;
    const continues = gesture === this.#gesture.id;
    if (!continues) this.#gesture = { id: gesture, time: Date.now() };
    // The history joins only changes that are close in time, so they all bear the time of the first.
    const annotations = [rewritten.of(continues), Transaction.time.of(this.#gesture.time)];
    this.#view.dispatch({
      changes: difference(before, after),
      annotations: continues ? annotations : [...annotations, isolateHistory.of("before")],
    });
  }

  #updated({ state, docChanged, selectionSet, focusChanged, transactions, view }: ViewUpdate): void {
    if (docChanged && transactions.some((change) => change.docChanged && change.annotation(rewritten) === undefined)) {
      this.#gesture.id = -1;
      this.#forgetPause();
      if (state.doc.length <= SHORT_TEXT) this.#passOn();
      else this.#pause = window.setTimeout(() => this.#passOn(), typingPause(state.doc.length));
    }
    if (focusChanged && this.#pause !== undefined) this.#passOn();
    if (view.hasFocus && (selectionSet || focusChanged || docChanged)) {
      this.#onLine("cursor", state.doc.lineAt(state.selection.main.head).number);
    }
  }

  #passOn(): void {
    this.#forgetPause();
    this.#onText(this.#view.state.doc.toString());
  }

  #forgetPause(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
  }

  #followPointer(): void {
    const view = this.#view;
    let hovered = 0;
    const hover = (line: number): void => {
      if (line !== hovered) this.#onLine("hover", (hovered = line));
    };
    view.dom.addEventListener("mousemove", ({ clientY }) => {
      const height = clientY - view.documentTop;
      const block = view.lineBlockAtHeight(height);
      hover(height > block.bottom ? 0 : view.state.doc.lineAt(block.from).number);
    });
    view.dom.addEventListener("mouseleave", () => hover(0));
  }
}
