import { TAP_NAME } from "../../bundler/listen";
import type { Hook } from "../../bundler/shapes";
import type { Expression, Parser } from "../helpers";
import { onParser, setDefaults } from "../helpers";
import type { Behaviour, Build, Data } from "../shapes";
import { standInForMultiModule } from "./main-module";

/** A parser option, and the calls that need it. */
const SWITCHES = {
  system: ["System.import"],
  requireInclude: ["require.include"],
  requireJs: ["require.config", "requirejs.config"],
};

/** What webpack 4's runtime always had. webpack 5 leaves out whatever no module has asked for. */
const HELPERS = [..."cehmnoprst", "oe", "nc"].map((key) => `__webpack_require__.${key}`);

const MODULE_MEMBERS = { "module.i": "id", "module.l": "loaded" };

type Constant = new (code: string, at: number | number[], needs: string[]) => object;

/** True to webpack 5, and not the user's own `true`. */
const WITH_WARNING = "with a warning";

export const oldSyntax: Behaviour = {
  id: "old-syntax",
  beforePlugins(build) {
    const parsers = (build.options.module.parser ??= {}) as Record<string, Data>;
    const defaulted = setDefaults((parsers.javascript ??= {}), {
      system: WITH_WARNING,
      requireInclude: true,
      requireJs: true,
    });
    // webpack 4 left such a `require` to Node.
    parsers.javascript.createRequire ??= false;
    standInForMultiModule(build);
    const ConstDependency = build.load<Constant>("ConstDependency");

    onParser(build, (parser, parserOptions) => {
      if (parserOptions.system === true) acceptSystemImport(parser);
      for (const [option, calls] of Object.entries(SWITCHES).filter(([key]) => defaulted.includes(key))) {
        const fix = `module: { parser: { javascript: { ${option}: true } } }`;
        for (const call of calls) parser.hooks.call.for(call).tap(TAP_NAME, () => build.reliedOn(call, fix));
      }
      provideRuntime(parser, build, ConstDependency);
      acceptMembersOfResults(parser, build);
      acceptTreeWithoutComments(parser, build);
    });
  },
};

function provideRuntime(parser: Parser, build: Build, ConstDependency: Constant): void {
  const add = (code: string, at: number | number[], needs: string[]): void =>
    parser.state.module.addPresentationalDependency(new ConstDependency(code, at, needs));
  for (const helper of HELPERS) {
    const ask = (): void => {
      add("", 0, ["__webpack_require__", helper]);
      build.reliedOn(helper, "// Use a documented variable, such as __webpack_public_path__ or __webpack_modules__.");
    };
    for (const hook of [parser.hooks.expression, parser.hooks.call]) hook.for(helper).tap(TAP_NAME, ask);
  }
  for (const [old, name] of Object.entries(MODULE_MEMBERS)) {
    parser.hooks.expression.for(old).tap(TAP_NAME, ({ range }: Expression) => {
      const { moduleArgument } = parser.state.module as { moduleArgument?: string };
      add(`${moduleArgument}.${name}`, range, ["module", `module.${name}`]);
      build.reliedOn(old, `module.${name}`);
      return true;
    });
  }
  // The code that is evaluated may name them.
  parser.hooks.call.for("eval").tap({ name: TAP_NAME, stage: -1 }, () => add("", 0, ["module", "__webpack_exports__"]));
}

/** webpack 5 takes `require.context("./a").keys()` and `require.resolve("./a").length` for members of `require("./a")`. */
function acceptMembersOfResults(parser: Parser, build: Build): void {
  const walker = parser as unknown as { walkExpression(node: object): void; walkExpressions(nodes: object[]): void };
  const walk =
    (isCall: boolean) =>
    (whole: { arguments: object[] }, [method]: string[], call: object) => {
      if (!["context", "resolve", "resolveWeak"].includes(method)) return undefined;
      walker.walkExpression(call);
      if (isCall) walker.walkExpressions(whole.arguments);
      if ((call as typeof whole).arguments.length === 1) {
        build.reliedOn(`a member of require.${method}()`, "// Keep the result in a variable first.");
      }
      return true;
    };
  const first = { name: TAP_NAME, stage: -1 };
  parser.hooks.memberChainOfCallMemberChain.for("require").tap(first, walk(false));
  parser.hooks.callMemberChainOfCallMemberChain.for("require").tap(first, walk(true));
}

/** A loader may hand over a parsed `webpackAST`. */
function acceptTreeWithoutComments(parser: Parser, build: Build): void {
  const { parse } = parser;
  parser.parse = (source, state) => {
    const tree = source as { type?: string; comments?: unknown[] } | null;
    if (tree?.type === "Program" && !tree.comments) {
      tree.comments = [];
      build.reliedOn("a webpackAST without comments", "ast.comments = []; // in the loader");
    }
    return parse.call(parser, source, state);
  };
}

/** webpack 4 did not warn a user who had asked for it. */
function acceptSystemImport(parser: Parser): void {
  (parser.hooks.finish as unknown as Hook).tap(TAP_NAME, () => {
    const warnings = (parser.state.module.getWarnings() ?? []) as Error[];
    const isKept = ({ name }: Error): boolean => name !== "SystemImportDeprecationWarning";
    warnings.splice(0, warnings.length, ...warnings.filter(isKept));
  });
}
