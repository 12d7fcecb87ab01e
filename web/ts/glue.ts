// Everything that the Rust side calls, under the global name `inducibleGlue`.
export { Editor } from "./late-editor.ts";
export { askToKeepStorage, download, downloadPng, copyText, watchSize } from "./browser.ts";
export { showDrawing } from "./drawing.ts";
export { joinHost } from "./host.ts";
export { adoptWorker } from "./spawn.ts";
export { keepSteady } from "./steady.ts";
export { guardSliders } from "./sliders.ts";
