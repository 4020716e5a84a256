// Under `run` on webpack 5, notes who uses the old API. The bridge only says that a member was read, so the code at
// that place tells a use from a test for it.
import type { Compiler, OldApiUse } from "../../../compat";
import { onEachOwner, onOldApiUse, ownerClasses } from "../../../compat";
import type { OldApi } from "../advice/catalogue";
import { LOADER_EXEC, oldApi, OLD_APIS } from "../advice/catalogue";
import { blame, contextSubject, otherCodeAt, siteFor } from "../attribution/running-plugin";
import { currentSites, sourceOf } from "../attribution/stack-frames";
import type { Advice, Site } from "../protocol";
import { plan } from "../trial/journal";
import { LATE_WRITE } from "./assets";
import type { Outcome } from "./forecast";
import { GONE, noteUseBy, outcomeOf } from "./forecast";
import { learnHooks } from "./hook-names";
import { RETURNS_DATA } from "./hooks";
import { isList, outcomeOfArrayKey } from "./lists";

/** A look at the stack is slow, and a plugin may read one member of every module. */
const MOST_LOOKS = 20;
const NAMES = new Set([...OLD_APIS.map(({ name }) => name), LOADER_EXEC.name]);

const owners = new WeakMap<object, OldApi["owner"]>();
const looks = new Map<string, number>();
let classes: ReturnType<typeof ownerClasses> | undefined;

export function spyOnBridgedUses(compiler: Compiler): void {
  if (!classes) onOldApiUse(hear);
  classes ??= ownerClasses(compiler, plan.project.webpack);
  onEachOwner(compiler, (owner, object) => {
    owners.set(object, owner);
    learnHooks(owner, object.hooks);
  });
}

function ownerOf(holder: object): OldApi["owner"] | undefined {
  const isOfClass = (prototype?: object): boolean => Object.prototype.isPrototypeOf.call(prototype ?? {}, holder);
  return owners.get(holder) ?? classes?.find(([, prototype]) => isOfClass(prototype))?.[0] ?? standInFor(holder);
}

/** Under `run` the templates that a plugin gets are not webpack's. */
function standInFor(holder: object): OldApi["owner"] | undefined {
  if ("requireFn" in holder) return "mainTemplate";
  return "compilers" in holder ? "compiler" : undefined;
}

function hear(use: OldApiUse): void {
  const { kind, holder, name } = use;
  if (!NAMES.has(name)) return;
  if (kind === "late-write") return report(use, oldApi("compilation.assets"), () => LATE_WRITE);
  if (kind === "returned-data") return report(use, oldApi(`normalModuleFactory.hooks.${name}`), () => RETURNS_DATA);
  if (name === LOADER_EXEC.name) return report(use, LOADER_EXEC, () => GONE);

  const owner = use.owner ?? ownerOf(holder);
  const entry =
    kind === "hook" ? oldApi(`${owner}.hooks.${name}`) : (oldApi(`${owner}.${name}`) ?? oldApi(`${owner}.${name}()`));
  if (entry && (entry.on5 !== "changed" || isList(entry))) report(use, entry, (site) => outcomeAt(site, entry, use));
}

function report(use: OldApiUse, advice: Advice | undefined, judge: (site: Site) => Outcome | undefined): void {
  const active = contextSubject();
  const key = `${active?.id} ${advice?.api}`;
  const count = looks.get(key) ?? 0;
  if (!advice || count >= MOST_LOOKS) return;
  looks.set(key, count + 1);
  const sites = currentSites();
  // A handler that has returned is no longer on the stack.
  const place = sites[0] ?? (use.kind === "returned-data" ? active?.site : undefined);
  const outcome = place && judge(place);
  if (!outcome) return;
  const subject = blame(sites, active, true) ?? otherCodeAt(place);
  noteUseBy(subject, advice, outcome, siteFor(subject, sites) ?? place, use.knowsWebpack5);
}

function outcomeAt({ file, line, column = 1 }: Site, entry: OldApi, { knowsWebpack5 }: OldApiUse): Outcome | undefined {
  const lines = sourceOf(file)
    .split("\n")
    .slice(line - 1, line + 15);
  const code = lines.join("\n").slice(column - 1, column + 800);
  const { name, isMethod, isHook, on5 } = entry;
  // Otherwise it was webpack that read it, in a call from this place.
  const after = new RegExp(String.raw`^[.["']*${name}\b["'\]]*\s*([^]*)`).exec(code)?.[1];
  if (after === undefined) return undefined;
  if (isList(entry)) {
    const keys = [...code.matchAll(new RegExp(String.raw`\b${name}\s*(?:\.(\w+)|\[)`, "g"))];
    return keys.map(([, key = "0"]) => outcomeOfArrayKey(key)).find(Boolean);
  }
  const isUsed = isMethod ? /^(\(|\.(call|apply|bind)\b)/.test(after) : !isHook || !/^(&&|\?|\))/.test(after);
  // Code that knows webpack 5 reads what is gone only to see that it is.
  return isUsed && (isMethod || on5 !== "gone" || !knowsWebpack5) ? outcomeOf(entry) : undefined;
}
