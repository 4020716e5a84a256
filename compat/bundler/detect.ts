import { describeValue } from "../../support/describe-value";
import { oncePer } from "../../support/memoize";
import type { Compiler } from "./shapes";

/** The bundler that runs a compiler. */
export interface Host {
  readonly name: "webpack" | "rspack";
  readonly major: number;
  /** Exact. If a bundler older than webpack 5.1 was not loaded by Node's `require`, it is `<major>.0.0`. */
  readonly version: string;
  /** Whether `version` lies in a semver range, such as `">=4.40 <6"`. */
  satisfies(range: string): boolean;
}

const SUPPORTED = "Supported are the compilers of webpack 3, 4 and 5 and of Rspack.";

/** Tells which bundler a compiler belongs to, whatever else is installed beside it. */
export function detectHost(compiler: object): Host {
  if (!isCompiler(compiler)) throw unsupported(describeNonCompiler(compiler));
  return hostOf(compiler);
}

const hostOf = oncePer((compiler: Compiler): Host => {
  // Rspack goes first, since it also claims a webpack version.
  const rspackVersion = compiler.rspack?.rspackVersion ?? compiler.webpack?.rspackVersion;
  if (rspackVersion) return createHost("rspack", rspackVersion);

  const version = compiler.webpack?.version ?? installedVersion(compiler) ?? `${majorByShape(compiler)}.0.0`;
  const host = createHost("webpack", version);
  if (!(host.major >= 3 && host.major <= 5)) throw unsupported(`webpack ${version}`);
  return host;
});

function createHost(name: Host["name"], version: string): Host {
  return Object.freeze({
    name,
    major: parseInt(version, 10),
    version,
    satisfies(range: string): boolean {
      const { satisfies, validRange } = require("semver") as typeof import("semver");
      if (validRange(range) === null) {
        throw new TypeError(
          `satisfies() expects a version range such as ">=4.40 <6", but got ${describeValue(range)}.`,
        );
      }
      return satisfies(version, range, { includePrerelease: true });
    },
  });
}

function isCompiler(value: unknown): value is Compiler {
  const candidate = value as Partial<Compiler> | null | undefined;
  if (typeof candidate?.run !== "function" || "compilers" in candidate) return false;
  return Boolean(candidate.hooks?.thisCompilation) || (!candidate.hooks && typeof candidate.plugin === "function");
}

function majorByShape(compiler: Compiler): number {
  if (!compiler.hooks) return 3;
  return compiler.hooks.initialize ? 5 : 4;
}

/** Before 5.1 a compiler does not tell its version. */
function installedVersion(compiler: Compiler): string | undefined {
  const folder = installationOf(compiler);
  return folder && (require(`${folder}/package.json`) as { version: string }).version;
}

/** The folder of the loaded copy of webpack that defines a compiler's class. */
export function installationOf(compiler: Compiler): string | undefined {
  for (const file of Object.keys(require.cache ?? {})) {
    const folder = /^(.*)[\\/]lib[\\/]Compiler\.js$/.exec(file)?.[1];
    const exported: unknown = folder && require.cache[file]?.exports;
    if (typeof exported === "function" && compiler instanceof exported) return folder;
  }
  return undefined;
}

function describeNonCompiler(value: unknown): string {
  const isMulti = Array.isArray((value as { compilers?: unknown } | null | undefined)?.compilers);
  return isMulti ? "a MultiCompiler (use each of its `compilers`)" : describeValue(value);
}

function unsupported(found: string): Error {
  return new Error(`webpack-plugin-bridge cannot work with ${found}. ${SUPPORTED}`);
}
