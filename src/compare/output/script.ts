import type { AnyNode, ecmaVersion, Program } from "acorn";
import type { Tools } from "../tools/load";
import { memberName, stringOf, walk } from "./syntax-tree";
import type { ChunkFacts } from "./webpack-chunks";
import { readChunkFacts } from "./webpack-chunks";

export interface Script extends Partial<ChunkFacts> {
  /** The oldest edition of the language that can parse it: 5, 2015, … or Infinity if none can. */
  edition: number;
  /** The code at which each older edition gives up. */
  tooNewFor: Map<number, string>;
  isModule: boolean;
  isWorker: boolean;
  /** Whether it starts as UMD does, or by assigning a bundle to a variable. */
  hasLibraryWrapper: boolean;
  /** Whether it runs only under Node or a module loader, and not from a script tag. */
  needsLoader: boolean;
  /** Strings that look like the name of a file. */
  fileNames: string[];
  /** Strings that are long enough to tell this code from other code. */
  phrases: string[];
  /** Style sheets that css-loader left in it. */
  styles: string[];
  /** The ids of elements that it looks for. */
  elementIds: string[];
  exportNames: string[];
}

const EDITIONS = [5, 2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022, 2024, 2025, 2026];
const FILE_NAME = /^[\w@~./:%+ -]{1,300}\.[a-z][a-z\d]{1,10}(?:[?#][\w=&.#-]*)?$/i;
const WORKER = /\bimportScripts\(|addEventListener\(\s*["'`](?:install|fetch)["'`]|\bself\.__precacheManifest\b/;
const LIBRARY =
  /\bdefine\.amd\b|\btypeof (?:module|exports)\b|^\s*(?:var\s+[\w$]+\s*(?:=\s*\(?|;\s*[(!])(?:function\b|\(\)\s*=>))/;

export function readScript(code: string, acorn: Tools["acorn"]): Script {
  const { program, edition, tooNewFor } = parseWithOldestEdition(code, acorn);
  const script: Script = {
    edition,
    tooNewFor,
    isModule: program?.sourceType === "module",
    isWorker: WORKER.test(code) && !/\bdocument\.\w/.test(code),
    hasLibraryWrapper: LIBRARY.test(code.slice(0, 5000).replace(/\/\*[^]*?\*\//g, "")),
    needsLoader: needsLoader(code, program),
    fileNames: [],
    phrases: [],
    styles: [],
    elementIds: [],
    exportNames: program?.body.flatMap(exportedBy) ?? [],
  };
  if (!program) return script;
  walk(program, (node) => collect(node, script));
  return { ...script, ...readChunkFacts(program, code) };
}

function needsLoader(code: string, program: Program | undefined): boolean {
  if (/\bdefine\.amd\b/.test(code.slice(0, 5000))) return false;
  const isExport = ({ start }: AnyNode): boolean =>
    /^(module\.exports|exports[.[]|define\()/.test(code.slice(start, start + 20));
  return /^#!|\.exports\s*=\s*require\(["']/.test(code) || Boolean(program?.body.some(isExport));
}

function parseWithOldestEdition(
  code: string,
  acorn: Tools["acorn"],
): Pick<Script, "edition" | "tooNewFor"> & { program?: Program } {
  const tooNewFor = new Map<number, string>();
  // Only what a browser would refuse counts, and webpack puts `return` and reserved words where browsers take them.
  const leniently = { allowHashBang: true, allowReserved: true, allowReturnOutsideFunction: true };
  const mayBeModule = /\b(?:import|export|await)\b/.test(code);
  for (const edition of EDITIONS) {
    let furthest = 0;
    for (const sourceType of edition > 5 && mayBeModule ? (["script", "module"] as const) : (["script"] as const)) {
      try {
        const program = acorn.parse(code, { ...leniently, ecmaVersion: edition as ecmaVersion, sourceType });
        return { program, edition, tooNewFor };
      } catch (error) {
        furthest = Math.max(furthest, (error as { pos?: number }).pos ?? 0);
      }
    }
    tooNewFor.set(edition, code.slice(Math.max(0, furthest - 30), furthest + 40).replace(/\s+/g, " "));
  }
  return { edition: Infinity, tooNewFor };
}

function collect(node: AnyNode, script: Script): void {
  const text = stringOf(node);
  if (text !== undefined) {
    if (FILE_NAME.test(text)) script.fileNames.push(text);
    else if (text.length >= 8 && text.length <= 200 && text !== "use strict") script.phrases.push(text);
    if (/^#[a-z][\w-]*$/i.test(text) && !/^#[a-f\d]{3,8}$/i.test(text)) script.elementIds.push(text.slice(1));
  }
  if (node.type !== "CallExpression") return;
  const method = memberName(node.callee);
  const [first] = node.arguments as (AnyNode | undefined)[];
  const id = method === "getElementById" && stringOf(first);
  if (id) script.elementIds.push(id);
  // css-loader writes `push([id, css, media])`.
  if (method === "push" && first?.type === "ArrayExpression" && stringOf(first.elements[2]) !== undefined) {
    const css = first.elements[1] && concatenated(first.elements[1]);
    if (css && /\{[^{}]+:[^{}]+\}/.test(css)) script.styles.push(css);
  }
}

/** The text of `"a" + url + "b"`, with a placeholder for what is only known at run time. */
function concatenated(node: AnyNode): string {
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join("_");
  const parts: string[] = [];
  let rest: AnyNode = node;
  for (; rest.type === "BinaryExpression"; rest = rest.left) parts.push(stringOf(rest.right) ?? "_");
  return (stringOf(rest) ?? "") + parts.reverse().join("");
}

function exportedBy(statement: AnyNode): string[] {
  const nameOf = (node: AnyNode): string => (node.type === "Identifier" ? node.name : (stringOf(node) ?? ""));
  if (statement.type === "ExportDefaultDeclaration") return ["default"];
  if (statement.type === "ExportAllDeclaration") return statement.exported ? [nameOf(statement.exported)] : [];
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = statement;
  if (!declaration) return specifiers.map(({ exported }) => nameOf(exported));
  const declared = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  return declared.map(({ id }) => nameOf(id)).filter(Boolean);
}
