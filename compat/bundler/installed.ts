// What an installed webpack is, for a tool that has to know before any compiler exists.
import Module from "module";
import { dirname, join } from "path";
import { orNothing } from "../../support/file-queries";

export interface InstalledWebpack {
  folder: string;
  version: string;
  /** Whether the API that `legacy()` restores is still this webpack's own. */
  hasOldApi: boolean;
  /** Whether it is one of the two majors that a project moves between. */
  isFourOrFive: boolean;
}

interface ModuleLoader {
  _load: (request: string, parent: NodeModule | undefined, ...rest: unknown[]) => unknown;
  _resolveFilename(request: string, parent: NodeModule | undefined): string;
}

/** Calls `listener` once, just before the first import of any part of a webpack, which then starts over. */
export function beforeWebpackLoads(listener: (webpack: InstalledWebpack) => void): void {
  const loader = Module as unknown as ModuleLoader;
  const { _load: load } = loader;
  let hasLoaded = false;
  const folderFor = (request: string, parent: NodeModule | undefined): string | undefined => {
    if (/^webpack($|\/(?!package))/.test(request))
      return dirname(loader._resolveFilename("webpack/package.json", parent));
    const mayBeInside = /webpack/.test(request) || /[\\/]webpack[^\\/]*[\\/]bin[\\/]/.test(parent?.filename ?? "");
    const folder = mayBeInside ? /^(.*)[\\/]lib[\\/]/.exec(loader._resolveFilename(request, parent))?.[1] : undefined;
    return folder && (require(join(folder, "package.json")) as { name?: string }).name === "webpack"
      ? folder
      : undefined;
  };
  loader._load = function (request, parent, ...rest) {
    const folder = hasLoaded || parent === module ? undefined : orNothing(() => folderFor(request, parent));
    if (!folder) return load.call(this, request, parent, ...rest);
    hasLoaded = true;
    listener(installedWebpack(folder));
    return loader._load(request, parent, ...rest);
  };
}

export function installedWebpack(folder: string): InstalledWebpack {
  const { version } = require(join(folder, "package.json")) as { version: string };
  const major = parseInt(version, 10);
  return { folder, version, hasOldApi: major < 5, isFourOrFive: major === 4 || major === 5 };
}

/** The `output` options under which every file is written. webpack 5 would skip one that the folder already has. */
export const alwaysWriting = ({ hasOldApi }: InstalledWebpack): object =>
  hasOldApi ? {} : { compareBeforeEmit: false };
