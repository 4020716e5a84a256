// Reads the catalogue of compat/legacy as advice.
import type { Entry, Owner } from "../../../compat";
import { loadCatalogue } from "../../../compat";
import type { Advice } from "../protocol";

const { HOOKS, LOST_FILES, MEMBERS, OLD_EXPORTS, RESHAPED_EXPORTS, SUCCESSORS } = loadCatalogue();

export interface OldApi extends Advice, Pick<Entry, "name" | "on5" | "isMethod"> {
  owner: Owner | "asset";
  isHook: boolean;
}

function listOf(table: Partial<Record<Owner, Entry[]>>, isHook: boolean): OldApi[] {
  return Object.entries(table).flatMap(([owner, entries = []]) =>
    entries.map((entry) => {
      const api = `${owner}.${isHook ? "hooks." : ""}${entry.name}${entry.isMethod ? "()" : ""}`;
      return { ...entry, owner: owner as Owner, isHook, api };
    }),
  );
}

/** The catalogue has one entry for compilation.assets, and a plugin meets its parts one at a time. */
const ASSET_FIELDS = Object.entries({
  existsAt: "path.join(compiler.outputPath, name)",
  emitted: "compilation.emittedAssets",
}).map(([name, replacement]): OldApi => {
  const api = `asset.${name}`;
  return { owner: "asset", name, api, replacement, on5: "gone", isMethod: false, isHook: false, isRestored: true };
});

export const OLD_APIS: OldApi[] = [...listOf(MEMBERS, false), ...listOf(HOOKS, true), ...ASSET_FIELDS];

export const oldApisOf = (owner: OldApi["owner"], isHook: boolean): OldApi[] =>
  OLD_APIS.filter((each) => each.owner === owner && each.isHook === isHook);

/** Such as `chunk.files` or `compilation.hooks.optimizeAssets`. */
export const oldApi = (api: string): OldApi | undefined => OLD_APIS.find((each) => each.api === api);

/** As webpack's messages spell it, such as `Compilation.chunks`. */
export const oldApiOfClass = (api: string): OldApi | undefined =>
  oldApi(api.replace(/^./, (first) => first.toLowerCase()));

export const adviceOf = ({ api, replacement, isRestored }: Advice): Advice => ({ api, replacement, isRestored });

/** `path` is relative to lib/, or is the name of an export. */
export function adviceForImport(api: string, path: string, movedTo?: string): Advice {
  const lost = LOST_FILES.get(path);
  const moved = `its counterpart among webpack 5's exports${movedTo ? `; the file is now ${movedTo}` : ""}`;
  return { api, replacement: lost ?? SUCCESSORS.get(path) ?? moved, isRestored: !lost };
}

/** Each as its path, such as `optimize/OccurrenceOrderPlugin`. */
export const OLD_EXPORT_PATHS = Object.entries(OLD_EXPORTS)
  .flatMap(([namespace, names]) => names.map((name) => (namespace ? `${namespace}/${name}` : name)))
  .filter((path) => !RESHAPED_EXPORTS.includes(path));

export const exportApi = (path: string): string => `webpack.${path.replace("/", ".")}`;

/** Of the loader context, which the catalogue does not cover. */
export const LOADER_EXEC = { name: "exec", api: "this.exec()", replacement: "this.importModule()", isRestored: true };
