// The smallest change to package.json that puts a project on webpack 5.
import { join, relative, resolve, sep } from "path";
import { lt, valid } from "semver";
import { CannotRun } from "../../../support/cannot-run";
import type { Recorded } from "../build/records";
import { isWithin } from "../paths";
import { isWebpack } from "../project/installed";
import type { Manifest, PackageJson } from "../project/manifest";
import { declaredIn, SECTIONS } from "../project/manifest";
import type { Project } from "../project/project";
import { PNPM_SETTINGS } from "../project/workspace";
import type { Change } from "../result";
import { addRun, BRIDGE } from "../scripts/add-run";
import type { Addition } from "./dependencies";
import { additionsFor, holdersOfWebpack4 } from "./dependencies";
import { setInJson } from "./edit-json";
import { existingOverrides, hasOverridesInYaml, overrideInYaml, overridePath, valueAt } from "./overrides";

const OWN_FOLDER = resolve(__dirname, "../../../..");
const own = require(join(OWN_FOLDER, "package.json")) as Required<PackageJson>;
/** The one that this release was tested with. */
const WEBPACK = own.devDependencies.webpack.replace(/^\D+/, "");

/** @param recorded From the build on webpack 4, if there has been one. */
export function planChanges(project: Project, wanted: string | undefined, recorded?: Recorded): Change[] {
  const moved = project.packagesToMove;
  const owners = moved.filter((manifest) => project.webpacksOf(manifest).length > 0);
  const range = wanted ?? rangeFor(owners[0], "webpack", WEBPACK);
  const additions = additionsFor(project, recorded);
  const scripts = moved.flatMap((manifest) => scriptChanges(project, manifest, manifest.scripts, recorded));
  const isNeededBy = ({ folder }: Manifest, { neededIn }: Addition): boolean =>
    neededIn?.some((cwd) => isWithin(cwd, folder) || !owners.some((owner) => isWithin(cwd, owner.folder))) ?? true;
  const changes = [
    ...scripts,
    ...owners.flatMap((manifest) => [
      ...setDependency(manifest, "webpack", range),
      ...additions
        .filter((addition) => !(addition.name in declaredIn(manifest.data)) && isNeededBy(manifest, addition))
        .flatMap(({ name, version, reason }) =>
          setDependency(manifest, name, rangeFor(manifest, name, version), reason),
        ),
    ]),
    ...moved
      .filter(({ file }) => scripts.some((each) => each.file === file))
      .flatMap((manifest) => addBridge(project, manifest)),
    ...overrides(project, additions, range),
  ];
  return changes.filter(({ from, to }) => from !== to);
}

/** `scripts` are the package's own, or stand in for them. */
export function scriptChanges(
  project: Project,
  manifest: Manifest,
  scripts: Manifest["scripts"],
  recorded?: Recorded,
): Change[] {
  const { folder, tools } = project.contextOf(manifest);
  // Such as Angular's, which finds its builder at run time.
  const programs = new Set([...tools.programs, ...(recorded?.started.flatMap(({ program }) => program ?? []) ?? [])]);
  const context = { folder, scripts, tools: { ...tools, programs } };
  const innermostWith = (name: string, cwd: string): Manifest | undefined =>
    project.packages
      .filter((each) => name in each.scripts && isWithin(cwd, each.folder))
      .sort((a, b) => b.folder.length - a.folder.length)[0] ?? project.targets[0];
  return Object.keys(scripts).flatMap((name) => {
    const wasSeen = recorded?.started.some(
      ({ script, cwd }) => script === name && innermostWith(name, cwd) === manifest,
    );
    const script = addRun(name, context, wasSeen ?? false);
    return script === manifest.scripts[name] ? [] : change(manifest, ["scripts", name], script);
  });
}

/** The text of each package.json, and of any other file that changes. */
export function textsAfter({ packages, pnpmSettings }: Project, changes: Change[]): Map<string, string> {
  const texts = new Map(packages.map(({ file, text }) => [file, text]));
  for (const { file, path, to } of changes) {
    const text = texts.get(file);
    texts.set(file, text === undefined ? overrideInYaml(pnpmSettings, to) : setInJson(text, path, to));
  }
  return texts;
}

function change({ file, data }: Manifest, path: string[], to: string, reason?: string): Change {
  return { file, path, from: (valueAt(data, path) as string | undefined) ?? null, to, reason };
}

/** In the sections that have it, or else for development. */
function setDependency(manifest: Manifest, name: string, range: string, reason?: string): Change[] {
  const sections = SECTIONS.filter((section) => manifest.data[section]?.[name] !== undefined);
  return (sections.length > 0 ? sections : ["devDependencies"]).map((section) =>
    change(manifest, [section, name], range, reason),
  );
}

/** A project that pins its versions gets pinned ones. */
function rangeFor({ data }: Manifest, name: string, version: string): string {
  const declared = declaredIn(data);
  const ranges =
    name in declared
      ? [declared[name]]
      : Object.keys(declared).flatMap((each) => (each === BRIDGE ? [] : declared[each]));
  return ranges.filter((range) => valid(range)).length * 2 > ranges.length ? version : `^${version}`;
}

function addBridge({ root, packages, manager }: Project, manifest: Manifest): Change[] {
  const has = ({ data }: Manifest): boolean => BRIDGE in declaredIn(data);
  // Yarn 2 and later do not offer the root's programs to the other packages.
  if (has(manifest) || (has(root) && !manager.isBerry)) return [];
  const other = packages.find(has);
  const isFromRegistry = OWN_FOLDER.split(sep).includes("node_modules");
  const range = other ? declaredIn(other.data)[BRIDGE] : isFromRegistry ? `^${own.version}` : `file:${OWN_FOLDER}`;
  const fromHere = range.replace(/^(file:|link:|portal:|(?=[./]))(.+)/, (_all, protocol: string, path: string) => {
    const way = relative(manifest.folder, resolve(other?.folder ?? "", path))
      .split(sep)
      .join("/");
    return `${protocol || "file:"}${way}`;
  });
  return setDependency(manifest, BRIDGE, fromHere, "the scripts use it");
}

function overrides(project: Project, additions: Addition[], range: string): Change[] {
  const { root, manager } = project;
  const existing = existingOverrides(root.data).map((path) => change(root, path, range));
  const holders = holdersOfWebpack4(project, additions, range);
  const isInYaml = hasOverridesInYaml(manager, project.pnpmSettings);
  if (holders.length === 0 && !(isInYaml && /\bwebpack["']?:/.test(project.pnpmSettings))) return existing;

  const installer = holders.find(({ dependencies }) => dependencies.some(isWebpack));
  if (installer && manager.name === "npm" && lt(manager.version, "8.3.0")) {
    throw new CannotRun(
      `${installer.name} installs its own webpack 4, and npm ${manager.version} cannot override that. Update npm first: npm install --global npm@8`,
    );
  }
  const names = [...new Set([...(installer ? [installer] : []), ...holders].map(({ name }) => name))];
  const who = names.length > 1 ? `${names[0]} and ${names.length - 1} more ask` : `${names[0]} asks`;
  const reason = names.length > 0 ? `${who} for an older webpack` : undefined;
  if (isInYaml) {
    return [
      ...existing,
      { file: join(root.folder, PNPM_SETTINGS), path: ["overrides", "webpack"], from: null, to: range, reason },
    ];
  }
  const added = change(root, overridePath(root.data, manager), range, reason);
  return [...existing.filter(({ path }) => path.join() !== added.path.join()), added];
}
