// Which API a deprecation warning is about.
import type { Advice } from "../protocol";
import type { OldApi } from "./catalogue";
import { adviceOf, exportApi, OLD_APIS, OLD_EXPORT_PATHS, oldApiOfClass } from "./catalogue";

const squeeze = (text: string): string => text.replace(/[^a-z\d]/gi, "").toLowerCase();

/** webpack's codes spell out the owner and the member, as in DEP_WEBPACK_CHUNK_GET_MODULES. */
function entryFor(message: string, code: string): OldApi | undefined {
  const list = /^(\S+) was changed from Array to Set/.exec(message)?.[1];
  if (list) return oldApiOfClass(list);
  const subject = squeeze(code.replace(/^DEP_(WEBPACK_)?|_HOOK$/g, ""));
  const matches = OLD_APIS.filter(({ owner, name }) => squeeze(owner + name) === subject);
  return matches.find(({ on5 }) => on5 === "deprecated") ?? matches[0];
}

export function adviceForDeprecation(message: string, code = ""): Advice {
  const entry = entryFor(message, code);
  if (entry) return adviceOf(entry);
  const exported = OLD_EXPORT_PATHS.find((path) => squeeze(path).endsWith(squeeze(code.slice(12)) || "?"));
  const replacement =
    /\buse:? ([^]+?) instead|(?:renamed to|moved to|in favor of|is now) (?!an? |the )(\S+)/i
      .exec(message)
      ?.slice(1)
      .find(Boolean) ?? "what the warning asks for";
  if (exported) return { api: exportApi(exported), replacement, isRestored: true };
  return { api: code || message.split(/ is deprecated|\n/)[0].slice(0, 80), replacement };
}
