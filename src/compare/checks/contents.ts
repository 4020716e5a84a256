import { readFileSync } from "fs";
import { posix } from "path";
import { brotliDecompressSync, gunzipSync } from "zlib";
import { orNothing } from "../../../support/file-queries";
import { ADVICE } from "../advice";
import type { Findings } from "../findings";
import { withoutBuildMarks } from "../hashes";
import type { OutputFile } from "../output/folder";
import { extensionOf, MAX_BYTES } from "../output/folder";
import type { Builds } from "../output/pairs";
import { pairedFiles } from "../output/pairs";
import type { Site } from "../output/references";
import type { Both } from "../result";
import { changedWords, wordsOf } from "../sequences";
import type { FileTools } from "../tools/load";
import { listed } from "../wording";

const MEDIA = /^\.(png|jpe?g|gif|webp|avif|ico|svg|woff2?|ttf|otf|eot|mp[34]|webm|wasm|pdf)$/;
const IMAGE = /^\.(png|jpe?g|gif|webp|avif|ico)$/;
const MODULE = /^\s*(export default|module\.exports\s*=)/;

/** The files that are neither pages, code nor JSON. */
export function checkContents(builds: Builds, { pngjs }: FileTools, findings: Findings): void {
  const unjudged: string[] = [];
  const holdsScript = ({ name, path, bytes }: OutputFile): boolean =>
    MEDIA.test(extensionOf(name)) && bytes < MAX_BYTES && MODULE.test(readFileSync(path).toString("utf8", 0, 100));
  const known = new Set([...builds.before.files.values()].map(({ digest }) => digest));
  const scriptsAsMedia = [...builds.after.files.values()].filter(
    (file) => !known.has(file.digest) && holdsScript(file),
  );
  for (const { name: where } of scriptsAsMedia) {
    findings.differences.add(
      { kind: "content", message: "An image or a font holds JavaScript.", where },
      ADVICE.notItsType,
    );
  }
  for (const files of pairedFiles(builds)) {
    const { name: where, kind, bytes } = files.after;
    if (Math.max(bytes, files.before.bytes) > MAX_BYTES) {
      unjudged.push(where);
      continue;
    }
    if (files.before.digest === files.after.digest && kind !== "compressed") continue;
    const differs = (message: string, details?: string[]): void =>
      findings.differences.add({ kind: "content", message, where, details }, ADVICE.content);
    if (kind === "compressed" && isStale(files.after, builds.after) && !isStale(files.before, builds.before)) {
      differs("A compressed copy does not hold what its file holds.");
    }
    if (kind !== "other" || scriptsAsMedia.includes(files.after)) continue;
    const contents = { before: readFileSync(files.before.path), after: readFileSync(files.after.path) };
    const extension = extensionOf(where);
    if (bytes === 0) differs("A file is now empty.");
    else if (isText(contents.before) && isText(contents.after)) {
      const details = changedText(contents, builds);
      if (details.length > 0) differs("A file has other content.", details);
    } else if (isText(contents.after) || (IMAGE.test(extension) && isOtherImage(contents, pngjs))) {
      differs("A file has other content.");
    } else unjudged.push(where);
  }
  if (unjudged.length > 0) {
    findings.notChecked.add(
      `Binary files that changed or are very large, unless a page showed them: ${listed(unjudged)}.`,
    );
  }
}

const isText = (content: Buffer): boolean => !/[\0\uFFFD]/.test(content.toString("utf8", 0, 4000).slice(0, -3));

function isStale(copy: OutputFile, site: Site): boolean {
  const original = site.files.get(copy.name.replace(/\.\w+$/, ""));
  const unpack = { ".gz": gunzipSync, ".br": brotliDecompressSync }[extensionOf(copy.name)];
  if (!original || !unpack) return false;
  return !orNothing(() => unpack(readFileSync(copy.path)).equals(readFileSync(original.path)));
}

/** Encoders differ, so it goes by the pixels, where it can read them. */
function isOtherImage(contents: Both<Buffer>, pngjs: FileTools["pngjs"]): boolean {
  const [before, after] = [contents.before, contents.after].map((png) => orNothing(() => pngjs?.PNG.sync.read(png)));
  if (!before || !after) return Boolean(before) && contents.after.toString("latin1", 1, 4) === "PNG";
  if (before.width !== after.width || before.height !== after.height) return true;
  const distance = before.data.reduce((sum, channel, at) => sum + Math.abs(channel - after.data[at]), 0);
  return distance / before.data.length > 4;
}

/** A template or a cache list names the build's scripts and styles, in whatever number and order it split them. */
function changedText(contents: Both<Buffer>, builds: Builds): string[] {
  const wordsIn = (content: Buffer, site: Site): string[][] => {
    const namesCode = (text: string): boolean =>
      (text.match(/[\w@~./-]+\.(?:m?js|css|map|txt)\b/g) ?? []).some((path) =>
        site.baseNames.has(posix.basename(path)),
      );
    const text = content
      .toString()
      .replace(/<script\b[^>]*>[^]*?<\/script>|<link\b[^>]*>/gi, (tag) =>
        namesCode(tag) || /webpack(Jsonp|Chunk)/.test(tag) ? "" : tag,
      )
      .replace(/\S+/g, (word) => (word.length < 500 && namesCode(word) ? "" : word));
    const words = wordsOf(withoutBuildMarks(text, site.builtAt).replace(/></g, "> <"));
    return [text.startsWith("CACHE MANIFEST") ? words.sort() : words];
  };
  return changedWords({
    before: wordsIn(contents.before, builds.before),
    after: wordsIn(contents.after, builds.after),
  });
}
