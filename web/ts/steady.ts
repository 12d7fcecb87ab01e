// Keeps what is under the hand from moving when the text around it grows or shrinks.

/** What would move or resize the figure, if its text changed. */
const AROUND_FIGURE = ".verdict, .comparison, .caption, .telling";

function heightOf(element: Element): string {
  return `${element.getBoundingClientRect().height}px`;
}

export function keepSteady(): void {
  let held: HTMLElement[] = [];
  const release = (): void => {
    for (const element of held) element.style.height = "";
    held = [];
  };
  addEventListener("pointerup", release, true);
  addEventListener("pointercancel", release, true);
  addEventListener(
    "pointerdown",
    ({ target }) => {
      if (!(target instanceof Element)) return;
      if (target.closest(".canvas, .sliders")) {
        held = [...document.querySelectorAll<HTMLElement>(AROUND_FIGURE)];
        for (const element of held) element.style.height = heightOf(element);
      }
      // A legend under the plot changes from step to step. It may grow, but it does not shrink.
      const legend = document.querySelector<HTMLElement>(".legend");
      if (target.closest(".stepper")) legend?.style.setProperty("--least-height", heightOf(legend));
      else if (target.closest(".header, .tabs")) legend?.style.removeProperty("--least-height");
    },
    true,
  );
}
