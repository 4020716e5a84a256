// Notices markers that are in a source file, and gone by the time its page reaches us.
import { promises as fs } from "fs";
import type { Build, PluginApi } from "../define-plugin/types";
import { openBytes } from "./documents";
import { evidentCharset } from "./encodings/charsets";
import type { SliceRequest } from "./markup/marker-syntax";
import type { Marker } from "./markup/markers";
import { isCertain } from "./markup/markers";
import type { Problem } from "./problem";
import { errorOf } from "./problem";
import { shownPath } from "./sources/files";

/** In the code that loaders have made of a template, where all but plain letters may be escaped. */
const MENTIONS_MARKER = /inject(?:\s|\\[nrt]|\\u\w{4})*(?:[:：]|\\uff1a)[^<>]{0,2000}?name/i;

const readOrEmpty = (file: string): Promise<Buffer> => fs.readFile(file).catch(() => Buffer.alloc(0));

const markersIn = (bytes: Buffer): Marker[] => openBytes(bytes).markers.filter(isCertain);

const requestsOf = (markers: Marker[]): SliceRequest[] =>
  markers.flatMap(({ content }) => ("fault" in content ? [] : content));

/** A loader that strips comments takes a mistyped marker with it, and the page is never seen to have one. */
const faultsOf = (markers: Marker[]): Problem[] =>
  markers.flatMap(({ content }) => ("fault" in content ? errorOf(content.fault) : []));

const lost = (requests: SliceRequest[]): string =>
  `the page lacks ${[...new Set(requests.map(({ name }) => `"${name}"`))].join(", ")}`;

function describeStripped(loaders: readonly string[], bytes: Buffer, requests: SliceRequest[]): Problem {
  if (evidentCharset(bytes)?.startsWith("utf-16")) {
    const text = `is in UTF-16, which loaders cannot decode, so ${lost(requests)}. Save it as UTF-8.`;
    return { severity: "error", text };
  }
  if (loaders.some((loader) => /(^|[\\/])html-loader/.test(loader))) {
    const text =
      `had its markers removed by html-loader before they could be filled, so ${lost(requests)}. ` +
      "Set html-loader's option minimize: false. The finished page is still minified by the HTML plugin.";
    return { severity: "error", text };
  }
  // Another loader may also have run the template and left the markers out on purpose.
  const text =
    `had its markers removed by ${loaders.join(" or ")} before they could be filled, so ${lost(requests)}. ` +
    "Turn off that loader's minifying, or set its removeComments: false.";
  return { severity: "warn", text };
}

/** The templates of HTML plugins. What is found holds until the file changes, as a template is not built again. */
export class TemplateCheck {
  private readonly findings = new Map<string, Problem[]>();

  constructor(private readonly context: string) {}

  forget(files: readonly string[]): void {
    for (const file of files) this.findings.delete(file);
  }

  /** Reports lost markers, and resolves to what the intact ones ask for. */
  async run(build: Build): Promise<SliceRequest[]> {
    const intact: SliceRequest[][] = [];
    for (const template of build.templates()) {
      const bytes = await readOrEmpty(template.file);
      const markers = markersIn(bytes);
      const requests = requestsOf(markers);
      const isIntact = requests.length > 0 ? MENTIONS_MARKER.test(template.output) : template.output.includes("<!--");
      if (isIntact) intact.push(requests);
      const stripped = requests.length > 0 ? [describeStripped(template.loaders, bytes, requests)] : [];
      this.findings.set(template.file, isIntact ? [] : [...stripped, ...faultsOf(markers)]);
    }
    for (const [file, problems] of this.findings) {
      for (const { severity, text } of problems) build[severity](`${shownPath(this.context, file)} ${text}`);
    }
    return intact.flat();
  }
}

const MARKERS_SEEN = "StaticPageSlice: markers seen";
let instances = 0;

/** The assets of a build whose markers some instance of this plugin has seen, and which are therefore not lost. */
export class MarkedAssets {
  private readonly names = new Set<string>();
  private isListening = false;

  constructor(private readonly api: PluginApi) {
    instances++;
  }

  startBuild(): void {
    this.names.clear();
    // Events load a library, which the only instance in a process can do without.
    if (this.isListening || instances === 1) return;
    this.isListening = true;
    this.api.on(MARKERS_SEEN, (names: string[]) => names.forEach((name) => this.add(name)));
  }

  add(name: string): void {
    this.names.add(name);
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  /** Tells the other instances which of these are marked. */
  share(names: string[]): void {
    const marked = this.isListening ? names.filter((name) => this.has(name)) : [];
    if (marked.length > 0) this.api.emit(MARKERS_SEEN, marked);
  }
}

/** For an asset without markers. */
export async function checkCopy(context: string, file: string, size: number): Promise<Problem[]> {
  const stats = await fs.stat(file).catch(() => undefined);
  const markers = stats?.isFile() && stats.size !== size ? markersIn(await readOrEmpty(file)) : [];
  const requests = requestsOf(markers);
  if (requests.length === 0) return faultsOf(markers);
  const text =
    `had the markers of ${shownPath(context, file)} removed before they could be filled, so ${lost(requests)}. ` +
    "Set minimize: false on html-loader, or removeComments: false on the transform or minimizer that handles the page.";
  return [{ severity: "warn", text }];
}
