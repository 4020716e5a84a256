// An asset from `emit` as it was before any handler, kept for a later build. It must never lead to a compilation.
import { join } from "path";
import type { Compilation, Compiler, Source } from "../bundler/shapes";
import { withoutQuery } from "./detached-map";
import { Origin } from "./origins";
import { sourceClasses } from "./sources";
import { watchedFilesOf } from "./watched-files";

/** What is kept for one `emit` handler, by name. */
export type Shelf = Map<string, KeptAsset>;

type Content = string | Buffer;

export class KeptAsset {
  /** Whether it is an orphaned copy, which is worth keeping though it was not put back. */
  mayReturn = false;
  private readonly outputPath: string;
  private readonly origin: Origin;
  private isTraced?: boolean;
  private hasFailed = false;
  private made?: Source;

  constructor(
    compilation: Compilation,
    readonly name: string,
    private readonly content: Content,
    isHtmlPluginPage: boolean,
  ) {
    const { outputPath = "", watchMode, hooks } = compilation.compiler;
    this.outputPath = outputPath;
    this.origin = new Origin(watchedFilesOf(compilation), this.pathOf(name), isHtmlPluginPage);
    // Now, since by the next build the source may be gone. webpack 3 does not say whether it is watching.
    if (watchMode ?? !hooks) this.isTraceable();
  }

  note(hasFailed: boolean): this {
    this.hasFailed = hasFailed;
    if (hasFailed) this.isTraceable();
    return this;
  }

  /** Whether it is unchanged, as opposed to gone, in a build to which its plugin has added only these others. */
  isLeftOut(added: string[]): boolean {
    // With nothing to go by, a failure stands until its plugin makes something else.
    if (!this.isTraceable()) return this.hasFailed && added.length === 0;
    const build = { hasNewPage: added.length > 0, newcomers: added.map((name) => this.pathOf(name)) };
    const fate = this.origin.fateIn(build, () => this.bytes());
    this.mayReturn = fate === "orphaned";
    return fate === "unchanged";
  }

  /** The same one each time, which webpack does not write again, unless a plugin has overwritten its methods. */
  source(compiler: Compiler): Source {
    if (this.made && !Object.prototype.hasOwnProperty.call(this.made, "source")) return this.made;
    return (this.made = new (sourceClasses(compiler).RawSource)(this.content));
  }

  private isTraceable(): boolean {
    return (this.isTraced ??= this.origin.isPage || this.origin.hasSource(() => this.bytes()));
  }

  private pathOf(name: string): string {
    return join(this.outputPath, withoutQuery(name));
  }

  private bytes(): Buffer {
    return typeof this.content === "string" ? Buffer.from(this.content) : this.content;
  }
}
