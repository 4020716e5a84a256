// The options as webpack 4 showed them to `apply`: under their old names, and with the defaults filled in.
import { oncePer } from "../../../support/memoize";
import { CHANGED_OPTIONS } from "../../catalogue/options";
import { toNewPlaceholders, toOldPlaceholders } from "../../catalogue/placeholders";
import { isPublicPathUnset } from "../../config/defaults/public-path";
import { webpackOf } from "../generation";
import { overlay } from "../scope/overlay";
import { outside, peek } from "../scope/scope";
import type { Compiler, Data, Options } from "../shapes";
import { unwrappedPlugins } from "../wrappers";
import { toNewEntry, toOldEntry } from "./entry-option";

/** An option that changed its name or shape. `section` has the defaults filled in; `real` takes the writes. */
interface Alias {
  get(section: Data): unknown;
  set(real: Data, value: unknown): void;
}

const renamed = (name: string): Alias => ({
  get: (section) => section[name],
  set: (real, value) => (real[name] = value),
});

const renamedIn = (section: string): Record<string, Alias> =>
  Object.fromEntries(
    CHANGED_OPTIONS.flatMap(({ option, renamedTo }) =>
      renamedTo && option.startsWith(`${section}.`) ? [[option.slice(section.length + 1), renamed(renamedTo)]] : [],
    ),
  );

const ofLibrary = (field: string, fallback?: string): Alias => ({
  get: ({ library }) => (library as Data | undefined)?.[field] ?? fallback,
  set(real, value) {
    const isNewShape = field === "name" && typeof value === "object" && value !== null && "type" in value;
    real.library = isNewShape ? value : { type: "var", ...(real.library as Data), [field]: value };
  },
});

const ALIASES: Record<string, Record<string, Alias | undefined>> = {
  output: {
    publicPath: {
      get: ({ publicPath }) => (publicPath === "auto" ? undefined : toOldPlaceholders(publicPath)),
      set: (real, value) => (real.publicPath = toNewPlaceholders(value ?? real.publicPath)),
    },
    library: ofLibrary("name", ""),
    libraryTarget: ofLibrary("type", "var"),
    libraryExport: ofLibrary("export"),
    umdNamedDefine: ofLibrary("umdNamedDefine"),
    ...renamedIn("output"),
  },
  optimization: {
    noEmitOnErrors: { get: ({ emitOnErrors }) => !emitOnErrors, set: (real, value) => (real.emitOnErrors = !value) },
    namedModules: {
      get: ({ moduleIds }) => moduleIds === "named",
      set: (real, on) => on && (real.moduleIds = "named"),
    },
    namedChunks: { get: ({ chunkIds }) => chunkIds === "named", set: (real, on) => on && (real.chunkIds = "named") },
  },
  module: { loaders: renamed("rules") },
  resolve: {},
  resolveLoader: {},
};

/** The output options that had a default on webpack 4. Code that reads any other expects it to be unset in `apply`. */
const OLD_OUTPUT_DEFAULTS =
  /^(path|pathinfo|(chunk|hotUpdate\w+|sourceMap|webassemblyModule)?filename|hash\w+|library|globalObject|crossOriginLoading|chunkLoad(Timeout|ingGlobal)|hotUpdateGlobal|scriptType|strictModuleExceptionHandling)$/i;

/** webpack 5 keeps most resolve defaults for each kind of import, where a plugin would not look. */
function resolveDefault(resolve: Data, key: string): unknown {
  const forImports = (resolve.byDependency as Record<string, Data | undefined> | undefined)?.esm?.[key];
  if (!Array.isArray(forImports)) return resolve[key];
  const list = (forImports as unknown[]).flatMap((item) => (item === "..." ? (resolve[key] ?? []) : item));
  return key === "extensions" ? [...new Set([...list, ".mjs"])] : list;
}

const isPathTemplate = (section: string, key: string): boolean =>
  section === "output" && /^(chunk|hotUpdate\w+|sourceMap)?filename$/i.test(key);
const isPlain = (value: unknown): value is Data =>
  Array.isArray(value) ||
  (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype);

/** A default that becomes the real value once the plugin changes it. */
function adoptOnWrite(value: unknown, adopt: (value: unknown) => void): unknown {
  if (!isPlain(value)) return value;
  const copy = (Array.isArray(value) ? [...(value as unknown[])] : { ...value }) as Data;
  const write = (change: boolean): boolean => (adopt(copy), change);
  return new Proxy(copy, {
    get(_copy, key) {
      const inner = Reflect.get(copy, key) as unknown;
      return adoptOnWrite(inner, (changed) => write(Reflect.set(copy, key, changed)));
    },
    set: (_copy, key, inner) => write(Reflect.set(copy, key, inner)),
    deleteProperty: (_copy, key) => write(Reflect.deleteProperty(copy, key)),
  });
}

class OldOptions {
  readonly view: Options;
  private readonly sections = new Map<string, Data>();
  private defaults?: Data;

  constructor(private readonly compiler: Compiler) {
    this.view = overlay({
      get: (key) => this.get(key),
      keys: () => Object.keys(this.real()),
      set: (key, value) => this.set(key, value),
      remove: (key) => delete this.real()[key],
    });
  }

  section(name: string): Data {
    if (!this.sections.has(name)) this.sections.set(name, this.createSection(name));
    return this.sections.get(name) as Data;
  }

  /** Other plugins may have changed the options that the defaults follow from. */
  forgetDefaults(): void {
    this.defaults = undefined;
  }

  private real(): Options {
    return peek(() => this.compiler.options);
  }

  /** webpack 5 fills its defaults in after every plugin's `apply`, and then sets `outputPath`. */
  private withDefaults(): Data {
    if (this.compiler.outputPath) return this.real();
    return (this.defaults ??= outside(() => {
      const { config } = webpackOf(this.compiler);
      const copy = config.getNormalizedWebpackOptions(this.real());
      config.applyWebpackOptionsDefaults(copy);
      return copy;
    }));
  }

  private get(key: string): unknown {
    const real = this.real();
    if (key === "entry") return toOldEntry(real.entry);
    if (key === "plugins") return unwrappedPlugins(real.plugins ?? []);
    if (Object.keys(ALIASES).includes(key)) return this.section(key);
    if (real[key] !== undefined || !(key in real)) return real[key];
    return adoptOnWrite(this.withDefaults()[key], (value) => (real[key] = value));
  }

  private set(key: string, value: unknown): void {
    const real = this.real();
    this.forgetDefaults();
    if (key === "entry") real.entry = toNewEntry(value, real.entry);
    else if (!Object.keys(ALIASES).includes(key)) real[key] = value;
    else if (value !== this.section(key)) {
      const section = this.section(key);
      for (const [name, inner] of Object.entries(value as Data)) if (section[name] !== inner) section[name] = inner;
    }
  }

  private createSection(name: string): Data {
    const real = (): Data => (this.real()[name] ??= {}) as Data;
    const filled = (key: string): unknown => {
      if (key in Object.prototype) return undefined;
      if (name === "resolve")
        return resolveDefault(
          real()[key] === undefined || this.compiler.outputPath ? (this.withDefaults()[name] as Data) : real(),
          key,
        );
      if (name === "output" && !OLD_OUTPUT_DEFAULTS.test(key)) return real()[key];
      return real()[key] ?? (this.withDefaults()[name] as Data)[key];
    };
    const aliasOf = (key: string): Alias | undefined =>
      Object.keys(ALIASES[name]).includes(key) ? ALIASES[name][key] : undefined;
    const withDefaults = overlay<Data>({ get: filled, keys: () => [], set: () => undefined, remove: () => undefined });

    return overlay({
      get(key) {
        if (key === "publicPath" && isPublicPathUnset(real())) return undefined;
        const alias = aliasOf(key);
        if (alias) return alias.get(withDefaults);
        if (isPathTemplate(name, key)) return toOldPlaceholders(filled(key));
        const value = filled(key);
        return value === real()[key] ? value : adoptOnWrite(value, (changed) => (real()[key] = changed));
      },
      keys: () => Object.keys(this.withDefaults()[name] as Data),
      set: (key, value) => {
        const alias = aliasOf(key);
        if (alias) alias.set(real(), value);
        else real()[key] = isPathTemplate(name, key) ? toNewPlaceholders(value) : value;
        this.forgetDefaults();
      },
      remove: (key) => delete real()[key],
    });
  }
}

export const oldOptionsOf = oncePer((compiler: Compiler) => new OldOptions(compiler));

/** The output options of a child compiler, which a plugin may have copied from the old shape. */
export function toNewOutput(given: Data | undefined, compiler: Compiler): Data {
  const output: Data = {};
  const current = oldOptionsOf(compiler).section("output");
  for (const [key, value] of Object.entries(given ?? {})) {
    const alias = Object.keys(ALIASES.output).includes(key) ? ALIASES.output[key] : undefined;
    if (!alias) output[key] = isPathTemplate("output", key) ? toNewPlaceholders(value) : value;
    else if (value !== current[key]) alias.set(output, value);
  }
  return output;
}
