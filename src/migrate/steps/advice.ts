// What a user should know after a move, beyond the verdict.
import { dirname, relative } from "path";
import type { Recorded } from "../build/records";
import { isWithin, shown } from "../paths";
import { otherLockFiles } from "../project/package-manager";
import { BRIDGE } from "../scripts/add-run";
import type { Move } from "./move";

const ENDED = {
  watch: "The script watches for changes, so migrate ended it after its first build.",
  server: "A server kept the script running after its build, so migrate ended it.",
};

export const notesOn = ({ ended }: Recorded): string[] => [...new Set(ended.map(({ reason }) => ENDED[reason]))];

export function nextStepsAfter({ project, migration, options }: Move, { started }: Recorded): string[] {
  const { manager, root, script } = project;
  const steps = [`Commit the changes to package.json${manager.hasLockFile ? " and the lock file" : ""}.`];
  if (migration.leftOut.length > 0 || options.skip.length > 0) {
    steps.push(
      `Run "${manager.name} run ${script}" before you deploy: the output on disk was built without what was left out.`,
    );
  }

  const reached = project.reachedFrom([script]);
  const wasBuilt = (file: string): boolean =>
    file === root.file ||
    started.some(({ cwd }) => isWithin(cwd, project.packages.find((each) => each.file === file)?.folder ?? ""));
  const scripts = migration.changes.filter(({ path }) => path[0] === "scripts");
  const untried = scripts
    .filter(({ file, path }) => !reached.has(path[1]) || !wasBuilt(file))
    .map(({ file, path }) => (file === root.file ? path[1] : `${path[1]} (${relative(root.folder, dirname(file))})`));
  if (untried.length > 0) steps.push(`Try the scripts that were changed but not run: ${untried.join(", ")}.`);

  const runsInProduction = project.packages.some((manifest) => {
    const { dependencies = {} } = manifest.data;
    const { packages } = project.contextOf(manifest).tools;
    const isStarted = scripts.some(
      ({ file, path, to }) => file === manifest.file && path[1] === "start" && / run (node|nodemon) /.test(to),
    );
    return !(BRIDGE in dependencies) && (isStarted || Object.keys(dependencies).some((name) => packages.has(name)));
  });
  if (runsInProduction) {
    steps.push(
      `If you run these scripts where devDependencies are not installed, move ${BRIDGE} and what was added to "dependencies".`,
    );
  }
  for (const file of otherLockFiles(manager, root.folder))
    steps.push(`Update or delete ${file}, which still names webpack 4.`);

  const ids = [...new Set(migration.reliances.map(({ id }) => id))];
  if (ids.length > 0) {
    steps.push(
      `At leisure, give up the webpack 4 behaviours that this build relies on: ${ids.join(", ")}. "${BRIDGE} doctor -- ${manager.name} run ${script}" says how.`,
    );
  }
  steps.push(`Delete ${shown(migration.folder ?? "")} when you are done with the report. git ignores it.`);
  return steps;
}
