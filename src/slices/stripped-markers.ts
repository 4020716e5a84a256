// Notices markers that are in a source file, and gone by the time its page reaches us.
import { promises as fs } from "fs";
import { resolve } from "path";
import type { Build } from "../define-plugin/types";
import type { Problem } from "./documents";
import { openBytes } from "./documents";
import { evidentCharset } from "./encodings/charsets";
import type { SliceRequest } from "./markup/markers";
import type { Template } from "./compilation";
import { sourceFileOf, templatesOf } from "./compilation";
import { shownPath } from "./sources/files";

const MENTIONS_MARKER = /inject(?:\s|\\[nrt])*:(?:\s|\\[nrt])*name/i;

const readOrEmpty = (file: string): Promise<Buffer> => fs.readFile(file).catch(() => Buffer.alloc(0));

function requestsIn(bytes: Buffer): SliceRequest[] {
  return openBytes(bytes).markers.flatMap(({ content }) => ("fault" in content ? [] : content));
}

const lost = (requests: SliceRequest[]): string =>
  `the page lacks ${[...new Set(requests.map(({ name }) => `"${name}"`))].join(", ")}`;

function describeStripped({ loaders }: Template, bytes: Buffer, requests: SliceRequest[]): Problem {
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
  private readonly findings = new Map<string, Problem>();

  constructor(private readonly context: string) {}

  forget(files: readonly string[]): void {
    for (const file of files) this.findings.delete(file);
  }

  /** Reports lost markers, and resolves to what the intact ones ask for. */
  async run(build: Build): Promise<SliceRequest[]> {
    const intact: SliceRequest[][] = [];
    for (const template of templatesOf(build)) {
      const bytes = await readOrEmpty(template.file);
      const requests = requestsIn(bytes);
      this.findings.delete(template.file);
      if (MENTIONS_MARKER.test(template.output)) intact.push(requests);
      else if (requests.length > 0) this.findings.set(template.file, describeStripped(template, bytes, requests));
    }
    for (const [file, { severity, text }] of this.findings) build[severity](`${shownPath(this.context, file)} ${text}`);
    return intact.flat();
  }
}

/** For an asset without markers. */
export async function checkCopy(build: Build, context: string, asset: string, size: number): Promise<Problem[]> {
  const source = sourceFileOf(build, asset);
  if (source === undefined) return [];
  const file = resolve(context, source);
  const stats = await fs.stat(file).catch(() => undefined);
  const requests = stats?.isFile() && stats.size !== size ? requestsIn(await readOrEmpty(file)) : [];
  if (requests.length === 0) return [];
  const text =
    `had the markers of ${shownPath(context, file)} removed before they could be filled, so ${lost(requests)}. ` +
    "Set minimize: false on html-loader, or removeComments: false on the transform or minimizer that handles the page.";
  return [{ severity: "warn", text }];
}
