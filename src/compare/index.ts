import { mkdirSync, mkdtempSync, writeFileSync } from "fs";
import { tmpdir } from "os";
import { dirname, join, relative, resolve, sep } from "path";
import { CannotRun } from "../../support/cannot-run";
import { isFolder } from "../../support/file-queries";
import { ADVICE } from "./advice";
import { findBrowser } from "./browser/launch";
import type { Opened } from "./browser/open-pages";
import { openPages } from "./browser/open-pages";
import { VIEWPORT } from "./browser/tab";
import { checkReferences } from "./checks/broken-references";
import { checkContents } from "./checks/contents";
import { checkGoneFiles } from "./checks/gone-files";
import { checkJson } from "./checks/manifests";
import { changedText, checkPageTags, pairedPages } from "./checks/page-tags";
import { checkSizes } from "./checks/sizes";
import { checkStats } from "./checks/stats";
import { checkStyles } from "./checks/styles";
import { checkSyntax } from "./checks/syntax";
import { Findings, NO_CODE_RAN } from "./findings";
import { checkExports } from "./library/exports";
import { listFolder, matcherFor } from "./output/folder";
import type { ScriptCache } from "./output/output";
import { readOutput } from "./output/output";
import type { Builds } from "./output/pairs";
import { pairFiles } from "./output/pairs";
import { PublicPath } from "./output/public-path";
import { asSite, inferPublicPath } from "./output/references";
import { renderReport } from "./report/html-report";
import type { Both, CompareOptions, Comparison } from "./result";
import type { FileTools } from "./tools/load";
import { loadTools } from "./tools/load";
import { firstLineOf, listed } from "./wording";

export { findBrowser };
export { renderVerdict } from "./report/verdict";
export type { Abort, CompareOptions, Comparison, Finding } from "./result";

/** Whether it is incomplete for another reason than code that we have no way to run. */
export const hasRemovableObstacle = ({ obstacles }: Comparison): boolean =>
  obstacles.some((obstacle) => !obstacle.startsWith(NO_CODE_RAN));

/**
 * Would a user notice the change from one output folder to the other? Neither folder is changed. It rejects with a
 * `CannotRun` for bad input, and with one named "AbortError" once the signal has come and the browser is closed.
 */
export async function compare(before: string, after: string, options: CompareOptions = {}): Promise<Comparison> {
  const roots = { before: resolve(before), after: resolve(after) };
  const names = listFolders(roots, options);
  const givenPath = options.publicPath === undefined ? undefined : PublicPath.given(options.publicPath);
  const executable = options.browser === false ? undefined : findBrowser(options.browser);
  if (options.report && isFolder(options.report)) {
    throw new CannotRun(`The report must be a file, but ${options.report} is a folder.`);
  }
  const findings = new Findings();
  const { tools, problem } = await loadTools(["acorn", "parse5", "postcss", "pngjs"], options);
  if (problem) findings.obstacles.add(`${whatIsLacking(tools)} not checked: ${problem}`);

  const cache: ScriptCache = new Map();
  const old = await readOutput(roots.before, names.before, tools, cache, options);
  const now = await readOutput(roots.after, names.after, tools, cache, options);
  // The second build replaces the first at its address, so a public path that changed is a difference.
  const publicPath = givenPath ?? inferPublicPath(old);
  const builds = pairFiles(asSite(old, publicPath), asSite(now, publicPath));

  options.onProgress?.("Comparing the files");
  checkGoneFiles(builds, findings);
  checkReferences(builds, findings);
  checkPageTags(builds, findings);
  checkSyntax(builds, findings);
  if (tools.postcss) checkStyles(builds, tools.postcss, findings);
  checkJson(builds, findings);
  checkStats(builds, findings);
  checkContents(builds, tools, findings);
  const sizes = checkSizes(builds, findings);
  const neverRun = await checkExports(builds, findings, options);
  const opened = await openPages(builds, executable, findings, options);
  checkUnopenedPages(builds, opened, findings);
  if (opened.total === 0 && neverRun.length > 0) {
    findings.obstacles.add(
      `${NO_CODE_RAN}: there is no page, and ${listed(neverRun)} cannot be loaded with stand-ins for imports.`,
    );
  }

  const comparison = conclude({ ...roots, publicPath: String(publicPath), sizes }, opened, findings);
  writeReport(comparison, opened, options);
  return comparison;
}

function listFolders(roots: Both<string>, { ignore = [], report }: CompareOptions): Both<string[]> {
  const isIgnored = matcherFor(ignore);
  const list = (side: keyof Both<string>): string[] => {
    const ownReport = report && relative(roots[side], resolve(report)).split(sep).join("/");
    return listFolder(roots[side], side, (name) => name === ownReport || isIgnored(name));
  };
  return { before: list("before"), after: list("after") };
}

function whatIsLacking({ acorn, parse5, postcss, pngjs }: FileTools): string {
  const lacking = [!parse5 && "pages' tags", !acorn && "scripts", !postcss && "styles", !pngjs && "images"];
  return `The content of ${lacking.filter(Boolean).join(", ")} was`;
}

/** What the browser did not show is at least read. */
function checkUnopenedPages(builds: Builds, opened: Opened, findings: Findings): void {
  const seen = new Set(opened.pages.filter(({ outcome }) => outcome !== "not-compared").map(({ name }) => name));
  for (const { names, pages } of pairedPages(builds)) {
    const details = seen.has(names.after) ? [] : changedText(builds, pages);
    if (details.length === 0) continue;
    const message = "A page's source has other text.";
    findings.differences.add({ kind: "text", message, where: names.after, details }, ADVICE.content);
  }
}

function conclude(
  known: Pick<Comparison, "before" | "after" | "publicPath" | "sizes">,
  opened: Opened,
  findings: Findings,
): Comparison {
  const differences = findings.differences.toArray();
  const verdict = differences.length > 0 ? "different" : findings.obstacles.size > 0 ? "incomplete" : "same";
  if (opened.pages.length > 0) {
    findings.notChecked.add(
      `What follows a click, a login or a server's answer; other browsers; widths other than ${VIEWPORT.width} pixels.`,
    );
  }
  return {
    verdict,
    verified: verdict === "same",
    ...known,
    differences,
    sharedFaults: findings.sharedFaults.toArray(),
    notes: findings.notes.toArray(),
    obstacles: [...findings.obstacles],
    notChecked: [...findings.notChecked],
    blockedRequests: [...findings.blockedRequests].sort(),
    browser: opened.browser,
    pages: {
      total: opened.total,
      opened: opened.pages.map(({ name, source, outcome }) => ({ name, source, outcome })),
    },
    report: null,
  };
}

/** The verdict is worth having even where the report cannot be written. */
function writeReport(comparison: Comparison, { pages }: Opened, { report, onNotice }: CompareOptions): void {
  const content = renderReport(comparison, pages);
  try {
    const path = resolve(report ?? join(mkdtempSync(join(tmpdir(), "webpack-plugin-bridge-")), "report.html"));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    comparison.report = path;
  } catch (error) {
    onNotice?.(`The report could not be written: ${firstLineOf(error)}. Name another place with --report.`);
  }
}
