// webpack 4 filled a placeholder from whatever data it was given. webpack 5 fills some only for a chunk or a module.
import { pathTemplateFor } from "../../catalogue/placeholders";

interface PathData {
  chunk?: object;
  module?: object;
  contentHash?: string;
  contentHashWithLength?(length: number): string;
  basename?: string;
  query?: string;
}

/** A template that gives on webpack 5 what the plugin's gave on 4. */
export function toNewPath(template: unknown, given: object | undefined): unknown {
  const data: PathData = given ?? {};
  if (typeof template === "function")
    return (...args: unknown[]) => toNewPath((template as (...args: unknown[]) => unknown)(...args), data);
  if (typeof template !== "string") return template;
  const { chunk, module, contentHash, basename, query } = data;
  let path = template.replace(/\[((chunk|content|module)?hash(:\d+)?|name|id)\]/gi, (match) => match.toLowerCase());
  if (contentHash && !chunk && !module) {
    path = path.replace(/\[contenthash(?::(\d+))?\]/g, (_match, length?: string) =>
      length ? (data.contentHashWithLength?.(Number(length)) ?? contentHash.slice(0, Number(length))) : contentHash,
    );
  }
  if (basename !== undefined) path = path.replace(/\[filebase\]/g, () => basename);
  if (query !== undefined || !("filename" in data)) path = path.replace(/\[query\]/g, () => query ?? "");
  return pathTemplateFor(path, data);
}
