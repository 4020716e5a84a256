// What webpack's own code in a script says about chunks. The shapes are those of webpack 3, 4 and 5, minified or not.
import type { AnyNode, CallExpression, ObjectExpression } from "acorn";
import { isDefined } from "../collections";
import { idOf, memberName, stringOf, walk } from "./syntax-tree";

export interface ChunkFacts {
  /** The ids of the chunks that it hands to a runtime. */
  provides: string[];
  /** Whether it is such a chunk, and runs a module once it is there. */
  startsEntry: boolean;
  /** The chunks without which its entry never starts. */
  waitsFor: string[];
  /** The chunks that it loads on demand. */
  imports: string[];
  /** For a runtime: the expressions that make the name of a chunk's file, and the chunks that have styles. */
  nameTemplates: AnyNode[];
  chunksWithStyles: string[];
  /** Names that webpack 5 spells out for some chunks, whether or not they have such a file. */
  fixedChunkNames: string[];
  isRuntime: boolean;
  publicPath?: string;
  fullHash?: string;
}

const idsOf = (node: AnyNode | null | undefined): string[] | undefined => {
  const ids = node?.type === "ArrayExpression" ? node.elements.map(idOf) : undefined;
  return ids?.every(isDefined) ? ids : undefined;
};

const entriesOf = (object: ObjectExpression): [string | undefined, string | undefined][] =>
  object.properties.map((property) =>
    property.type === "Property"
      ? [property.key.type === "Identifier" ? property.key.name : idOf(property.key), idOf(property.value)]
      : [undefined, undefined],
  );

export function readChunkFacts(program: AnyNode, code: string): ChunkFacts {
  const facts: ChunkFacts = {
    provides: [],
    startsEntry: false,
    waitsFor: [],
    imports: [],
    nameTemplates: [],
    chunksWithStyles: [],
    fixedChunkNames: [],
    isRuntime: false,
  };
  const loadsChunks = /Loading (CSS )?chunk /.test(code);
  const pushed: string[] = [];
  let templateEnd = { start: 0, end: 0 };
  walk(program, (node) => {
    if (node.type === "CallExpression") readCall(node, facts, pushed);
    if (node.type === "AssignmentExpression") {
      const member = memberName(node.left);
      if (member === "p") facts.publicPath ??= /^(?:\/|https?:).*\/$|^\/$/.exec(stringOf(node.right) ?? "")?.[0];
      if (member === "h")
        facts.fullHash ??= /["'`]([a-f\d]{8,})["'`]/.exec(code.slice(node.right.start, node.right.start + 60))?.[1];
      // A chunk for Node.
      if (member === "ids" && code.startsWith("exports.", node.start))
        facts.provides.push(...(idsOf(node.right) ?? []));
      if (member === "push" || member === "webpackJsonp") facts.isRuntime = true;
    }
    if (!loadsChunks) return;
    if (node.type === "IfStatement" || node.type === "ConditionalExpression") {
      const { consequent } = node;
      const name = stringOf(consequent.type === "ReturnStatement" ? consequent.argument : consequent);
      if (name && /\.(m?js|css)(\?|$)/.test(name)) facts.fixedChunkNames.push(name);
    }
    // Styles are loaded under `… && { 3: 1 }[id]`. Unminified, that object has a variable.
    const guard = node.type === "LogicalExpression" && node.right.type === "MemberExpression" && node.right.object;
    const chunks = node.type === "VariableDeclarator" && code.startsWith("cssChunks", node.start) ? node.init : guard;
    if (chunks && chunks.type === "ObjectExpression") {
      const entries = entriesOf(chunks);
      if (entries.every(([, value]) => value === "1")) facts.chunksWithStyles.push(...entries.map(([id]) => id ?? ""));
    }
    const isInsideTemplate = node.start >= templateEnd.start && node.end <= templateEnd.end;
    if (!isInsideTemplate && isNameTemplate(node, code)) facts.nameTemplates.push((templateEnd = node));
  });
  facts.isRuntime &&= facts.provides.length === 0 && /\.(?:m|O)\s*=/.test(code);
  if (facts.isRuntime) facts.waitsFor.push(...pushed);
  return facts;
}

function readCall({ callee, arguments: args }: CallExpression, facts: ChunkFacts, pushed: string[]): void {
  const method = memberName(callee);
  const [first, second] = args as (AnyNode | undefined)[];
  if (method === "e" && args.length === 1) facts.imports.push(...[idOf(first)].filter(isDefined));
  if (method === "O" && args.length === 3) facts.waitsFor.push(...(idsOf(second) ?? []));
  // webpack 3, and webpack 4 in a worker, call a global function.
  const global =
    callee.type === "MemberExpression"
      ? (method ?? stringOf(callee.property))
      : callee.type === "Identifier" && callee.name;
  if (global && /jsonp|^webpackChunk/i.test(global) && second && idsOf(first)) {
    facts.provides.push(...(idsOf(first) ?? []));
    facts.startsEntry ||= args.length > 2;
  }
  if (method !== "push" || first?.type !== "ArrayExpression" || callee.type !== "MemberExpression") return;
  // webpack 4's runtime queues its entry as [module, ...chunks].
  if (callee.object.type === "Identifier") return void pushed.push(...(idsOf(first)?.slice(1) ?? []));
  const [ids, modules, entries] = first.elements;
  if (!/^(Assignment|Logical|Conditional)/.test(callee.object.type) || !modules || !idsOf(ids)) return;
  facts.provides.push(...(idsOf(ids) ?? []));
  if (entries?.type !== "ArrayExpression") facts.startsEntry ||= Boolean(entries);
  else {
    facts.startsEntry ||= entries.elements.length > 0;
    facts.waitsFor.push(...entries.elements.flatMap((entry) => idsOf(entry)?.slice(1) ?? []));
  }
}

function isNameTemplate(node: AnyNode, code: string): boolean {
  if (!/^(BinaryExpression|ConditionalExpression|TemplateLiteral)$/.test(node.type)) return false;
  const name = /\.(js|css)\b/.test(code.slice(Math.max(node.start, node.end - 2000), node.end)) && evaluate(node, "\0");
  return typeof name === "string" && /\.(m?js|css)(\?|$)/.test(name) && !name.includes("hot-update");
}

/** The file that a template names for a chunk, without a query. */
export const nameFor = (template: AnyNode, id: string): string => String(evaluate(template, id)).split("?")[0];

/** The chunks that a template has a name or a hash for. */
export function idsIn(template: AnyNode): string[] {
  const ids: (string | undefined)[] = [];
  walk(template, (node) => node.type === "ObjectExpression" && ids.push(...entriesOf(node).map(([id]) => id)));
  return ids.filter(isDefined);
}

/** Every variable is taken to be the chunk's id. `null` stands for code that is not understood. */
function evaluate(node: AnyNode, id: string, depth = 0): string | boolean | undefined | null {
  if (depth > 200) return null;
  const of = (part: AnyNode): ReturnType<typeof evaluate> => evaluate(part, id, depth + 1);
  const joined = (parts: ReturnType<typeof evaluate>[]): string | null =>
    parts.includes(null) ? null : parts.map(String).join("");
  switch (node.type) {
    case "Identifier":
      return id;
    case "TemplateLiteral":
      return joined(node.quasis.flatMap(({ value, tail }, at) => [value.raw, tail ? "" : of(node.expressions[at])]));
    case "MemberExpression":
      if (node.object.type === "ObjectExpression") return entriesOf(node.object).find(([key]) => key === id)?.[1];
      return memberName(node) === "p" ? "" : null;
    case "CallExpression": {
      const { callee } = node;
      if (memberName(callee) === "h") return "[fullhash:]";
      const isCut =
        callee.type === "MemberExpression" && of(callee.object) === "[fullhash:]" && node.arguments.length === 2;
      return isCut ? `[fullhash:${idOf(node.arguments[1])}]` : null;
    }
    case "LogicalExpression":
      return node.operator === "||" ? of(node.left) || of(node.right) : null;
    case "ConditionalExpression": {
      const test = of(node.test);
      return test === null || node.test.type === "Identifier" ? null : of(test ? node.consequent : node.alternate);
    }
    case "BinaryExpression":
      if (node.operator === "+") return joined([of(node.left), of(node.right)]);
      return node.operator.startsWith("==") ? of(node.left) === of(node.right) : null;
    default:
      return idOf(node) ?? null;
  }
}
