// Finds the plugins in the configs, and says who each one is.
import { basename, join, sep } from "path";
import { namesOf } from "../../../compat";
import type { Data } from "../../../support/plain-data";
import { OLD_EXPORT_PATHS } from "../advice/catalogue";
import type { Config } from "../config/shapes";
import type { ProjectImport } from "../imports/project-imports";
import { projectImports } from "../imports/project-imports";
import type { Stub } from "../imports/stub";
import { stubBehind } from "../imports/stub";
import type { Subject, Site } from "../protocol";
import { isForecast, plan } from "../trial/journal";
import { definitionsOf } from "./definition";
import { packageOrFileOf, originOf } from "./packages";
import type { Tracked } from "./running-plugin";
import { track } from "./running-plugin";
import { isUserCode, sourceOf } from "./stack-frames";

export interface Slot {
  list: unknown[];
  plugin: object;
  subject: Tracked;
}

type Place = Omit<Slot, "subject"> & { label: string };

const isPlugin = (value: unknown): value is object =>
  typeof value === "function" || typeof (value as Data | undefined)?.apply === "function";

/** `names` are all that `--skip` may call them. */
export function findPlugins(
  configs: Config[],
  counts = (_plugin: object): boolean => true,
): { slots: Slot[]; names: string[] } {
  const places = configs.flatMap(placesIn).filter(({ plugin }) => counts(plugin));
  const sites = definitionsOf(places.map(({ plugin }) => (stubBehind(plugin) ? undefined : definerOf(plugin))));
  const known = new Set<string>();
  const slots = places.flatMap((place, index) => {
    // webpack 4 has by then put its own default minimizer in the list.
    if (!classOf(place.plugin) && sites[index]?.file.startsWith(plan.project.webpack.folder + sep)) return [];
    const stub = stubBehind(place.plugin);
    const found = stub ? identifyStub(stub) : identify(place, sites[index]);
    const names = [found.name, found.package, found.import?.variable, ...(stub ? [] : namesOf(place.plugin))];
    for (const name of names) if (name) known.add(name);
    const subject = track({ ...found, isSkipped: plan.request.skip.some((name) => names.includes(name)) });
    subject.isMinimizer ||= place.label.includes("minimizer");
    return { ...place, subject };
  });
  return { slots, names: [...known] };
}

function placesIn(config: Config): Place[] {
  const lists = {
    plugins: config.plugins,
    "optimization.minimizer": config.optimization?.minimizer,
    "resolve.plugins": config.resolve?.plugins,
    "resolveLoader.plugins": config.resolveLoader?.plugins,
  };
  return Object.entries(lists).flatMap(([option, list]) =>
    Array.isArray(list)
      ? list.flatMap((plugin, index) => (isPlugin(plugin) ? { list, plugin, label: `${option}[${index}]` } : []))
      : [],
  );
}

function classOf(plugin: object): unknown {
  const constructor = (Object.getPrototypeOf(plugin) as Data | null)?.constructor;
  return typeof plugin === "function" || constructor === Object ? undefined : constructor;
}

const definerOf = (plugin: object): unknown =>
  classOf(plugin) ?? (typeof plugin === "function" ? plugin : (plugin as Data).apply);

function identify({ plugin, label }: Place, definition: Site | undefined): Subject {
  const definer = definerOf(plugin);
  const exporter = projectImports.filter((each) => exportName(each, definer) !== undefined);
  // A class that definePlugin made is written in this package, and belongs to whoever exports it.
  const isOurs = !definition || !isUserCode(definition.file);
  const exportedBy = isOurs ? exporter.filter(({ file }) => isUserCode(file)).pop() : undefined;
  const site = exportedBy ? { file: exportedBy.file, line: 0 } : definition;
  const isBuiltIn = isOurs && !exportedBy && classOf(plugin) !== undefined;
  const sibling =
    site && !isOurs
      ? projectImports.find(({ file }) => packageOrFileOf(file) === packageOrFileOf(site.file))
      : undefined;
  // Of a package's classes only the imported one has the import's name, and webpack as a whole is never old.
  const source = exporter.filter(({ key, request }) => request !== "webpack" || key.startsWith("webpack#")).pop();
  const imported = source ?? sibling ?? (isBuiltIn ? oldExportOf(plugin) : undefined);

  const ownName = (plugin as Data).name;
  const name =
    namesOf(plugin)[0] ||
    (typeof ownName === "string" && ownName) ||
    imported?.variable ||
    (!isOurs && originOf(site?.file).package) ||
    label;
  const isOldExport = imported?.key.startsWith("webpack");
  const isWebpacks = isOldExport || site?.file.startsWith(plan.project.webpack.folder + sep);
  const isShipped = isWebpacks || !isOurs || exportedBy || exporter.length > 0;
  const isWrapped = isWrapper(plugin);
  return {
    id: [name, isOldExport ? imported?.key : `${site?.file}:${site?.line}`, isWrapped].join(" "),
    kind: "plugin",
    name,
    ...originOf(isWebpacks ? join(plan.project.webpack.folder, "package.json") : isShipped ? site?.file : undefined),
    site: isOurs && !exportedBy && !isWebpacks ? undefined : site,
    import: imported && {
      key: imported.key,
      request: imported.request,
      esmRequest: imported.esmRequest,
      variable: (source && exportName(source, definer)) || imported.variable,
      isNamed: source ? Boolean(exportName(source, definer)) : imported.isNamed,
    },
    form: formOf(plugin, imported),
    isWrapped,
    isBuiltIn: isBuiltIn && (isForecast || !isOldExport),
  };
}

/** For one of webpack 4's own plugins that webpack 5 no longer exports. */
function oldExportOf(plugin: object): ProjectImport | undefined {
  const [name] = namesOf(plugin);
  const path = isForecast && OLD_EXPORT_PATHS.find((each) => basename(each) === name);
  const key = `webpack#${path}`;
  return path
    ? { key, request: "webpack", variable: name, file: key, importer: plan.project.configs[0] ?? "" }
    : undefined;
}

/** A factory may return an instance, and a constructor a plain object. */
function formOf(plugin: object, imported: ProjectImport | undefined): Subject["form"] {
  const source = imported?.variable ? sourceOf(imported.importer) : "";
  const uses = [...source.matchAll(/(new\s+)?(?:[\w$]+\.)*([\w$]+)\(/g)].filter((use) => use[2] === imported?.variable);
  if (uses.length > 0) return uses.some((use) => use[1]) ? "new" : "call";
  return classOf(plugin) === undefined ? undefined : "new";
}

/** Empty for the module as a whole. */
function exportName({ exports, request, key }: ProjectImport, value: unknown): string | undefined {
  if (exports === value) return "";
  if (Object(exports) !== exports || stubBehind(exports) || (request === "webpack" && !key.startsWith("webpack#"))) {
    return undefined;
  }
  const name = Object.keys(exports as Data).find((each) => {
    try {
      return (exports as Data)[each] === value;
    } catch {
      return false;
    }
  });
  return name;
}

function identifyStub({ import: imported, name }: Stub): Subject {
  const file = imported.request.match(/^webpack(\/|$)/)
    ? join(plan.project.webpack.folder, "package.json")
    : imported.key;
  const shownName = name ?? imported.variable ?? imported.request;
  const site = isUserCode(file) ? { file, line: 0 } : undefined;
  return {
    id: `${shownName} ${imported.key}`,
    kind: "plugin",
    name: shownName,
    ...originOf(file),
    site,
    import: imported,
  };
}

/** Asks every loaded copy of this package. */
function isWrapper(plugin: object): boolean {
  return Object.keys(require.cache)
    .filter((file) => /compat[\\/]legacy[\\/]wrappers\.js$/.test(file))
    .some((file) => (require.cache[file]?.exports as { isWrapper?(plugin: object): boolean }).isWrapper?.(plugin));
}
