// webpack 5 renamed some placeholders of file names, and warns of the old ones.

const RENAMED: Record<string, string> = { hash: "fullhash", filebase: "base" };

export function toNewPlaceholders<Template>(template: Template): Template | string {
  if (typeof template !== "string") return template;
  return template.replace(/\[(hash|filebase)(?=[:\]])/g, (_match, name: string) => `[${RENAMED[name]}`);
}

export function toOldPlaceholders<Template>(template: Template): Template | string {
  return typeof template === "string" ? template.replace(/\[fullhash(?=[:\]])/g, "[hash") : template;
}

/** For a module's own file, `[hash]` is the module's and is not deprecated. */
export function pathTemplateFor(template: unknown, data: unknown): unknown {
  return (data as { module?: unknown } | undefined)?.module ? template : toNewPlaceholders(template);
}
