const PLACEHOLDER = /\{\{\{[^{}]*}}}|\{\{([^{}]*)}}/g;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

export const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

/**
 * Puts `prepare(value)` in place of each `{{key}}` that is a parameter. Any other braces belong to the page's own
 * templates, and stay.
 */
export function fillParams(
  text: string,
  params: ReadonlyMap<string, string>,
  prepare: (value: string) => string,
): string {
  if (params.size === 0) return text;
  return text.replace(PLACEHOLDER, (placeholder, key: string | undefined) => {
    const value = key === undefined ? undefined : params.get(key.trim());
    return value === undefined ? placeholder : prepare(value);
  });
}
