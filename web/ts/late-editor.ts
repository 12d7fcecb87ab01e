// The editor's script is a sixth of the site, and the first picture does not wait for it. Until it is in,
// the text is shown plain, and what the page asks of the editor is kept for it.
import type { Editor as Real } from "./editor.ts";

/** A slow first solve holds the editor back no longer than this. */
const PATIENCE_MS = 1500;
/** More than fill the panel; laying out all of a huge text would take seconds. */
const SHOWN_CHARACTERS = 10_000;

function afterFirstPicture(main: HTMLElement): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (main.dataset.state === "working") return;
      observer.disconnect();
      // A task after the next frame runs once that frame is painted.
      requestAnimationFrame(() => setTimeout(resolve));
    };
    const observer = new MutationObserver(check);
    observer.observe(main, { attributeFilter: ["data-state"] });
    setTimeout(resolve, PATIENCE_MS);
    check();
  });
}

function load(): Promise<typeof import("./editor.ts")> {
  // The build gives the file a name of its own for each version.
  const name = document.querySelector<HTMLMetaElement>('meta[name="inducible-editor"]')!.content;
  return import(new URL(name, document.baseURI).href);
}

export class Editor implements Pick<Real, keyof Real> {
  #real: Real | undefined;
  #waiting: ((editor: Real) => void)[] = [];
  readonly #standIn = document.createElement("pre");

  constructor(...setup: ConstructorParameters<typeof Real>) {
    const [parent] = setup;
    this.#standIn.className = "editor-stand-in";
    parent.append(this.#standIn);
    // Now, so that it comes before the listener that saves the work.
    addEventListener("beforeunload", () => this.flush());
    // A phone closes a page that is out of sight without another word.
    document.addEventListener("visibilitychange", () => this.flush());
    afterFirstPicture(parent.closest("main")!)
      .then(load)
      .then(
        (module) => {
          this.#standIn.remove();
          this.#real = new module.Editor(...setup);
          for (const call of this.#waiting.splice(0)) call(this.#real);
        },
        () => {
          const alert = Object.assign(document.createElement("p"), { className: "parse-error", role: "alert" });
          alert.textContent = "The editor could not be loaded. Reload the page to try again.";
          parent.prepend(alert);
        },
      );
  }

  flush(): void {
    this.#real?.flush();
  }

  open(text: string): void {
    this.#waiting = [];
    this.#call((editor) => editor.open(text), text);
  }

  rewrite(text: string, gesture: number): void {
    this.#call((editor) => editor.rewrite(text, gesture), text);
  }

  mark(...marks: Parameters<Real["mark"]>): void {
    this.#call((editor) => editor.mark(...marks));
  }

  reveal(line: number, column: number): void {
    this.#call((editor) => editor.reveal(line, column));
  }

  undo(): void {
    this.#call((editor) => editor.undo());
  }

  redo(): void {
    this.#call((editor) => editor.redo());
  }

  #call(call: (editor: Real) => void, newText?: string): void {
    if (this.#real) return call(this.#real);
    this.#waiting.push(call);
    if (newText !== undefined) this.#standIn.textContent = newText.slice(0, SHOWN_CHARACTERS);
  }
}
