// Finds the config and the webpack that webpack-cli would use in the working directory.
import { existsSync, realpathSync, statSync } from "fs";
import { dirname, resolve } from "path";
import { fileURLToPath } from "url";
import { installedWebpack } from "../../../compat";
import { CannotRun } from "../../../support/cannot-run";
import type { Project } from "../protocol";
import { knownExtensions } from "./transpilers";

const DEFAULT_NAMES = ["webpack.config", ".webpack/webpack.config", ".webpack/webpackfile", "webpackfile"];

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

export function findProject(given: string[]): Project {
  const configs = (given.length > 0 ? given.map(namedConfig) : [defaultConfig()]).map((file) => realpathSync(file));
  return { configs, webpack: findWebpack([process.cwd(), ...configs.map((file) => dirname(file))]) };
}

function namedConfig(name: string): string {
  const file = name.startsWith("file://") ? fileURLToPath(name) : resolve(name);
  const found = [file, `${file}.js`, resolve(file, "index.js")].find(isFile);
  if (!found) throw new CannotRun(`There is no config file at ${file}. Check the path given to --config.`);
  return found;
}

function defaultConfig(): string {
  const extensions = knownExtensions();
  const found = DEFAULT_NAMES.flatMap((name) => extensions.map((extension) => resolve(name + extension))).find(isFile);
  if (found) return found;
  throw new CannotRun(
    `Found no webpack config in ${process.cwd()}. ` +
      `Run the doctor in the folder that holds webpack.config.js, or name the file with --config. ` +
      `If a toolchain or a script makes the config, give the doctor the command: doctor -- npm run build`,
  );
}

function findWebpack(folders: string[]): Project["webpack"] {
  const manifest = resolveFrom(folders, "webpack/package.json");
  if (!manifest) {
    throw new CannotRun(
      `webpack is not installed in ${process.cwd()}. The doctor builds with the project's own webpack: ` +
        `install the project's dependencies, or run npm install --save-dev webpack.`,
    );
  }
  const webpack = installedWebpack(dirname(manifest));
  if (!webpack.isFourOrFive) {
    throw new CannotRun(`The doctor works with webpack 4 and 5, and this project has webpack ${webpack.version}.`);
  }
  return webpack;
}

export function resolveFrom(folders: string[], request: string): string | undefined {
  try {
    return require.resolve(request, { paths: folders });
  } catch {
    return undefined;
  }
}
