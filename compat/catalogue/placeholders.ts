// webpack 5 renamed some placeholders of file names, and warns of the old ones.

export const RENAMED_PLACEHOLDERS: Record<string, string> = { hash: "fullhash", filebase: "base", moduleid: "id" };
export const OLD_PLACEHOLDER = new RegExp(`\\[(${Object.keys(RENAMED_PLACEHOLDERS).join("|")})(?=[:\\]])`, "gi");

export function toNewPlaceholders<Template>(template: Template): Template | string {
  if (typeof template !== "string") return template;
  return template.replace(OLD_PLACEHOLDER, (_match, name: string) => `[${RENAMED_PLACEHOLDERS[name.toLowerCase()]}`);
}

export function toOldPlaceholders<Template>(template: Template): Template | string {
  return typeof template === "string" ? template.replace(/\[fullhash(?=[:\]])/g, "[hash") : template;
}

/** For a module's own file, `[hash]` is the module's and is not deprecated. */
export function pathTemplateFor(template: unknown, data: unknown): unknown {
  return (data as { module?: unknown } | undefined)?.module ? template : toNewPlaceholders(template);
}
