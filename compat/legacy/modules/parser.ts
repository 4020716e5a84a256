import { oncePer } from "../../../support/memoize";
import { TAP_NAME } from "../../bundler/listen";
import type { Tapable } from "../../bundler/shapes";
import { followParser } from "../cache/modules";
import { deriveHook, deriveHookMap } from "../events/derived-hook";
import { tapableMembers } from "../events/tapable";
import { generationOf, webpackOf } from "../generation";
import type { Members } from "../scope/fit";
import { fit, property } from "../scope/fit";
import { withRefusals } from "../scope/refuse";
import type { Fn, Scope } from "../scope/scope";
import { outside } from "../scope/scope";
import type { HookMap } from "../scope/taps";
import { followTapsLike } from "../scope/taps";
import type { Compiler, Hooks } from "../shapes";
import { IMPORTED, restoreImportedVariables, tagOfImports } from "./imported-variables";

interface Parser extends Tapable {
  hooks: Hooks;
  getLocation?(node: object): unknown;
}

interface Expression {
  object?: Expression;
}

/** How `plugin()` spelled a hook and its key in one name. The first match counts. */
const KEYED_EVENTS: [pattern: RegExp, hook: string][] = [
  [/^evaluate typeof (.+)/, "evaluateTypeof"],
  [/^evaluate Identifier (.+)/, "evaluateIdentifier"],
  [/^evaluate defined Identifier (.+)/, "evaluateDefinedIdentifier"],
  [/^evaluate CallExpression \.(.+)/, "evaluateCallExpressionMember"],
  [/^var-let (.+)/, "varDeclarationLet"],
  [/^var-const (.+)/, "varDeclarationConst"],
  [/^var-var (.+)/, "varDeclarationVar"],
  [/^var (.+)/, "varDeclaration"],
  [/^can-rename (.+)/, "canRename"],
  [/^call (.+)\.\*$/, "callAnyMember"],
  [/^expression (.+)\.\*$/, "expressionAnyMember"],
  ..."evaluate label rename typeof assigned assign call new expression"
    .split(" ")
    .map((hook): [RegExp, string] => [new RegExp(`^${hook} (.+)`), hook]),
];

const fitted = new WeakSet<Parser>();

export function fitParser(parser: Parser, compiler: Compiler, options: unknown): Parser {
  if (fitted.has(parser) || !parser.hooks?.evaluateTypeof) return parser;
  fitted.add(parser);
  followTapsLike(parser.hooks.program);
  const members = tapableMembers<Parser>({ owner: "parser", route });
  const isWebpack4 = generationOf(compiler) === "webpack4";
  fit(parser, isWebpack4 ? members : withRefusals("parser", members, parser));
  if (isWebpack4) return parser;

  // Only the newest releases of webpack 5 keep them again.
  if (!("options" in parser)) fit(parser, { options: property(() => options) });
  followLocations(parser);
  restoreImportedVariables(parser as never, compiler);
  outside(() => followParser(parser, compiler));
  // The parser reads `hooks` for every node, so it gets a plain copy with the old hooks in it.
  const hooks = { ...parser.hooks };
  fit(hooks, oldHooks(parser, compiler));
  parser.hooks = Object.freeze(hooks);
  return parser;
}

let parsing: Parser | undefined;

const fitNodeClass = oncePer((prototype: object) =>
  fit(prototype, { loc: property((node, _scope, real) => real() ?? parsing?.getLocation?.(node)) }),
);

/** Syntax nodes had a `loc`, which the parser now works out on request. */
function followLocations(parser: Parser): void {
  if (!parser.getLocation) return;
  outside(() => {
    parser.hooks.program.tap({ name: TAP_NAME, stage: -Infinity }, (program: object) => {
      parsing = parser;
      let base = program;
      while (Object.getPrototypeOf(base) !== Object.prototype) base = Object.getPrototypeOf(base) as object;
      if (base !== program) fitNodeClass(base);
    });
    parser.hooks.finish.tap({ name: TAP_NAME, stage: Infinity }, () => (parsing = undefined));
  });
}

function route({ hooks }: Parser, event: string, fn: Fn, { plugin }: Scope): boolean {
  if (event === "expression ?:") {
    hooks.expressionConditionalOperator.tap(plugin, fn);
    return true;
  }
  for (const [pattern, hook] of KEYED_EVENTS) {
    const key = pattern.exec(event)?.[1];
    if (key === undefined) continue;
    (hooks[hook] as unknown as HookMap).for(key).tap(plugin, fn);
    return true;
  }
  return false;
}

function oldHooks(parser: Parser, compiler: Compiler): Members<Hooks> {
  const keyed = (name: string): HookMap => parser.hooks[name] as unknown as HookMap;
  const hot = (name: string): unknown => webpackOf(compiler).HotModuleReplacementPlugin.getParserHooks(parser)[name];

  /** The new hooks are keyed by a chain's first name, and get the whole chain. */
  const anyMember = (name: string, isCall: boolean): HookMap =>
    deriveHookMap((key) => {
      const [root, ...path] = key.split(".");
      return deriveHook(keyed(name).for(root === IMPORTED ? (tagOfImports(compiler) as string) : root), {
        ...(root === IMPORTED && { stage: -1 }),
        when: (_expression: Expression, members: string[]) =>
          (isCall ? members.length === path.length + 1 : members.length > path.length) &&
          path.every((member, index) => members[index] === member),
        args: (expression, members) => [
          members.slice(path.length + 1).reduce((inner) => inner.object ?? inner, expression),
        ],
      });
    });

  return {
    assigned: property(() =>
      deriveHookMap((key) => deriveHook(keyed("assign").for(key), { stage: -1, result: () => undefined })),
    ),
    callAnyMember: property(() => anyMember("callMemberChain", true)),
    expressionAnyMember: property(() => anyMember("expressionMemberChain", false)),
    hotAcceptCallback: property(() => hot("hotAcceptCallback")),
    hotAcceptWithoutCallback: property(() => hot("hotAcceptWithoutCallback")),
  };
}
