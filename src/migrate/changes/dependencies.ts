// What a project has from webpack 4 without asking for it, and so must ask for on webpack 5.
import { intersects, minVersion, validRange } from "semver";
import type { Recorded } from "../build/records";
import type { Installed } from "../project/installed";
import { isWebpack, majorOf, reachableFrom } from "../project/installed";
import type { Project } from "../project/project";
import { BRIDGE } from "../scripts/add-run";

export interface Addition {
  name: string;
  version: string;
  reason: string;
  installed?: Installed;
  /** The folders of the builds that need it, where it is known that others do not. */
  neededIn?: string[];
}

const NODE_LIBS = { name: "node-libs-browser", version: "2.2.1" };
/** Their clients import Node's modules, which a production build does not show. By the last major that does. */
const CLIENTS_WITH_NODE_LIBS = new Map([
  ["webpack-dev-server", 3],
  ["webpack-hot-middleware", 2],
]);

/** @param recorded From the build on webpack 4, if there has been one. */
export function additionsFor({ installed }: Project, recorded: Recorded | undefined): Addition[] {
  const kept = [...reachableFrom(installed.declaredBy())];
  const additions: Addition[] = [];
  const client = kept.find((each) => majorOf(each) <= (CLIENTS_WITH_NODE_LIBS.get(each.name) ?? -1));
  const users = recorded?.finished.filter(({ usesNodeLibs }) => usesNodeLibs).map(({ cwd }) => cwd) ?? [];
  if (users.length > 0) {
    const reason = "the bundle holds webpack 4's stand-ins for Node's modules";
    additions.push({ ...NODE_LIBS, reason, neededIn: client ? undefined : users });
  } else if (client) {
    additions.push({ ...NODE_LIBS, reason: `the client of ${client.name} ${majorOf(client)} imports Node's modules` });
  }

  // Such as terser-webpack-plugin, which many configs import and few projects declare.
  const webpacks = kept.filter((each) => isWebpack(each) && majorOf(each) < 5);
  const leaving = [
    ...reachableFrom(
      webpacks.flatMap(({ dependencies }) => dependencies),
      false,
    ),
  ].filter((each) => !kept.includes(each));
  const bridges = kept.filter(({ name }) => name === BRIDGE);
  const bystanders = new Set([...webpacks, ...leaving, ...bridges].map(({ folder }) => folder));
  const imports = recorded?.imported.filter(({ by }) => !bystanders.has(by) && !by.endsWith(BRIDGE)) ?? [];
  for (const each of leaving) {
    const isImported = imports.some(({ folder }) => folder === each.folder);
    if (!isImported || additions.some(({ name }) => name === each.name)) continue;
    additions.push({
      name: each.name,
      version: each.version,
      installed: each,
      reason: "the build imports it, and only webpack 4 brought it",
    });
  }
  return additions;
}

/** The packages that would keep webpack 4 installed, or refuse to stand beside 5. */
export function holdersOfWebpack4({ installed, packages }: Project, additions: Addition[], range: string): Installed[] {
  const lowest = String(minVersion(range));
  const refuses = (wanted?: string): boolean =>
    wanted !== undefined && !(validRange(wanted) && intersects(wanted, lowest));
  const all = reachableFrom([...installed.declaredBy(), ...additions.flatMap((each) => each.installed ?? [])]);
  return (
    [...all]
      .filter(({ folder }) => !packages.some((manifest) => manifest.folder === folder))
      // A lock file holds on to 4 even for a range that allows 5.
      .filter(
        ({ data, dependencies }) =>
          dependencies.some((each) => isWebpack(each) && majorOf(each) < 5) || refuses(data.peerDependencies?.webpack),
      )
  );
}
