import { TAP_NAME } from "../listen";
import { oncePer } from "../memoize";
import type { Tapable } from "../shapes";
import type { Members } from "./core/fit";
import { fit, property } from "./core/fit";
import { refusedMembers } from "./core/refuse";
import type { Fn, Scope } from "./core/scope";
import { outside } from "./core/scope";
import type { HookMap } from "./core/taps";
import { followTapsLike } from "./core/taps";
import { deriveHook, deriveHookMap } from "./events/derived-hook";
import { tapableMembers } from "./events/tapable";
import { generationOf, webpackOf } from "./hosts";
import type { Compiler, Hooks } from "./shapes";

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

export function fitParser(parser: Parser, compiler: Compiler): Parser {
  if (fitted.has(parser) || !parser.hooks?.evaluateTypeof) return parser;
  fitted.add(parser);
  followTapsLike(parser.hooks.program);
  const members = tapableMembers<Parser>({ owner: "parser", route });
  const isWebpack4 = generationOf(compiler) === "webpack4";
  fit(parser, { ...(!isWebpack4 && refusedMembers("parser", members, parser)), ...members });
  if (isWebpack4) return parser;

  followLocations(parser);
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
      return deriveHook(keyed(name).for(root), {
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
