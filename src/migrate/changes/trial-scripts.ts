// The scripts as they stand in package.json while migrate runs them: with `run`, and with nothing that publishes.
// They are written into the file, since npm, npm-run-all and their kin each read it for themselves.
import { resolve } from "path";
import type { Recorded } from "../build/records";
import type { Manifest } from "../project/manifest";
import type { Project } from "../project/project";
import type { Change, Migration } from "../result";
import { FILE_TOOLS } from "../scripts/programs";
import { INSTALL_SCRIPTS, withoutBuilds, withoutPublishing } from "../scripts/publishing";
import type { ShellCommand } from "../scripts/shell";
import { argumentsOf, commandsOf } from "../scripts/shell";
import { startsWebpack } from "../scripts/starts-webpack";
import { scriptChanges } from "./plan";

export function trialScripts(
  project: Project,
  step: "build" | "install",
  recorded?: Recorded,
): { changes: Change[]; leftOut: Migration["leftOut"] } {
  const reached = project.reachedFrom(step === "build" ? [project.script] : INSTALL_SCRIPTS);
  const leftOut: Migration["leftOut"] = [];
  const moved = project.packagesToMove;
  const changes = project.packages.flatMap((manifest) => {
    const context = project.contextOf(manifest);
    const scripts = { ...manifest.scripts };
    for (const name of Object.keys(scripts).filter((each) => reached.has(each))) {
      const filtered = withoutPublishing(name, context);
      scripts[name] = step === "install" ? withoutBuilds(filtered.script, context) : filtered.script;
      leftOut.push(...filtered.leftOut.map((command) => ({ script: name, command })));
    }
    if (moved.includes(manifest)) return scriptChanges(project, manifest, scripts, recorded);
    return Object.entries(scripts)
      .filter(([name, script]) => script !== manifest.scripts[name])
      .map(([name, to]) => ({ file: manifest.file, path: ["scripts", name], from: manifest.scripts[name], to }));
  });
  return { changes, leftOut };
}

function commandsOfBuild(project: Project): { manifest: Manifest; command: ShellCommand }[] {
  const names = [...project.reachedFrom([project.script])];
  return project.packages.flatMap((manifest) =>
    names.flatMap((name) => commandsOf(manifest.scripts[name] ?? "")).map((command) => ({ manifest, command })),
  );
}

export const isBuiltByOneCommand = (project: Project): boolean =>
  commandsOfBuild(project).filter(({ manifest, command }) => startsWebpack(command, project.contextOf(manifest)))
    .length <= 1;

/** What the build's scripts copy, move or remove above their own folder, as in `rimraf ../static/*`. */
export const pathsAboveScripts = (project: Project): string[] =>
  commandsOfBuild(project)
    .filter(({ command }) => FILE_TOOLS.has(command.program))
    .flatMap(({ manifest, command }) =>
      [...argumentsOf(command), ...command.targets]
        .filter((word) => /^(\.[\\/])?\.\.[\\/]/.test(word))
        .map((word) => resolve(manifest.folder, word.replace(/[^\\/]*[*{$].*/, ""))),
    );
