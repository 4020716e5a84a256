// How a file of the project writes an import, so that a fix can be written the same way.
import { dirname, relative, resolve, sep } from "path";
import { packageOf } from "../attribution/packages";
import { sourceOf } from "../attribution/stack-frames";
import { resolveFrom } from "../config/find-project";
import { usesImports } from "../config/syntax";
import type { Import } from "../protocol";

export function specifierIn(importer: string, file: string): string {
  const specifiers = [...sourceOf(importer).matchAll(/\bfrom\s*["'](.+?)["']/g)].map((match) => match[1]);
  const leadsToFile = (specifier: string): boolean => resolveFrom([dirname(importer)], specifier) === file;
  return specifiers.find(leadsToFile) ?? packageOf(file)?.name ?? file;
}

/** What the importer calls the module. */
export function bindingIn(importer: string, request: string): Pick<Import, "variable" | "isNamed"> {
  const binding = /(\{)?\s*([\w$]+)\s*\}?\s*(?:=\s*require(?:Legacy)?\s*\(|from)\s*["'`](.+?)["'`]\)?(\.[A-Za-z])?/g;
  const match = [...sourceOf(importer).matchAll(binding)].find((each) => each[3] === request);
  return match ? { variable: match[2], isNamed: Boolean(match[1] ?? match[4]) } : {};
}

export function esmRequestIn(importer: string, request: string): Pick<Import, "esmRequest"> {
  if (!usesImports(sourceOf(importer))) return {};
  if (!request.startsWith(".")) return { esmRequest: request };
  return {
    esmRequest: `./${relative(process.cwd(), resolve(dirname(importer), request))
      .split(sep)
      .join("/")}`,
  };
}
