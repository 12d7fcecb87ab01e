// What an embedded playground tells the page around it: its height, and the keys that turn slides.

/** A host that has not resized the frame this long after hearing its height is not going to. */
const PATIENCE_MS = 400;
/** The keys of a slide show, with the codes that reveal.js knows them by. */
const SLIDE_KEYS: Record<string, number> = {
  Escape: 27,
  " ": 32,
  PageUp: 33,
  PageDown: 34,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
};

let isOnSlide = false;
// reveal.js and embed.js say so as the frame loads, which is before the program starts.
addEventListener("message", ({ source, data }) => {
  isOnSlide ||= source === parent && data === "slide:start";
});

export function joinHost(): void {
  if (parent === window) return;
  reportHeights();
  passKeysOn();
}

/** `web/site/embed.ts` listens. A height is no secret, so any host may hear it. */
function reportHeights(): void {
  const app = document.getElementById("app")!;
  const { classList } = document.documentElement;
  let timer: number | undefined;
  const report = (): void => {
    if (classList.contains("fixed-height") || app.clientWidth === 0) return;
    const height = Math.ceil(app.getBoundingClientRect().height);
    parent.postMessage({ type: "inducible:height", height }, "*");
    clearTimeout(timer);
    timer = window.setTimeout(() => classList.toggle("fixed-height", height > innerHeight + 1), PATIENCE_MS);
  };
  new ResizeObserver(report).observe(app);
  addEventListener("resize", () => {
    classList.remove("fixed-height");
    report();
  });
}

/** After a click the frame has the focus, and a slide show would no longer hear its keys. */
function passKeysOn(): void {
  const passOn = (event: KeyboardEvent): void => {
    const code = SLIDE_KEYS[event.key];
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    const takers = event.key.startsWith("Page") ? ".editor" : `.editor, .field${code === 32 ? ", button" : ""}`;
    if (!code || isModified || event.defaultPrevented || (event.target as Element).closest?.(takers)) return;
    const isArrow = event.key.startsWith("Arrow");
    if (isArrow && (event.target as Element).closest?.("input, [role=tab]")) return;
    parent.postMessage(JSON.stringify({ method: "triggerKey", args: [code] }), "*");
    if (!isOnSlide) return;
    event.preventDefault();
    parent.focus();
  };
  window.addEventListener(
    "keydown",
    (event: KeyboardEvent) => {
      // A presentation steps first, and passes on what is left. Its listener may be younger than this one.
      if (isOnSlide && !document.querySelector(".presenting")) passOn(event);
      else setTimeout(() => passOn(event));
    },
    true,
  );
}
