import type { Subject } from "../protocol";

const IDENTIFIER = /^[\w$]+$/;

/** What to paste into the config. The comment stands for the options that are there now. */
export function fixLine({ name, form, import: imported }: Subject, needsRequire: boolean): string {
  const isDefault = imported?.variable === "default";
  const variable = (!isDefault && imported?.variable) || name;
  const path = imported?.key.startsWith("webpack#") ? imported.key.split(/[#/]/).slice(1) : undefined;
  const local = path ? path[path.length - 1] : variable;
  const instance = form
    ? `${form === "new" ? "new " : ""}${local}(/* options */)`
    : IDENTIFIER.test(name)
      ? name
      : `/* ${name} */`;
  const wrapping = `legacy(${instance})`;
  if (!needsRequire || !imported) return wrapping;

  const { request, esmRequest } = imported;
  const call = `requireLegacy(${JSON.stringify(esmRequest ?? request)}${!esmRequest && request.startsWith(".") ? ", require" : ""})`;
  const ending = `${esmRequest && !path ? " // in place of the import" : ""}\n${wrapping}`;
  if (path) return `const ${local} = ${call}.${path.join(".")};${ending}`;
  if (isDefault) return `const ${local} = ${call}.default;${ending}`;
  if (!IDENTIFIER.test(local)) return call + ending;
  return `const ${imported.isNamed ? `{ ${local} }` : local} = ${call};${ending}`;
}
