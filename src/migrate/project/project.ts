// All that can be known of a project without building it, and the reasons not to start.
import { existsSync, readFileSync } from "fs";
import { join } from "path";
import { CannotRun } from "../../../support/cannot-run";
import { orNothing } from "../../../support/file-queries";
import { didYouMean } from "../../../support/nearest";
import { shown } from "../paths";
import { BRIDGE, usesRun } from "../scripts/add-run";
import { reachableScripts } from "../scripts/calls";
import { commandsOf } from "../scripts/shell";
import type { ScriptContext } from "../scripts/starts-webpack";
import { leadsToWebpack } from "../scripts/starts-webpack";
import type { Installed } from "./installed";
import { InstalledPackages, majorOf, reachableFrom, toolsAmong } from "./installed";
import type { Manifest } from "./manifest";
import { declaredIn } from "./manifest";
import type { PackageManager } from "./package-manager";
import { detectPackageManager } from "./package-manager";
import type { Workspace } from "./workspace";
import { PNPM_SETTINGS } from "./workspace";

/** It describes the install as it was before the move. */
export class Project {
  readonly manager: PackageManager;
  readonly installed: InstalledPackages;
  readonly root: Manifest;
  readonly packages: Manifest[];
  /** The text of pnpm-workspace.yaml, or none. */
  readonly pnpmSettings: string;
  /** Not those that are on webpack 5 already, which must not get webpack 4's defaults. */
  readonly packagesToMove: Manifest[];
  /** The packages in which the script is run. */
  readonly targets: Manifest[];
  private readonly tools: ScriptContext["tools"];

  constructor(
    private readonly workspace: Workspace,
    readonly script: string,
  ) {
    ({ root: this.root, packages: this.packages } = workspace);
    this.manager = detectPackageManager(this.root);
    this.pnpmSettings = orNothing(() => readFileSync(join(this.root.folder, PNPM_SETTINGS), "utf8")) ?? "";
    this.installed = new InstalledPackages(this.packages);
    this.tools = toolsAmong(reachableFrom(this.installed.declaredBy()), BRIDGE);
    this.packagesToMove = this.packages.filter((manifest) => {
      const copies = this.webpacksOf(manifest);
      return copies.length === 0 || copies.some((copy) => majorOf(copy) < 5);
    });
    this.targets = this.findTargets();
  }

  contextOf({ folder, scripts }: Manifest): ScriptContext {
    return { folder, scripts, tools: this.tools };
  }

  /** The one that a package declares, or else those that its dependencies bring. */
  webpacksOf(manifest: Manifest): Installed[] {
    const own = "webpack" in declaredIn(manifest.data) && this.installed.find("webpack", manifest.folder);
    return own ? [own] : this.installed.webpacks([manifest]);
  }

  /** One install serves a whole workspace, so all its packages move at once. */
  private findTargets(): Manifest[] {
    const { current, root } = this.workspace;
    if (current === root && this.script in root.scripts) return [root];
    const builds = (manifest: Manifest): boolean =>
      commandsOf(manifest.scripts[this.script] ?? "").some((command) =>
        leadsToWebpack(command, this.contextOf(manifest)),
      );
    const others = this.packagesToMove.filter(builds);
    return this.packages.filter(
      (each) => each !== root && this.script in each.scripts && (each === current || others.includes(each)),
    );
  }

  /** The names of the scripts that may run once `entries` do. */
  reachedFrom(entries: string[]): Set<string> {
    return reachableScripts(
      entries,
      this.packages.map(({ scripts }) => scripts),
    );
  }

  /** Throws unless there is a move to make, or migrate has made it. */
  check(): "ready" | "already-moved" {
    const { name } = this.manager;
    const isPlugAndPlay = [".pnp.cjs", ".pnp.js"].some((file) => existsSync(join(this.root.folder, file)));
    if (isPlugAndPlay && !("pnp" in process.versions)) {
      throw new CannotRun(`This project uses Plug'n'Play. Run: yarn add --dev ${BRIDGE} && yarn ${BRIDGE} migrate`);
    }
    const copies = this.packages.flatMap((manifest) => this.webpacksOf(manifest));
    if (copies.length === 0) throw this.noWebpack();
    const versions = [...new Set(copies.map(({ version }) => version))].join(" and ");
    if (copies.every((copy) => majorOf(copy) >= 5)) {
      if (this.packages.some(({ scripts }) => Object.values(scripts).some(usesRun))) return "already-moved";
      throw new CannotRun(
        `This project is already on webpack ${versions}, so there is no build on 4 to compare with. If its config or plugins are still webpack 4's, put "${BRIDGE} run" before the command that builds, or ask "${BRIDGE} doctor".`,
      );
    }
    if (!copies.some((copy) => majorOf(copy) === 4)) {
      throw new CannotRun(
        `This project is on webpack ${versions}. migrate starts from webpack 4: move it there, and ${name} install.`,
      );
    }
    if (
      this.targets.length === 0 ||
      !(this.workspace.current === this.root || this.script in this.workspace.current.scripts)
    ) {
      throw this.noScript();
    }
    return "ready";
  }

  private noWebpack(): CannotRun {
    const { name } = this.manager;
    const missing = this.packages.flatMap(({ data, folder }) =>
      Object.keys({ ...data.dependencies, ...data.devDependencies }).filter(
        (each) => !this.installed.find(each, folder),
      ),
    );
    return new CannotRun(
      missing.length > 0
        ? `webpack is not installed here, nor are ${missing.length} of the project's dependencies. Run "${name} install" first, since migrate starts by building on webpack 4.`
        : `Nothing in ${shown(this.workspace.current.file)} depends on webpack. Run migrate in the folder of the package that does.`,
    );
  }

  private noScript(): CannotRun {
    const { current } = this.workspace;
    const names = Object.keys(current.scripts);
    const builders = names.filter((name) =>
      commandsOf(current.scripts[name]).some((command) => leadsToWebpack(command, this.contextOf(current))),
    );
    const advice =
      builders.length > 0
        ? `Name the one that makes the production build with --script. These start webpack: ${builders.join(", ")}.`
        : `Add one that makes the production build, such as "build": "webpack --mode production", or name one with --script.`;
    return new CannotRun(
      `${shown(current.file)} has no script "${this.script}".${didYouMean(this.script, names)} ${advice}`,
    );
  }
}
