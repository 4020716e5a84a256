import type { AnyNode } from "acorn";

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === "string";

/** Parents come before their children. It does not recurse, since minified code nests deeply. */
export function walk(root: AnyNode, visit: (node: AnyNode) => void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    visit(node);
    for (const child of Object.values(node) as unknown[]) {
      if (Array.isArray(child)) {
        for (const item of child as unknown[]) if (isNode(item)) stack.push(item);
      } else if (isNode(child)) stack.push(child);
    }
  }
}

export function stringOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0].value.cooked ?? undefined;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** A string or a number, as text. */
export const idOf = (node: AnyNode | null | undefined): string | undefined =>
  node?.type === "Literal" && typeof node.value === "number" ? String(node.value) : stringOf(node);

/** The `b` of `a.b`. */
export const memberName = (node: AnyNode): string | undefined =>
  node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier"
    ? node.property.name
    : undefined;
