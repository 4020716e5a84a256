// What is known so far of each plugin, loader and option, and what to try with it next.
import type { Actor, Changes, ImportFailure, Observation, Treatment } from "../protocol";
import { isFatal } from "../protocol";
import type { Trial } from "./trial-result";

export interface Case {
  actor: Actor;
  /** What it does as the config has it. */
  findings: Observation[];
  /** What it still did under legacy(). */
  underLegacy?: Observation[];
  /** The first member that it looked for on webpack 5 and did not find. */
  probe?: Observation;
  treatment?: Treatment;
  /** Nothing more is to be tried, unless it stops a build. */
  isSettled?: boolean;
  /** It has been run again as it is, after the other plugins were treated. */
  wasReheard?: boolean;
}

export class Casebook {
  readonly cases = new Map<string, Case>();
  readonly importFailures = new Map<string, ImportFailure>();
  private readonly imports: Changes["imports"] = {};
  /** The ids in the newest trial that got as far as reading the config. */
  present = new Set<string>();

  constructor(readonly isForecast: boolean) {}

  /** The next trial, or a variant of it. */
  changes(overrides: Changes["treatments"] = {}): Changes {
    const treatments: Changes["treatments"] = {};
    const imports = { ...this.imports };
    for (const { actor, treatment } of this.cases.values()) {
      treatments[actor.id] = actor.id in overrides ? overrides[actor.id] : treatment;
      if (treatments[actor.id] === "load" && actor.import) imports[actor.import.key] ??= "legacy";
    }
    return { treatments, imports };
  }

  /** The plugins that run as the config has them, and that legacy() could change. */
  untreated(): Case[] {
    return this.running().filter((each) => !each.treatment && !each.actor.isWrapped && !each.actor.isBuiltIn);
  }

  running(): Case[] {
    return [...this.cases.values()].filter(
      ({ actor, treatment }) =>
        actor.kind === "plugin" && this.present.has(actor.id) && !actor.isSkipped && treatment !== "omit",
    );
  }

  /** Returns false if even a stub did not help. */
  retryImport(failure: ImportFailure): boolean {
    const { key } = failure.import;
    if (this.imports[key] === "stub") return false;
    const first = this.importFailures.get(key);
    const wasLoaded = [...this.cases.values()].some(({ actor }) => actor.import?.key === key);
    if (first || wasLoaded) this.legacyImportErrors.set(key, failure.observation);
    else this.importFailures.set(key, failure);
    this.imports[key] = first || wasLoaded ? "stub" : "legacy";
    return true;
  }

  readonly legacyImportErrors = new Map<string, Observation>();

  /** Takes in a trial's actors, and what those without a treatment did. */
  record(trial: Trial): void {
    if (trial.actors.some(({ kind }) => kind === "plugin")) this.present = new Set(trial.actors.map(({ id }) => id));
    for (const actor of trial.actors) if (!this.cases.has(actor.id)) this.open(actor);
    for (const [id, observations] of trial.observations) {
      const each = this.cases.get(id) as Case;
      // A forecast holds whether or not the plugin had to be wrapped to get through webpack 4.
      const own = each.treatment ? observations.filter(({ kind }) => kind === "use") : observations;
      each.probe ??= own.find(({ kind }) => kind === "probe");
      for (const observation of own) if (observation.kind !== "probe") addFinding(each, observation);
    }
  }

  private open(actor: Actor): void {
    const each: Case = { actor, findings: [] };
    this.cases.set(actor.id, each);
    const key = actor.import?.key ?? "";
    const failure = this.importFailures.get(key);
    if (!failure) return;
    each.findings.push(failure.observation);
    const again = this.legacyImportErrors.get(key);
    Object.assign(each, again ? { treatment: "omit", underLegacy: [again] } : { treatment: "load" });
  }

  /** Moves on each case that the trial found fault with, and returns those that will run differently. */
  advance(trial: Trial, counts: (observation: Observation) => boolean): Case[] {
    return [...this.cases.values()].filter((each) => {
      const observations = trial.observations.get(each.actor.id) ?? [];
      const faults = observations.filter(counts);
      const before = each.treatment;
      if (faults.length > 0) this.escalate(each, faults);
      return each.treatment !== before;
    });
  }

  escalate(each: Case, faults: Observation[]): void {
    const { actor, treatment } = each;
    const stopsBuild = faults.some(isFatal);
    if (treatment === "omit" || (each.isSettled && !stopsBuild)) return;
    if (actor.kind === "option" || actor.kind === "build") return;
    // Waiting a second time is worth it only for a plugin that is known to be old.
    const isHopeless = each.findings.length > 0 && each.findings.every(({ kind }) => kind === "timeout");
    const canTreat = actor.kind === "plugin" && !each.isSettled && !isHopeless;
    const isOnlyWrapped = treatment === "wrap" || (!treatment && actor.isWrapped);

    if (canTreat && !treatment && !actor.isWrapped) {
      each.treatment = actor.import && each.findings.some(({ isImport }) => isImport) ? "load" : "wrap";
    } else if (canTreat && isOnlyWrapped && actor.import && faults.every(({ kind }) => kind !== "timeout")) {
      each.treatment = "load";
    } else {
      if (treatment) each.underLegacy = faults;
      each.isSettled = true;
      if (stopsBuild) each.treatment = "omit";
    }
  }
}

export function addFinding({ findings }: Case, observation: Observation): void {
  const known = findings.findIndex(({ api }) => api === observation.api);
  if (known < 0) findings.push(observation);
  else if (findings[known].status !== "broken" && observation.status === "broken") findings[known] = observation;
}
