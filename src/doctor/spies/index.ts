// Puts the spies on each of webpack's objects as it is made.
import type { ApiOwner, Compiler, Owner, Stats } from "../../../compat";
import { onEachOwner, ownerClasses } from "../../../compat";
import type { Fn } from "../../../support/function";
import type { OldApi } from "../advice/catalogue";
import { oldApi } from "../advice/catalogue";
import { contextSubject } from "../attribution/running-plugin";
import { isCalledByUserCode } from "../attribution/stack-frames";
import type { Advice } from "../protocol";
import { isForecast, plan } from "../trial/journal";
import { spyOnAssets } from "./assets";
import { noteUse } from "./forecast";
import { learnHooks } from "./hook-names";
import { spyOnMembers } from "./members";
import { noteProbe, probeHooks, probeMembers } from "./probes";
import { noteReplacedMethods } from "./replaced-methods";

const IMPORTED_VARIABLE: Advice = {
  api: 'parser hooks for "imported var"',
  replacement: "the hooks for webpack's harmonySpecifierTag",
  isRestored: true,
};

export function spyOnCompiler(compiler: Compiler): void {
  const classes = ownerClasses(compiler, plan.project.webpack);
  const owners: [string, object | undefined][] = [...classes];
  for (const [owner, prototype] of classes) {
    noteReplacedMethods(owner, prototype);
    if (isForecast) spyOnMembers(owner, prototype, true);
    else probeMembers(owner, prototype);
  }
  spyOnEntry(compiler);
  if (isForecast) spyOnAssets(compiler);
  onEachOwner(compiler, (owner, object) => {
    const prototype = Object.getPrototypeOf(object) as object;
    owners.push([owner, object], [owner, prototype]);
    noteReplacedMethods(owner, prototype);
    spyOn(owner, object);
  });
  compiler.hooks?.done?.tap("doctor", ({ compilation }: Stats) => {
    for (const [owner, object] of owners.splice(0)) noteReplacedMethods(owner, object);
    for (const chunk of compilation.chunks) noteReplacedMethods("chunk", chunk);
  });
}

function spyOn(owner: Owner, object: ApiOwner): void {
  if (isForecast) spyOnMembers(owner, object);
  else if (object.hooks) probeMembers(owner, Object.getPrototypeOf(object) as object);
  if (!isForecast && (owner === "compilation" || owner === "normalModuleFactory")) probeHooks(owner, object);
  if (owner === "parser") spyOnImportedVariable(object);
  learnHooks(owner, object.hooks);
}

/** webpack 5 never calls the handlers under this key. */
function spyOnImportedVariable({ hooks = {} }: ApiOwner): void {
  for (const name of ["call", "new", "expression"]) {
    const map = hooks[name] as unknown as { for: Fn };
    const { for: hookFor } = map;
    map.for = function (key) {
      const isOld = typeof key === "string" && key.startsWith("imported var") && contextSubject()?.isBuiltIn === false;
      if (isOld && isForecast) noteUse(IMPORTED_VARIABLE, { status: "broken", message: "webpack 5 never calls them." });
      else if (isOld) noteProbe(IMPORTED_VARIABLE);
      return hookFor.call(this, key);
    };
  }
}

/** webpack 5 has already turned the entry into its own shape by the time a plugin sets it. */
function spyOnEntry({ options }: Compiler): void {
  let { entry } = options as { entry?: unknown };
  function set(value: unknown): void {
    const message = "It sets the entry in the shape of webpack 4, which webpack 5 cannot read.";
    entry = value;
    if (!isCalledByUserCode(set)) return;
    const options = oldApi("compiler.options") as OldApi;
    if (isForecast) noteUse(options, { status: "broken", message });
    else noteProbe(options);
  }
  Object.defineProperty(options, "entry", { get: () => entry, set, enumerable: true, configurable: true });
}
