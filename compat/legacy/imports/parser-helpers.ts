// webpack 4's helpers for parser plugins. Their successors in webpack 5 take other arguments.
import { relative } from "path";
import type { Fn } from "../scope/scope";
import type { Load } from "./shapes";

interface Expression {
  range: [number, number];
  loc: unknown;
}

interface Parser {
  state: {
    current: { addDependency: Fn };
    module: Record<"addWarning" | "addVariable" | "addDependency" | "addPresentationalDependency", Fn>;
  };
}

type Evaluated = Record<
  "setString" | "setBoolean" | "setIdentifier" | "setRange" | "setTruthy" | "setFalsy",
  (...args: unknown[]) => Evaluated
>;
type Constructor<Instance = object> = new (...args: unknown[]) => Instance;

const REQUIRE_CALL = /^\s*require\(("(?:[^"\\]|\\.)*")\)((?:\.[\w$]+|\["[\w$]+"\])*);?\s*$/;

/** The third argument was a flag for "uses __webpack_require__", and is now the list of what the code uses. */
export function withOldConstDependency(ConstDependency: Constructor): Constructor {
  return new Proxy(ConstDependency, {
    construct(target, [code, range, needs]: unknown[], subclass) {
      const used = String(code).match(/__webpack_require__(\.[a-z]\b)?/g);
      const requirements =
        typeof needs === "object" && needs ? needs : (needs || used) && ["__webpack_require__", ...(used ?? [])];
      return Reflect.construct(target, [code, range, requirements || null], subclass) as object;
    },
  });
}

export function parserHelpers(load: Load): object {
  const ConstDependency = withOldConstDependency(load<Constructor>("ConstDependency"));
  const evaluated = ({ range }: Expression): Evaluated =>
    new (load<Constructor<Evaluated>>("BasicEvaluatedExpression"))().setRange(range);
  const toConstant = (needsRequire: boolean) => (parser: Parser, code: string) => (expression: Expression) => {
    const dependency = new ConstDependency(code, expression.range, needsRequire);
    parser.state.current.addDependency(Object.assign(dependency, { loc: expression.loc }));
    return true;
  };
  return {
    approve: () => true,
    skipTraversal: () => true,
    toConstantDependency: toConstant(false),
    toConstantDependencyWithWebpackRequire: toConstant(true),
    evaluateToString: (value: string) => (expression: Expression) => evaluated(expression).setString(value),
    evaluateToBoolean: (value: boolean) => (expression: Expression) => evaluated(expression).setBoolean(value),
    evaluateToIdentifier: (name: string, isTruthy?: boolean) => (expression: Expression) => {
      const result = evaluated(expression).setIdentifier(name, name, () => []);
      if (isTruthy === undefined) return result;
      return isTruthy ? result.setTruthy() : result.setFalsy();
    },
    expressionIsUnsupported: (parser: Parser, message: string) => (expression: Expression) => {
      parser.state.module.addWarning(new (load<Constructor>("UnsupportedFeatureWarning"))(message, expression.loc));
      return toConstant(false)(parser, "(void 0)")(expression);
    },
    requireFileAsExpression(context: string, file: string): string {
      const path = relative(context, file);
      return `require(${JSON.stringify(/^[A-Z]:/i.test(path) ? path : `./${path.replace(/\\/g, "/")}`)})`;
    },
    addParsedVariableToModule({ state: { module } }: Parser, name: string, expression: string): boolean {
      const [, request, path] = REQUIRE_CALL.exec(expression) ?? [];
      if (!request) {
        // With an import anywhere else in it, this is refused under the plugin's name.
        module.addVariable(name, expression, expression.match(/\brequire\s*\(/) ?? []);
        return true;
      }
      const members = path.match(/[\w$]+/g) ?? [];
      const provided = new (load<Constructor>("ProvidedDependency"))(JSON.parse(request), name, members, [0, 0]);
      module.addDependency(Object.assign(provided, { loc: { name } }));
      // It declares the variable, and also writes its name at the range, which this makes a statement.
      module.addPresentationalDependency(new ConstDependency(";", 0));
      return true;
    },
  };
}
