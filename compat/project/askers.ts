// Which package is importing webpack, and which webpack it was written for.
import { join } from "path";
import { orNothing } from "../../support/file-queries";
import { BETTER_ON_WEBPACK_4 } from "../catalogue/toolchains";
import { packageOf } from "../legacy/scope/packages";
import type { Asker } from "./shapes";

type Ranges = { webpack?: string } | undefined;

interface Manifest {
  name?: string;
  version?: string;
  peerDependencies?: Ranges;
  dependencies?: Ranges;
  devDependencies?: Ranges;
}

const askers = new Map<string, Asker>([["", { name: "The project", expectsWebpack4: false }]]);

export function askerOf(file: string): Asker {
  const folder = packageOf(file);
  if (!askers.has(folder)) askers.set(folder, describe(folder));
  return askers.get(folder) as Asker;
}

function describe(folder: string): Asker {
  const name = folder.replace(/^.*[\\/]node_modules[\\/]/, "").replace(/\\/g, "/");
  let expectsWebpack4: boolean | undefined;
  return {
    name,
    get expectsWebpack4() {
      return (expectsWebpack4 ??= isForWebpack4(
        orNothing(() => require(join(folder, "package.json")) as Manifest) ?? {},
      ));
    },
  };
}

/** Such a package has no path for webpack 5, or only one for a beta. */
function isForWebpack4({ name, version = "", peerDependencies, dependencies, devDependencies }: Manifest): boolean {
  const satisfies = require("semver/functions/satisfies") as typeof import("semver").satisfies;
  if (BETTER_ON_WEBPACK_4.some((entry) => entry.name === name && satisfies(version, entry.versions))) return true;
  // One that asks for none has at least been tested with one.
  const range = peerDependencies?.webpack ?? dependencies?.webpack ?? devDependencies?.webpack;
  const intersects = require("semver/ranges/intersects") as typeof import("semver").intersects;
  return range !== undefined && orNothing(() => intersects(range, ">=5.0.0")) === false;
}
