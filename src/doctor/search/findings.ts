// What is known so far of each plugin, loader and option, and what to try with it next.
import type { Subject, Changes, ImportFailure, Observation, Treatment } from "../protocol";
import { isFatal } from "../protocol";
import type { Trial } from "./trial-result";

export interface SubjectState {
  subject: Subject;
  /** What it does as the config has it. */
  findings: Observation[];
  /** What it still did under legacy(). */
  underLegacy?: Observation[];
  /** The first member that it looked for on webpack 5 and did not find. */
  probe?: Observation;
  treatment?: Treatment;
  /** Nothing more is to be tried, unless it stops a build. */
  isSettled?: boolean;
  /** The ids of the subjects that had a treatment when it last ran without one. */
  lastRanBeside?: string[];
}

export class Findings {
  readonly states = new Map<string, SubjectState>();
  readonly importFailures = new Map<string, ImportFailure>();
  private readonly imports: Changes["imports"] = {};
  /** The ids in the newest trial that got as far as reading the config. */
  present = new Set<string>();

  constructor(readonly isForecast: boolean) {}

  /** The next trial, or a variant of it. */
  changes(overrides: Changes["treatments"] = {}): Changes {
    const treatments: Changes["treatments"] = {};
    const imports = { ...this.imports };
    for (const { subject, treatment } of this.states.values()) {
      treatments[subject.id] = subject.id in overrides ? overrides[subject.id] : treatment;
      if (treatments[subject.id] === "load" && subject.import) imports[subject.import.key] ??= "legacy";
    }
    return { treatments, imports };
  }

  /** The plugins that run as the config has them, and that legacy() could change. */
  untreated(): SubjectState[] {
    return this.running().filter((each) => !each.treatment && !each.subject.isWrapped && !each.subject.isBuiltIn);
  }

  treated(): SubjectState[] {
    return [...this.states.values()].filter(({ treatment }) => treatment);
  }

  running(): SubjectState[] {
    return [...this.states.values()].filter(
      ({ subject, treatment }) =>
        subject.kind === "plugin" && this.present.has(subject.id) && !subject.isSkipped && treatment !== "omit",
    );
  }

  /** Returns false if even a stub did not help. */
  retryImport(failure: ImportFailure): boolean {
    const { key } = failure.import;
    if (this.imports[key] === "stub") return false;
    const first = this.importFailures.get(key);
    const wasLoaded = [...this.states.values()].some(({ subject }) => subject.import?.key === key);
    if (first || wasLoaded) this.legacyImportErrors.set(key, failure.observation);
    else this.importFailures.set(key, failure);
    this.imports[key] = first || wasLoaded ? "stub" : "legacy";
    return true;
  }

  readonly legacyImportErrors = new Map<string, Observation>();

  /** Takes in a trial's subjects, and what those without a treatment did. */
  record(trial: Trial): void {
    if (trial.subjects.some(({ kind }) => kind === "plugin"))
      this.present = new Set(trial.subjects.map(({ id }) => id));
    for (const subject of trial.subjects) if (!this.states.has(subject.id)) this.open(subject);
    const treated = this.treated().map(({ subject }) => subject.id);
    for (const each of this.states.values()) if (!each.treatment) each.lastRanBeside = treated;
    for (const [id, observations] of trial.observations) {
      const each = this.states.get(id) as SubjectState;
      // A forecast holds whether or not the plugin had to be wrapped to get through webpack 4.
      const own = each.treatment ? observations.filter(({ kind }) => kind === "use") : observations;
      each.probe ??= own.find(({ kind }) => kind === "probe");
      for (const observation of own) if (observation.kind !== "probe") addFinding(each, observation);
    }
  }

  private open(subject: Subject): void {
    const each: SubjectState = { subject, findings: [] };
    this.states.set(subject.id, each);
    const key = subject.import?.key ?? "";
    const failure = this.importFailures.get(key);
    if (!failure) return;
    each.findings.push(failure.observation);
    const again = this.legacyImportErrors.get(key);
    Object.assign(each, again ? { treatment: "omit", underLegacy: [again] } : { treatment: "load" });
  }

  /** Moves on each subject that the trial found fault with, and returns those that will run differently. */
  advance(trial: Trial, counts: (observation: Observation, of: SubjectState) => boolean): SubjectState[] {
    return [...this.states.values()].filter((each) => {
      const observations = trial.observations.get(each.subject.id) ?? [];
      const faults = observations.filter((observation) => counts(observation, each));
      const before = each.treatment;
      if (faults.length > 0) this.escalate(each, faults);
      return each.treatment !== before;
    });
  }

  escalate(each: SubjectState, faults: Observation[]): void {
    const { subject, treatment } = each;
    const stopsBuild = faults.some(isFatal);
    if (treatment === "omit" || (each.isSettled && !stopsBuild)) return;
    if (subject.kind === "option" || subject.kind === "build") return;
    // Waiting a second time is worth it only for a plugin that is known to be old.
    const onlyTimesOut = each.findings.length > 0 && each.findings.every(({ kind }) => kind === "timeout");
    const canTreat = subject.kind === "plugin" && !each.isSettled && !onlyTimesOut;
    const isOnlyWrapped = treatment === "wrap" || (!treatment && subject.isWrapped);

    if (canTreat && !treatment && !subject.isWrapped) {
      each.treatment = subject.import && each.findings.some(({ isImport }) => isImport) ? "load" : "wrap";
    } else if (canTreat && isOnlyWrapped && subject.import && faults.every(mayNeedRequire)) {
      each.treatment = "load";
    } else {
      if (treatment) each.underLegacy = faults;
      each.isSettled = true;
      if (stopsBuild) each.treatment = "omit";
    }
  }
}

const mayNeedRequire = ({ kind, isRestored }: Observation): boolean => kind !== "timeout" && isRestored !== false;

export function addFinding({ findings }: SubjectState, observation: Observation): void {
  const known = findings.findIndex(({ api }) => api === observation.api);
  if (known < 0) findings.push(observation);
  else if (findings[known].status !== "broken" && observation.status === "broken") findings[known] = observation;
}
