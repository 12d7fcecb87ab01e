// Browser services that take a few lines here and many through web-sys.

/** PNG pixels to a CSS pixel: enough for print. */
const PNG_SCALE = 3;
/** Browsers refuse larger canvases. */
const LONGEST_SIDE = 8000;

export function download(name: string, type: string, content: BlobPart): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function downloadPng(name: string, svg: string): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  canvas.width = image.width * scale;
  canvas.height = image.height * scale;
  const context = canvas.getContext("2d")!;
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  if (!png) throw new Error("The browser made no image.");
  download(name, png.type, png);
}

/** Whether the text reached the clipboard. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Frames and pages on plain HTTP have only the older way.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return copied;
  }
}

/** Reports the element's size and the page's text scale, now and on every change. Returns how to stop. */
export function watchSize(
  element: Element,
  onSize: (width: number, height: number, textScale: number) => void,
): () => void {
  const report = (): void => {
    const textScale = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    if (element.clientWidth > 0) onSize(element.clientWidth, element.clientHeight, textScale);
  };
  const observer = new ResizeObserver(report);
  observer.observe(element);
  report();
  return () => observer.disconnect();
}

/** Asks the browser not to clear the site's storage by itself. It may refuse, and Firefox asks the user. */
export function askToKeepStorage(): void {
  navigator.storage?.persist?.().catch(() => {});
}
