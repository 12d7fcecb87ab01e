// The last step of scripts/build: adds offline use to what Trunk wrote, checks it, and weighs it.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

/** Bytes, gzipped, for everything that the first picture needs. */
const BUDGET = 1_000_000;
/** Files that other people's pages link to. They keep their names, and the playground loads none of them. */
const PUBLIC_FILES = ["embed.js", "course.html"];

const dist = process.argv[2];
const read = (name: string): Buffer => readFileSync(join(dist, name));

function fail(message: string): never {
  console.error(`error: ${message}`);
  process.exit(1);
}

function digest(names: string[]): string {
  const hash = createHash("sha256");
  for (const name of names) hash.update(read(name));
  return hash.digest("hex").slice(0, 16);
}

function listFiles(): string[] {
  const names = readdirSync(dist, { recursive: true, encoding: "utf8" });
  return names.filter((name) => statSync(join(dist, name)).isFile()).sort();
}

function replaceInPage(old: string, replacement: string): void {
  const parts = read("index.html").toString().split(old);
  if (parts.length !== 2) fail(`index.html should have ${old} exactly once.`);
  writeFileSync(join(dist, "index.html"), parts.join(replacement));
}

/** Trunk names its other files by their content, but not those that it only copies. */
function nameByContent(stem: string): string {
  const name = `${stem}-${digest([`${stem}.js`])}.js`;
  renameSync(join(dist, `${stem}.js`), join(dist, name));
  replaceInPage(`"${stem}.js"`, `"${name}"`);
  return name;
}

function addServiceWorker(hashed: string[]): void {
  const unhashed = hashed.find((name) => !/-[0-9a-f]{8,}/.test(name));
  if (unhashed) fail(`${unhashed} has no hash in its name, so an old copy could meet a new page.`);
  const version = digest(listFiles());
  // Only here, so never under `trunk serve`; and not in frames, which should leave nothing behind.
  const register = `navigator.serviceWorker?.register("service-worker.js").catch(() => {})`;
  const script = `if (top === self) addEventListener("TrunkApplicationStarted", () => ${register});`;
  replaceInPage("</head>", `<meta name="inducible-version" content="${version}"><script>${script}</script></head>`);
  buildSync({
    entryPoints: ["web/site/service-worker.ts"],
    outfile: join(dist, "service-worker.js"),
    bundle: true,
    minify: true,
    target: "es2022",
    define: { SITE: JSON.stringify({ version, hashed, extras: PUBLIC_FILES }) },
  });
}

function checkForLocalPaths(): void {
  // A folder right under the root, such as /app, could be in a file by chance.
  const paths = [`${process.cwd()}/crates/`, `${process.cwd()}/web/`, `${homedir()}/.`];
  for (const name of listFiles()) {
    const path = paths.find((candidate) => read(name).includes(candidate));
    if (path) fail(`${name} holds a path of this machine, ${path}`);
  }
}

/** Prints the gzipped size of each file and of all together, and returns that in bytes. */
function weigh(names: string[], purpose: string): number {
  const print = (bytes: number, what: string): void => console.log(`${(bytes / 1000).toFixed(1).padStart(7)} kB  ${what}`);
  let total = 0;
  for (const name of names) {
    const size = gzipSync(read(name)).length;
    if (names.length > 1) print(size, name);
    total += size;
  }
  print(total, `gzipped, ${purpose}`);
  return total;
}

nameByContent("worker");
const editor = nameByContent("editor");
const hashed = listFiles().filter((name) => name !== "index.html" && !PUBLIC_FILES.includes(name));
addServiceWorker(hashed);
checkForLocalPaths();
const needed = ["index.html", ...hashed.filter((name) => name !== editor)];
const weight = weigh(needed, `for the first picture (at most ${BUDGET / 1000} kB)`);
weigh([editor], "for the editor, which loads after that picture");
if (weight > BUDGET) console.error("warning: the first picture is over its budget, so scripts/test will fail.");
