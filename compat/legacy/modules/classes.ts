// Modules and dependencies are too many to fit one by one, so their classes are fitted as they turn up.
import { oncePer } from "../../../support/memoize";
import type { Owner } from "../../catalogue/entries";
import type { Generation } from "../generation";
import { MODULE_SIGNATURES } from "../graph/signatures";
import type { Members } from "../scope/fit";
import { fit } from "../scope/fit";
import { withRefusals } from "../scope/refuse";
import type { Block, Module } from "../shapes";
import { BLOCK, DEPENDENCY } from "./dependency";
import { READ_ONLY_MODULE, WEBPACK_3_MODULE, WEBPACK_4_MODULE } from "./module";
import { fitSubclass } from "./subclasses";

const seen = new WeakSet<object>();
const prototypeOf = (object: object): object | null => Object.getPrototypeOf(object) as object | null;
const owns = (object: object, name: string): boolean => Object.prototype.hasOwnProperty.call(object, name);

const MODULE_MEMBERS = { webpack4: WEBPACK_3_MODULE, webpack5: WEBPACK_4_MODULE, rspack: READ_ONLY_MODULE };

export function fitModuleClass(module: Module, generation: Generation): void {
  fitClass(
    module,
    "Module",
    "module",
    MODULE_MEMBERS[generation],
    generation,
    generation === "webpack5" ? MODULE_SIGNATURES : {},
  );
}

/** Blocks are few, and their own class has a locked stand-in. */
const fitBlock = oncePer((block: Block) => fit(block, withRefusals("block", BLOCK)));

export function fitDependencyClasses(block: Block, generation: Generation): void {
  for (const dependency of block.dependencies) fitClass(dependency, "Dependency", "dependency", DEPENDENCY, generation);
  for (const child of block.blocks) {
    if (generation === "webpack5") fitBlock(child);
    fitDependencyClasses(child, generation);
  }
}

/**
 * webpack locks its stand-ins on the base class, so the class right under it is the one to fit. What that class
 * defines for itself stays.
 */
function fitClass<Self extends object>(
  instance: Self,
  baseName: string,
  owner: Owner,
  restored: Members<Self>,
  generation: Generation,
  wrappers: Members<Self> = {},
): void {
  let prototype = prototypeOf(instance);
  if (!prototype || seen.has(prototype)) return;
  seen.add(prototype);
  const own = prototype;
  if (generation === "webpack5") fitSubclass(own);
  while (prototype && prototypeOf(prototype)?.constructor.name !== baseName) prototype = prototypeOf(prototype);
  const target = prototype ?? own;
  if (target !== own && seen.has(target)) return;
  seen.add(target);

  const all = generation === "webpack4" ? restored : withRefusals(owner, restored);
  const members = Object.entries(all).filter(([name]) => !owns(target, name));
  fit(target as Self, { ...Object.fromEntries(members), ...wrappers });
}
