// Inside <svg> and <math> a tag may close itself, <title> holds markup, and there are CDATA sections.
import type { Tag } from "./tags";
import { valueOf } from "./tags";

export type Namespace = "html" | "svg" | "math";

const HOLDS_HTML = { svg: /^(foreignobject|desc|title)$/, math: /^(m[ions]|mtext)$/ };
/** The start tags with which a parser takes an <svg> or <math> to have ended. */
const BREAKS_OUT =
  /^([bipsu]|big|blockquote|body|br|center|code|d[dlt]|div|em|embed|h[1-6r]|head|img|li|listing|menu|meta|nobr|[ou]l|pre|ruby|small|span|strike|strong|su[bp]|table|tt|var)$/;

const breaksOut = ({ name, attributes }: Tag): boolean =>
  BREAKS_OUT.test(name) || (name === "font" && attributes.some((each) => /^(color|face|size)$/.test(each.name)));

const holdsHtml = (tag: Tag, namespace: "svg" | "math"): boolean =>
  HOLDS_HTML[namespace].test(tag.name) ||
  (tag.name === "annotation-xml" && /^(text\/html|application\/xhtml\+xml)$/i.test(valueOf(tag, "encoding") ?? ""));

/** The open elements of SVG and MathML. While there are any, it has to be shown every tag. */
export class ForeignElements {
  private readonly open: { name: string; content: Namespace }[] = [];

  constructor(namespace: Namespace) {
    if (namespace !== "html") this.open.push({ name: namespace, content: namespace });
  }

  get isOpen(): boolean {
    return this.open.length > 0;
  }

  /** By whose rules the next tag is read. */
  get namespace(): Namespace {
    return this.open.length > 0 ? this.open[this.open.length - 1].content : "html";
  }

  /** Returns the namespace of the element that the tag starts. */
  start(tag: Tag): Namespace {
    if (this.isOpen && breaksOut(tag)) while (this.namespace !== "html") this.open.pop();
    const { name } = tag;
    const namespace = this.namespace === "html" && (name === "svg" || name === "math") ? name : this.namespace;
    if (namespace !== "html" && !tag.isSelfClosing) {
      this.open.push({ name, content: holdsHtml(tag, namespace) ? "html" : namespace });
    }
    return namespace;
  }

  /** An end tag that matches no foreign element is taken to close an HTML element around them. */
  end(name: string): void {
    if (this.namespace === "html" && this.open[this.open.length - 1]?.name !== name && name !== "svg") return;
    while (this.open.pop()?.name !== name && this.namespace !== "html");
  }
}
