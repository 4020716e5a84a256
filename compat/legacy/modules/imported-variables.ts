// To webpack 4's parser every name that an `import` binds was "imported var". webpack 5 tags such names instead.
import { TAP_NAME } from "../../bundler/listen";
import type { Hook, Tapable } from "../../bundler/shapes";
import type { Translation } from "../events/derived-hook";
import { combineHooks, deriveHook } from "../events/derived-hook";
import { webpackFile } from "../generation";
import { currentScope, outside } from "../scope/scope";
import type { CallableHook, Compiler, Hooks } from "../shapes";

export const IMPORTED = "imported var";

interface Node {
  type?: string;
  object?: Node;
  callee?: Node;
  arguments?: Node[];
}

interface Import {
  source: string;
  /** `null` for `import * as`. */
  id: string | null;
  sourceOrder?: number;
}

interface Parser extends Tapable {
  hooks: Hooks;
  state: { harmonySpecifier?: Map<string, Import>; lastHarmonyImportOrder?: number };
  currentTagData?: { ids: string[] };
  walkExpressions(expressions: Node[]): void;
}

interface KeyedHooks {
  for(key: unknown): CallableHook;
}

type Chain = [expression: Node, members: string[]];

const KEYED = "call new expression typeof evaluateTypeof evaluateIdentifier canRename rename assign".split(" ");

export function tagOfImports(compiler: Compiler): unknown {
  const file = webpackFile<{ harmonySpecifierTag: symbol }>(
    compiler,
    "dependencies/HarmonyImportDependencyParserPlugin",
  );
  return file?.harmonySpecifierTag;
}

export function restoreImportedVariables(parser: Parser, compiler: Compiler): void {
  for (const name of KEYED) {
    const hooks = parser.hooks[name] as unknown as KeyedHooks;
    const real = hooks.for.bind(hooks);
    const value = (key: unknown): Hook => {
      const [root, ...path] = typeof key === "string" ? key.split(".") : [];
      return (root === IMPORTED && currentScope() && hookFor(name, path, parser, tagOfImports(compiler))) || real(key);
    };
    Object.defineProperty(hooks, "for", { value, configurable: true, writable: true });
  }

  const noteImport = (_statement: Node, source: string, id: string | null, name: string): void => {
    const { state } = parser;
    (state.harmonySpecifier ??= new Map()).set(name, { source, id, sourceOrder: state.lastHarmonyImportOrder });
  };
  outside(() => parser.hooks.importSpecifier.tap({ name: TAP_NAME, stage: -Infinity }, noteImport));
}

/** Ahead of webpack's own handlers, which end each of these hooks. */
function hookFor(name: string, path: string[], parser: Parser, tag: unknown): CallableHook | undefined {
  const on = (hook: string, translation: Translation<Chain> = {}): CallableHook =>
    deriveHook((parser.hooks[hook] as unknown as KeyedHooks).for(tag), { stage: -1, ...translation });
  const isPath = (_expression: Node, members: string[]): boolean => members.join() === path.join();
  const args = (expression: Node): unknown[] => [expression];

  if (name === "call") return on("callMemberChain", { when: isPath, args });
  if (path.length > 0) return name === "expression" ? on("expressionMemberChain", { when: isPath, args }) : undefined;
  if (name !== "expression") return on(name);

  // In `name.member` webpack 4 came to the name on its own, unless it stood for a whole module.
  const rootOf = (node: Node): Node => (node.object ? rootOf(node.object) : node);
  const when = (_expression: Node, members: string[]): boolean =>
    members.length > 0 && Boolean(parser.currentTagData?.ids.length);
  const inCall: Translation<Chain> = {
    when,
    args: (call) => [rootOf(call.callee ?? call)],
    result(isHandled, [call]) {
      if (isHandled === true) outside(() => parser.walkExpressions(call.arguments ?? []));
      return isHandled;
    },
  };
  return combineHooks(
    on("expression"),
    on("expressionMemberChain", { when, args: (expression) => [rootOf(expression)] }),
    on("callMemberChain", inCall),
  );
}
