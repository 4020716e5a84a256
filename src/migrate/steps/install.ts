import { dirname, join } from "path";
import { isWithin, shown } from "../paths";
import { excerptOf } from "../processes/execute";
import { installCommand } from "../project/install-command";
import { InstalledPackages, isWebpack, majorOf, reachableFrom } from "../project/installed";
import { readManifest } from "../project/manifest";
import type { Project } from "../project/project";
import { MoveFailed } from "../result";
import type { Move } from "./move";
import { runInProject } from "./move";

/** Resolves to the folders of webpack 4 that pnpm has only unlinked. */
export async function install(move: Move): Promise<string[]> {
  const { project, migration, options } = move;
  const cwd = project.root.folder;
  const { command, env, retries } = installCommand(project);
  const earlier = copiesOfWebpack4(project);
  const added: string[] = [];
  for (;;) {
    const { failure, output, log } = await runInProject(move, "install", { command, cwd, env, name: "install" });
    if (!failure) break;
    const retry = retries.find(({ on, flag }) => on.test(output) && !command.includes(flag));
    if (!retry) {
      const message = `"${command.join(" ")}" ${failure}.`;
      throw new MoveFailed({ step: "install", message, output: excerptOf(output), log });
    }
    options.onProgress(`Installing again, with ${retry.flag}`);
    for (const list of [command, added]) list.push(retry.flag);
  }
  if (added.length > 0) {
    migration.nextSteps.push(
      `Install with ${added.join(" ")}, if you did not before: "${command[0]} install" failed without it.`,
    );
  }

  const left = copiesOfWebpack4(project);
  if (left.length > 0) {
    const message = `After "${command.join(" ")}", an older webpack is still installed, in ${left.map(shown).join(" and ")}.`;
    const { name, version } = project.manager;
    const advice = ` An older npm, as ${version} may be, ignores overrides in workspaces. Update it: npm install --global npm@11`;
    throw new MoveFailed({
      step: "install",
      message: name === "npm" && project.packages.length > 1 ? message + advice : message,
    });
  }
  const store = join(cwd, "node_modules", ".pnpm");
  return earlier.filter((folder) => isWithin(folder, store)).map((folder) => dirname(dirname(folder)));
}

/** Under Plug'n'Play this process still sees the old install. There the build tells which webpack it met. */
function copiesOfWebpack4({ packages }: Project): string[] {
  if ("pnp" in process.versions) return [];
  const installed = new InstalledPackages(packages.map(({ folder }) => readManifest(folder)));
  return [...reachableFrom(installed.declaredBy())]
    .filter((each) => isWebpack(each) && majorOf(each) < 5)
    .map(({ folder }) => folder);
}
