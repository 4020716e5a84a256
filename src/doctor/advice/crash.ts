// Which API an error is about, going by its message and the line that it came from.
import { relative, sep } from "path";
import { locate } from "../../../compat";
import type { Advice, Project } from "../protocol";
import type { OldApi } from "./catalogue";
import { adviceForImport, adviceOf, exportApi, OLD_APIS, OLD_EXPORT_PATHS, oldApi, oldApiOfClass } from "./catalogue";

export interface Clues {
  message: string;
  /** The source around the place of the error. */
  code: string;
  /** The last thing that the plugin looked for and did not find. */
  probe?: Advice;
}

const ON_NOTHING = /of (undefined|null)|is not iterable|Received undefined/;

export function adviceForCrash(
  clues: Clues,
  webpack: Project["webpack"],
): (Advice & { isImport?: boolean }) | undefined {
  const imported = importIn(clues, webpack);
  if (imported) return { ...imported, isImport: true };
  const [, refused, port] =
    /it uses (\S+), which \w+\(\) cannot restore.* port that use to (.*)\./.exec(clues.message) ?? [];
  if (refused) return { api: refused, replacement: port, isRestored: false };
  if (/digital envelope routines/.test(clues.message)) {
    return { api: "an MD4 hash", replacement: "SHA-256, or set NODE_OPTIONS=--openssl-legacy-provider" };
  }
  const entry = namedBy(clues.message) ?? (ON_NOTHING.test(clues.message) ? goneMemberIn(clues.code) : undefined);
  const advice = entry ?? clues.probe;
  return advice && adviceOf(advice);
}

function importIn({ message, code }: Clues, webpack: Project["webpack"]): Advice | undefined {
  const path = /(?:Cannot find module '|it uses )webpack\/lib\/([^',]+?)(?:\.js)?[',]/.exec(message)?.[1];
  if (path) {
    const file = locate(webpack.folder, path);
    const movedTo = file && relative(webpack.folder, file).split(sep).join("/");
    return adviceForImport(`webpack/lib/${path}`, path, movedTo);
  }
  const exported = missingExportIn(message, code);
  return exported === undefined ? undefined : adviceForImport(exportApi(exported), exported);
}

/** The path of the export of webpack 4 that an error stumbled over. */
export function missingExportIn(message: string, code: string): string | undefined {
  if (!/is not a constructor|Class extends value undefined|has been removed/.test(message)) return undefined;
  const isIn = (text: string) => (path: string) => new RegExp(`\\b${path.split("/").pop()}\\b`).test(text);
  return (
    OLD_EXPORT_PATHS.find(isIn(message)) ?? (/undefined/.test(message) ? OLD_EXPORT_PATHS.find(isIn(code)) : undefined)
  );
}

function namedBy(message: string): OldApi | undefined {
  const list = /(\S+) was changed from Array to Set/.exec(message)?.[1];
  if (list) return oldApiOfClass(list);
  const set = /\.(chunks|modules|files)\.\w+ is not a function/.exec(message)?.[1];
  if (set) return oldApi(set === "files" ? "chunk.files" : `compilation.${set}`);
  const hook = /NormalModuleFactory\.(\w+) .* no longer a waterfall/.exec(message)?.[1];
  if (hook) return oldApi(`normalModuleFactory.hooks.${hook}`);

  const removed = /(\w+) property was removed from (\w+)/.exec(message);
  if (removed) return memberOf(removed[2], removed[1]);
  const [, owner, name] =
    /([\w$]+)(?:\.hooks)?\.(\w+)(?: is not a function| (?:has been|was) removed|: Multiple entry)/.exec(message) ?? [];
  return name ? memberOf(owner, name) : undefined;
}

/** `owner` is whatever the code calls the object, so it only settles a tie. */
function memberOf(owner: string, name: string): OldApi | undefined {
  const matches = OLD_APIS.filter((each) => each.name === name && each.on5 !== "changed");
  const sameOwner = matches.find((each) => each.owner.toLowerCase() === owner.toLowerCase());
  const isDistinctive = name === "plugin" || /[A-Z]/.test(name) || name === "mkdirp";
  return sameOwner ?? (isDistinctive ? (matches.find((each) => each.owner === "compiler") ?? matches[0]) : undefined);
}

function goneMemberIn(code: string): OldApi | undefined {
  return OLD_APIS.find(
    ({ on5, isHook, owner, name }) =>
      on5 === "gone" && new RegExp(`${isHook ? "hooks" : owner}\\s*\\.${name}\\b`, "i").test(code),
  );
}
