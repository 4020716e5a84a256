// Loads configs as webpack-cli does.
import { dirname, relative, resolve } from "path";
import { pathToFileURL } from "url";
import { CannotRun } from "../../../support/cannot-run";
import { describeValue } from "../../../support/describe-value";
import { copyOf, isObject } from "../../../support/plain-data";
import type { Plan } from "../protocol";
import { envFrom } from "./env";
import { resolveFrom } from "./find-project";
import type { Config } from "./shapes";
import { registerTranspiler } from "./transpilers";

type Argv = { env: unknown; mode?: string };

const NEEDS_IMPORT = ["ERR_REQUIRE_ESM", "ERR_REQUIRE_ASYNC_MODULE"];

export async function loadConfigs({ request, project }: Plan): Promise<Config[]> {
  const cli = resolveFrom([process.cwd()], "webpack-cli/package.json");
  const cliMajor = cli ? parseInt((require(cli) as { version: string }).version, 10) : undefined;
  const argv = {
    env: envFrom(request.env, cliMajor),
    ...(request.mode && { mode: request.mode }),
    ...(request.configs.length > 0 && { config: request.configs }),
  };
  const configs: Config[] = [];
  for (const file of project.configs) configs.push(...(await configsIn(file, argv, [])));

  const nodeEnv = ["production", "development", "none"].find((mode) => mode === process.env.NODE_ENV);
  return selectByName(configs, request.configNames).map((config) => {
    const mode = request.mode ?? config.mode ?? nodeEnv;
    return { ...copyOf(config), ...(mode && { mode }) };
  });
}

function selectByName(configs: Config[], wanted: string[]): Config[] {
  const names = configs.flatMap(({ name }) => (typeof name === "string" ? name : []));
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new CannotRun(
      `--config-name ${unknown}: no config has that name. The names are: ${names.join(", ") || "none"}.`,
    );
  }
  return configs.filter(({ name }) => wanted.length === 0 || wanted.includes(name as string));
}

async function configsIn(file: string, argv: Argv, extending: string[]): Promise<Config[]> {
  const name = relative(process.cwd(), file);
  if (extending.includes(file)) throw new CannotRun(`${name} extends itself. Remove the loop of "extends" options.`);
  const settle = async (value: unknown): Promise<unknown> => {
    const settled: unknown = await value;
    return typeof settled === "function" ? (settled as (...args: unknown[]) => unknown)(argv.env, argv) : settled;
  };
  const exported = await settle(defaultOf((await exportsOf(file)).exports));
  const configs = Array.isArray(exported) ? await Promise.all(exported.map(settle)) : [exported];
  const wrong = configs.findIndex((config) => !isObject(config) || Array.isArray(config));
  if (wrong >= 0 || configs.length === 0) {
    const found = configs.length === 0 ? "an empty array" : describeValue(configs[wrong]);
    throw new CannotRun(
      `${name} must export a config object, or an array, function or promise of them, but it gave ${found}.`,
    );
  }
  return Promise.all((configs as Config[]).map((config) => withBases(config, argv, [...extending, file])));
}

const defaultOf = (exported: unknown): unknown =>
  isObject(exported) && "default" in exported ? defaultOf(exported.default) : exported;

/** Boxed, since a config may be a promise. */
async function exportsOf(file: string): Promise<{ exports: unknown }> {
  const importIt = async (): Promise<{ exports: unknown }> => ({
    exports: ((await import(pathToFileURL(file).href)) as { default?: unknown }).default,
  });
  const nodeReadsTypeScript = Boolean((process.features as { typescript?: unknown }).typescript);
  if (file.endsWith(".mjs")) return importIt();
  let nativeError: unknown;
  if (nodeReadsTypeScript && /\.[cm]?ts$/.test(file)) {
    try {
      return await importIt();
    } catch (error) {
      nativeError = error;
    }
  }
  try {
    registerTranspiler(file);
  } catch (error) {
    throw nativeError ?? error;
  }
  try {
    return { exports: require(file) };
  } catch (error) {
    if (!NEEDS_IMPORT.includes((error as { code?: string } | null)?.code ?? "")) throw error;
    return importIt();
  }
}

async function withBases({ extends: bases, ...own }: Config, argv: Argv, extending: string[]): Promise<Config> {
  if (!bases) return own;
  const cli = resolveFrom([process.cwd()], "webpack-cli/package.json");
  const merger = resolveFrom([...(cli ? [dirname(cli)] : []), process.cwd()], "webpack-merge");
  if (!merger) throw new CannotRun(`The config uses "extends", which needs webpack-cli or webpack-merge installed.`);
  const loaded: Config[] = [];
  for (const base of [bases].flat()) loaded.push(...(await configsIn(resolve(base), argv, extending)));
  return (require(merger) as { merge(...configs: Config[]): Config }).merge(...loaded, own);
}
