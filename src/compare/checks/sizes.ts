import { ADVICE } from "../advice";
import type { Findings } from "../findings";
import type { FileKind } from "../output/folder";
import type { Output } from "../output/output";
import type { Both, Size, Sizes } from "../result";
import { growth, inBytes } from "../wording";

const GROUPS: Partial<Record<FileKind, keyof Sizes>> = {
  script: "scripts",
  style: "styles",
  page: "pages",
  json: "other",
  other: "other",
};

/** What a visitor may download: source maps and compressed copies do not count. */
function sizesOf({ files }: Output): Sizes {
  const none = (): Size => ({ files: 0, bytes: 0, gzipBytes: 0 });
  const sizes = { scripts: none(), styles: none(), pages: none(), other: none(), total: none() };
  for (const { kind, bytes, gzipBytes } of files.values()) {
    const group = GROUPS[kind];
    for (const size of group ? [sizes[group], sizes.total] : []) {
      size.files += 1;
      size.bytes += bytes;
      size.gzipBytes += gzipBytes;
    }
  }
  return sizes;
}

export function checkSizes(outputs: Both<Output>, findings: Findings): Both<Sizes> {
  const sizes = { before: sizesOf(outputs.before), after: sizesOf(outputs.after) };
  // Styles may move into scripts, or out of them.
  const codeOf = ({ scripts, styles }: Sizes, measure: keyof Size): number => scripts[measure] + styles[measure];
  const grew = (measure: keyof Size, factor: number, bytes: number): boolean => {
    const [before, after] = [sizes.before, sizes.after].map((each) => codeOf(each, measure));
    return after > before * factor && after > before + bytes;
  };
  const change = (measure: keyof Size): string => {
    const [before, after] = [sizes.before, sizes.after].map((each) => codeOf(each, measure));
    return `${inBytes(before)} → ${inBytes(after)} (${growth(before, after)})`;
  };
  const details = [`${change("bytes")}, gzipped ${change("gzipBytes")}`];
  const seen = { kind: "size" as const, where: "scripts and styles", details };
  if (grew("gzipBytes", 1.5, 20_000) || grew("bytes", 2, 50_000)) {
    findings.differences.add({ ...seen, message: "The code is much larger." }, ADVICE.size);
  } else if (grew("gzipBytes", 1.1, 1000)) findings.notes.add({ ...seen, message: "The code is larger." });
  return sizes;
}
