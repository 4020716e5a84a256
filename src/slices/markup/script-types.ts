import type { Tag } from "./tags";
import { valueOf } from "./tags";

/** What a <script> holds. JSON counts as a script, and a template for the browser as markup. */
export function scriptLanguageOf(tag: Tag | undefined): "script" | "markup" | "unknown" {
  const type = (valueOf(tag, "type") ?? "").trim();
  if (/^(module|importmap|speculationrules)?$|(java|ecma|j|live)script|json|partytown/i.test(type)) return "script";
  return /html|template|tmpl|handlebars|mustache/i.test(type) ? "markup" : "unknown";
}
