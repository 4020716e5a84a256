// The sentences that the terminal and the HTML report share.
import type { Comparison } from "../result";
import { counted } from "../wording";

export function headlineOf({ verdict, differences, pages }: Comparison): string {
  if (verdict === "different") return `${counted(differences.length, "difference")} that a user would notice.`;
  if (verdict === "same") return "Nothing that a user would notice has changed.";
  const gap = pages.opened.length === 0 && pages.total > 0 ? "no page was opened" : "the comparison is incomplete";
  return `No difference was found, but ${gap}.`;
}

export function scopeOf({ sizes, pages, browser, publicPath }: Comparison): string {
  const files = `Compared ${counted(sizes.before.total.files, "file")} with ${sizes.after.total.files.toLocaleString("en-US")}`;
  const { length } = pages.opened;
  if (length === 0) return `${files}.`;
  const opened =
    length < pages.total ? `a sample of ${length} of ${counted(pages.total, "page")}` : counted(length, "page");
  return `${files}, and opened ${opened} in ${browser} with the public path ${publicPath}`;
}
