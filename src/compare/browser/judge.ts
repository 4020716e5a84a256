// Decides from the loads of a page in both builds what differs.
import { ADVICE, adviceForError } from "../advice";
import { comparableUrl } from "../checks/broken-references";
import type { Advice, Observation } from "../findings";
import { withoutBuildMarks } from "../hashes";
import { isIncidentalGlobal } from "../library/exports";
import type { Builds } from "../output/pairs";
import type { Both } from "../result";
import { alwaysMore, changedWords, varying, wordsOf } from "../sequences";
import { shortened } from "../wording";
import type { Box, ShownElement, Snapshot } from "./in-page";
import type { ImageTools } from "./screenshots";
import { compareScreenshots } from "./screenshots";
import type { Target } from "./targets";
import type { Visit } from "./visit";
import { STYLE_PROPERTIES } from "./visit";

type Seen = Omit<Observation, "where">;

export interface Judgement {
  differences: (Seen & { advice: Advice })[];
  sharedFaults: Seen[];
  notes: Seen[];
  /** Whether both builds gave something to compare. */
  isCompared: boolean;
  isBlank: boolean;
  areas: Box[];
  varyingShare: number;
}

const MEDIA = /^<(img|canvas|video|svg|iframe|marquee|progress)\b/;

function mapBoth<From, To>(sides: Both<From[]>, convert: (item: From, side: keyof Both<unknown>) => To): Both<To[]> {
  return {
    before: sides.before.map((item) => convert(item, "before")),
    after: sides.after.map((item) => convert(item, "after")),
  };
}

/** Without what a minifier, a hash or an id changes in it. */
export const comparableError = (message: string): string =>
  message
    .replace(/^Uncaught (\(in promise\) )?/, "")
    .replace(/\b(?:https?|webpack[\w-]*):\/\/\S+/g, "URL")
    .replace(/(Error: ).* (is not (?:a function|a constructor|iterable))/, "$1$2")
    .replace(/Loading (CSS )?chunk \S+/, "Loading chunk")
    .replace(/'[^']*' before initialization|destructure property .*/, "")
    .replace(/(?<![\w$])(?:[\w$]{1,2}|\w*\d\w*)(?![\w$])/g, "_");

export function judge(visits: Both<Visit[]>, target: Target, builds: Builds, tools: ImageTools): Judgement {
  const judgement: Judgement = {
    differences: [],
    sharedFaults: [],
    notes: [],
    isCompared: false,
    isBlank: false,
    areas: [],
    varyingShare: 0,
  };
  const [before, after] = [visits.before, visits.after].map((side) => side.filter(({ snapshot }) => snapshot));
  if (before.length === 0 || after.length === 0) {
    const details = [(after.length === 0 ? visits.after : visits.before)[0].failure ?? ""];
    const seen = { kind: "hang" as const, message: "A page hangs or does not load.", details };
    if (before.length > 0) judgement.differences.push({ ...seen, advice: ADVICE.hang });
    else if (after.length === 0) judgement.sharedFaults.push(seen);
    else judgement.notes.push({ ...seen, message: "A page that did not load before does now." });
    return judgement;
  }
  judgement.isCompared = true;
  judgeFaults({ before, after }, judgement);
  judgeLooks({ before, after }, target, builds, tools, judgement);
  return judgement;
}

function judgeFaults(visits: Both<Visit[]>, { differences, sharedFaults, notes }: Judgement): void {
  const faults = [
    { kind: "error", what: "A page has an error", of: (visit: Visit) => visit.errors, comparable: comparableError },
    { kind: "request", what: "A request fails", of: (visit: Visit) => visit.failedRequests, comparable: comparableUrl },
  ] as const;
  for (const { kind, what, of, comparable } of faults) {
    const keys = mapBoth(visits, (visit) => [...new Set(of(visit))].map(comparable));
    const [added, removed] = [alwaysMore(keys.after, keys.before), alwaysMore(keys.before, keys.after)];
    const known = new Set(keys.before.flat());
    for (const fault of new Set(of(visits.after[0]))) {
      const details = [fault];
      if (added.has(comparable(fault))) {
        const advice = kind === "error" ? adviceForError(fault) : ADVICE.missingTarget;
        differences.push({ kind, message: `${what}.`, details, advice });
      } else if (known.has(comparable(fault))) sharedFaults.push({ kind, message: `${what} in both builds.`, details });
    }
    const details = of(visits.before[0]).filter((fault) => removed.has(comparable(fault)));
    if (details.length > 0) notes.push({ kind, message: `${what} only in the first build.`, details });
  }
}

const isBlank = ({ text, elements }: Snapshot): boolean =>
  !text.trim() && !elements.some(({ label }) => MEDIA.test(label) || /^<(input|button|select|textarea)/.test(label));

function judgeLooks(
  visits: Both<Visit[]>,
  target: Target,
  builds: Builds,
  tools: ImageTools,
  judgement: Judgement,
): void {
  const { differences } = judgement;
  const snapshots = mapBoth(visits, ({ snapshot }) => snapshot as Snapshot);
  const plain = (text: string, side: keyof Both<unknown>): string => withoutBuildMarks(text, builds[side].builtAt);
  const words = mapBoth(visits, ({ snapshot, dialogs }, side) =>
    wordsOf(plain([snapshot?.title, ...dialogs, snapshot?.text].join(" "), side)),
  );
  const labels = mapBoth(snapshots, ({ elements, url }, side) =>
    [...elements.map(({ label }) => label), ...(url === target.addresses[side].url ? [] : [`(went to ${url})`])].map(
      (label) => plain(label, side),
    ),
  );
  const text = changedWords(words);
  const structure = changedWords(labels, 1);
  const [wasBlank, isNowBlank] = [snapshots.before, snapshots.after].map((side) => side.every(isBlank));
  judgement.isBlank = wasBlank && isNowBlank;

  const noise = new Set([
    ...varying(words.before),
    ...varying(words.after),
    ...varying(labels.before),
    ...varying(labels.after),
  ]);
  const boxes = mapBoth(snapshots, ({ elements, isAnimating }, side) => {
    const varies = ({ text, label }: ShownElement): boolean =>
      plain(text, side) !== text ||
      noise.has(label) ||
      wordsOf(text).some((word) => noise.has(word)) ||
      (isAnimating && label.startsWith("<canvas"));
    // Text of another length moves the rest of its line.
    const lineOf = ({ box: [x, y, width, height], text }: ShownElement): Box =>
      text.trim() ? [0, y, Infinity, height] : [x, y, width, height];
    return {
      masks: elements.filter(varies).map(lineOf),
      media: elements.filter(({ label }) => MEDIA.test(label)).map(({ box }) => box),
    };
  });
  const all = [...boxes.before, ...boxes.after];
  const shots = {
    before: visits.before.flatMap((each) => each.screenshots),
    after: visits.after.flatMap((each) => each.screenshots),
  };
  Object.assign(
    judgement,
    compareScreenshots(
      shots,
      all.flatMap(({ masks }) => masks),
      all.flatMap(({ media }) => media),
      tools,
    ),
  );

  if (isNowBlank && !wasBlank)
    differences.push({ kind: "text", message: "A page is now blank.", details: text, advice: ADVICE.blank });
  else if (text.length > 0)
    differences.push({ kind: "text", message: "A page shows other text.", details: text, advice: ADVICE.behaviour });
  else if (structure.length > 0) {
    differences.push({
      kind: "structure",
      message: "A page shows other elements.",
      details: structure,
      advice: ADVICE.behaviour,
    });
  } else if (judgement.areas.length > 0) {
    const details = changedStyles(snapshots.before[0].elements, snapshots.after[0].elements);
    differences.push({ kind: "picture", message: "A page looks different.", details, advice: ADVICE.looks });
  }

  const globals = mapBoth(snapshots, (snapshot) => snapshot.globals.filter((name) => !isIncidentalGlobal(name)));
  const lost = target.source === "entry" ? [...alwaysMore(globals.before, globals.after)] : [];
  if (lost.length > 0) {
    const details = lost.map((name) => `${name} is gone`);
    differences.push({
      kind: "exports",
      message: "An entry no longer sets a global variable.",
      details,
      advice: ADVICE.exports,
    });
  }
}

function changedStyles(before: ShownElement[], after: ShownElement[]): string[] {
  if (before.length !== after.length) return [];
  const changes = new Map<string, string>();
  before.forEach(({ label, text, style }, index) =>
    style.forEach((value, at) => {
      const change = `${STYLE_PROPERTIES[at]} was ${value}, and is ${after[index].style[at]}`;
      // Children inherit a change, and a border takes the colour of the text.
      const isEcho =
        changes.has(change) ||
        (STYLE_PROPERTIES[at] === "border" && value.startsWith("0px") && after[index].style[at].startsWith("0px"));
      if (value !== after[index].style[at] && !isEcho)
        changes.set(change, `${label}${shortened(text.trim(), 30)}: ${change}`);
    }),
  );
  return [...changes.values()].slice(0, 10);
}
