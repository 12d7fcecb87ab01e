// embed.js: the element <inducible-playground>. A classic script, so that it needs no CORS headers.

/** Attributes that pass to the link as they are. */
const LINK_KEYS =
  "example params reading method tightening time-limit view stage step axes held window hide play turn param shortcuts by math theme".split(" ");
/** Attributes that count by being there, and the link key that each one sets. */
const SWITCHES = {
  "hide-editor": "editor=0",
  "read-only": "readonly=1",
  readonly: "readonly=1",
  exercise: "exercise=1",
  present: "present=1",
};
/** In pixels, until the playground reports its own. */
const FIRST_HEIGHT = 640;
/** Loading starts this far ahead of the reader. */
const LOOK_AHEAD = "300px";

/** Tools that copy scripts into the page leave this one no address to find the playground by. */
const NO_ADDRESS = 'This figure cannot load, because embed.js was copied into the page. Add data-external="1" to its <script> tag.';

const address = (document.currentScript as HTMLScriptElement | null)?.src ?? "";
const site = /^(https?|file):/.test(address) ? new URL(".", address) : undefined;

/** The text inside an element. Rich-text editors turn its line ends into tags. */
function textInside(node: Node): string {
  if (node instanceof Text) return node.data;
  if (node instanceof HTMLBRElement) return node.nextSibling?.nodeValue?.startsWith("\n") ? "" : "\n";
  const parent = node instanceof HTMLTemplateElement ? node.content : node;
  const text = Array.from(parent.childNodes, textInside).join("");
  return node instanceof HTMLParagraphElement || node instanceof HTMLDivElement ? `${text}\n` : text;
}

/** Without the indentation and the blank lines that belong to the surrounding HTML. */
function unindent(text: string): string {
  const lines = text.replace(/^\s*\n/, "").trimEnd().split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => `${line.slice(indent)}\n`).join("");
}

/** The height that is left for an element on a reveal.js slide, in the slide's own pixels. */
function roomOnSlide(element: HTMLElement): number {
  const [slides, slide] = [element.closest<HTMLElement>(".reveal .slides"), element.closest("section")];
  return slides && slide ? Math.max(slides.offsetHeight - slide.offsetTop - element.offsetTop, 300) : Infinity;
}

/** Gives a frame the height that its playground asks for, if the message is that. */
function fit(frame: HTMLIFrameElement | undefined, holder: HTMLElement, { data, source }: MessageEvent): void {
  if (frame?.contentWindow === source && data?.type === "inducible:height" && Number.isFinite(data.height)) {
    // A scroll bar would narrow the content, and so change the height again.
    const height = Math.min(data.height, roomOnSlide(holder));
    frame.setAttribute("scrolling", height < data.height ? "auto" : "no");
    frame.style.boxSizing = "content-box";
    frame.style.height = `${height}px`;
  }
}

class Playground extends HTMLElement {
  static observedAttributes: string[] = [...LINK_KEYS, ...Object.keys(SWITCHES)];

  #root: ShadowRoot = this.attachShadow({ mode: "open" });
  #frame: HTMLIFrameElement | undefined;
  #approach = new IntersectionObserver(
    (entries) => {
      if (entries.some((entry) => entry.isIntersecting)) this.#load();
    },
    { rootMargin: LOOK_AHEAD },
  );

  #fit = (message: MessageEvent): void => fit(this.#frame, this, message);

  constructor() {
    super();
    // Unlike a <style>, this passes a content security policy that forbids inline styles.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`
      :host { display: block }
      :host([hidden]) { display: none }
      div, iframe { display: block; width: 100%; height: ${FIRST_HEIGHT}px; border: 0; border-radius: 12px }`);
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(document.createElement("div"));
  }

  connectedCallback(): void {
    addEventListener("message", this.#fit);
    if (this.#frame) return;
    const watch = (): void => this.#approach.observe(this);
    // While the page is being parsed, the model's text may not be there yet.
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", watch, { once: true });
    else watch();
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.#fit);
    this.#approach.disconnect();
  }

  attributeChangedCallback(_name: string, before: string | null, after: string | null): void {
    if (this.#frame && before !== after) this.#load();
  }

  #fragment(): string {
    const text = textInside(this.querySelector("pre") ?? this);
    // With an example, the content is only what readers without scripts see.
    const keys = text.trim() && !this.hasAttribute("example") ? [`text=${encodeURIComponent(unindent(text))}`] : [];
    for (const name of LINK_KEYS) {
      const value = this.getAttribute(name);
      if (value !== null) keys.push(`${name}=${encodeURIComponent(value)}`);
    }
    for (const [name, key] of Object.entries(SWITCHES)) {
      if (this.hasAttribute(name) && !/^(false|0)$/.test(this.getAttribute(name)!)) keys.push(key);
    }
    return [...keys, "embed=1"].join("&");
  }

  /** A new frame each time, since navigating the old one would add to the host page's history. */
  #load(): void {
    this.#approach.disconnect();
    if (!site) return this.#root.replaceChildren(Object.assign(document.createElement("p"), { textContent: NO_ADDRESS }));
    const frame = document.createElement("iframe");
    if (this.closest(".reveal")) frame.onload = (): void => frame.contentWindow?.postMessage("slide:start", "*");
    frame.title = this.title || "Inducible: a bilevel program to explore";
    frame.allow = "clipboard-write";
    frame.src = `${site}#${this.#fragment()}`;
    frame.style.height = this.#frame?.style.height ?? "";
    this.#frame = frame;
    this.#root.replaceChildren(frame);
  }
}

// Pages that paste the snippet several times load this script several times.
if (!customElements.get("inducible-playground")) {
  customElements.define("inducible-playground", Playground);
  addEventListener("message", (message) => {
    for (const frame of document.querySelectorAll("iframe")) fit(frame, frame, message);
  });
}
