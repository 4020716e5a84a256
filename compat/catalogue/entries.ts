// The one list of what changed between webpack 4 and 5. legacy() words its refusals from it, the doctor its advice,
// and docs/old-api.md is generated from it.

export type Owner =
  | "compiler"
  | "compilation"
  | "chunk"
  | "chunkGroup"
  | "module"
  | "dependency"
  | "block"
  | "stats"
  | "mainTemplate"
  | "chunkTemplate"
  | "moduleTemplate"
  | "normalModuleFactory"
  | "contextModuleFactory"
  | "parser"
  | "resolverFactory"
  | "resolver"
  | "inputFileSystem"
  | "outputFileSystem";

export interface Entry {
  name: string;
  isMethod: boolean;
  /** What a plugin meets on webpack 5 without legacy(): nothing or an error, a warning, or another shape. */
  on5: "gone" | "deprecated" | "changed";
  isRestored: boolean;
  /** Completes "port that use to …". */
  replacement: string;
}

/** Each key is a list of names, in which `()` marks a method; each value is their replacement. */
type Rows = Record<string, string>;

const entries = (on5: Entry["on5"], isRestored: boolean, rows: Rows): Entry[] =>
  Object.entries(rows).flatMap(([names, replacement]) =>
    names.split(" ").map((name) => {
      return { name: name.replace("()", ""), isMethod: name.endsWith("()"), on5, isRestored, replacement };
    }),
  );

export const gone = (rows: Rows): Entry[] => entries("gone", true, rows);
export const deprecated = (rows: Rows): Entry[] => entries("deprecated", true, rows);
export const changed = (rows: Rows): Entry[] => entries("changed", true, rows);
/** Gone, and not restored. */
export const lost = (rows: Rows): Entry[] => entries("gone", false, rows);
