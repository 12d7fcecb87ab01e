// What the page marks in the text: the errors, the lines in conflict, the lit line, and the rows' buttons.
import {
  type EditorState,
  type Extension,
  type Range,
  RangeSet,
  type RangeValue,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter } from "@codemirror/view";

/** Lines and columns count from 1, in characters. */
export interface Marks {
  errors: { line: number; column: number; length: number }[];
  conflicts: number[];
  lit?: number;
  leaderRows: number[];
  followerRows: number[];
  /** For each follower, the names that have its colour. */
  followers: string[][];
}

export const setMarks = StateEffect.define<Marks>();

/** The offset in the document of a place that is counted in characters, not in UTF-16 units. */
export function offsetOf(doc: Text, line: number, column: number): number {
  const { from, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  let offset = 0;
  for (let count = 1; count < column && offset < text.length; count++) {
    offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  }
  return from + offset;
}

function decorate(doc: Text, { errors, conflicts, lit }: Marks): Range<Decoration>[] {
  const line = (number: number, name: string): Range<Decoration> =>
    Decoration.line({ class: name }).range(offsetOf(doc, number, 1));
  const marks = conflicts.map((number) => line(number, "line-conflict"));
  if (lit) marks.push(line(lit, "line-lit"));
  for (const error of errors) {
    const from = offsetOf(doc, error.line, error.column);
    const to = offsetOf(doc, error.line, error.column + Math.max(error.length, 1));
    marks.push(line(error.line, "line-error"));
    if (from < to) marks.push(Decoration.mark({ class: "token-error" }).range(from, to));
  }
  return marks;
}

class MoveButton extends GutterMarker {
  readonly level: string;

  constructor(level: string) {
    super();
    this.level = level;
  }

  override toDOM(): Node {
    const button = document.createElement("span");
    button.className = "move-row";
    button.title = `Move this row to the ${this.level}`;
    button.textContent = "⇅";
    return button;
  }
}

const TO_LEADER = new MoveButton("leader");
const TO_FOLLOWER = new MoveButton("follower");

function buttons(doc: Text, { leaderRows, followerRows }: Marks): Range<GutterMarker>[] {
  return [
    ...leaderRows.map((line) => TO_FOLLOWER.range(offsetOf(doc, line, 1))),
    ...followerRows.map((line) => TO_LEADER.range(offsetOf(doc, line, 1))),
  ];
}

/** Ranges that are made from the latest marks, and follow the text until the next ones come. */
function rangesFrom<T extends RangeValue>(
  make: (doc: Text, marks: Marks) => Range<T>[],
): StateField<RangeSet<T>> {
  return StateField.define<RangeSet<T>>({
    create: () => RangeSet.empty,
    update(ranges, { effects, changes, newDoc }) {
      const marks = effects.find((effect) => effect.is(setMarks))?.value;
      return marks ? RangeSet.of<T>(make(newDoc, marks), true) : ranges.map(changes);
    },
  });
}

const decorations = rangesFrom(decorate);
const moveButtons = rangesFrom(buttons);

/** Whether the text already bears these marks. */
export function hasMarks(state: EditorState, marks: Marks): boolean {
  const has = <T extends RangeValue>(set: RangeSet<T>, wanted: Range<T>[]): boolean => {
    const cursor = set.iter();
    const isNext = ({ from, to, value }: Range<T>): boolean => {
      const is = cursor.from === from && cursor.to === to && (cursor.value === value || cursor.value?.eq(value));
      cursor.next();
      return Boolean(is);
    };
    return set.size === wanted.length && wanted.sort((one, other) => one.from - other.from).every(isNext);
  };
  const { doc } = state;
  return has(state.field(decorations), decorate(doc, marks)) && has(state.field(moveButtons), buttons(doc, marks));
}

export function marking(onMove: (line: number) => void): Extension {
  return [
    decorations,
    EditorView.decorations.from(decorations),
    moveButtons,
    gutter({
      class: "move-gutter",
      side: "after",
      markers: (view) => view.state.field(moveButtons),
      domEventHandlers: {
        click(view, block, event): boolean {
          const hit = (event.target as Element).closest(".move-row") !== null;
          if (hit) onMove(view.state.doc.lineAt(block.from).number);
          return hit;
        },
      },
    }),
  ];
}
