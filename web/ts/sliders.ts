// A browser moves a slider's thumb as soon as a finger lands on it, even if the finger then scrolls the page.
// So a touched slider is not heard until the finger moves sideways or lifts, and a scroll puts its thumb back.

/** In pixels. */
const SIDEWAYS = 8;

export function guardSliders(): void {
  let touched: { slider: HTMLInputElement; value: string; x: number; y: number; scrolls: boolean } | undefined;
  const hear = (): void => {
    if (!touched || touched.scrolls) return;
    const { slider, value } = touched;
    touched = undefined;
    if (slider.value !== value) slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const on = <Name extends keyof WindowEventMap>(name: Name, listener: (event: WindowEventMap[Name]) => void): void =>
    addEventListener(name, listener, true);

  on("pointerdown", ({ target: slider, pointerType, clientX: x, clientY: y }) => {
    const isSlider = slider instanceof HTMLInputElement && slider.type === "range";
    touched = isSlider && pointerType !== "mouse" ? { slider, value: slider.value, x, y, scrolls: false } : undefined;
  });
  on("pointermove", ({ clientX, clientY }) => {
    if (touched && Math.abs(clientX - touched.x) > Math.max(SIDEWAYS, Math.abs(clientY - touched.y))) hear();
  });
  on("pointerup", hear);
  on("pointercancel", () => {
    if (!touched) return;
    touched.scrolls = true;
    touched.slider.value = touched.value;
  });
  on("touchend", () => (touched = undefined));
  on("keydown", () => (touched = undefined));
  on("input", (event) => {
    if (event.target !== touched?.slider) return;
    event.stopPropagation();
    if (touched.scrolls) touched.slider.value = touched.value;
  });
}
