// An asset from `emit` as it was before any handler, kept for a later build. It must never lead to a compilation.
import { basename, join } from "path";
import { hasContent, Origin, WatchedFiles } from "../output/origins";
import type { Compilation, Compiler, Source } from "../shapes";
import { withoutQuery } from "./detached-map";
import { sourceClasses } from "./sources";

/** What is kept for one `emit` handler, by name. */
export type Shelf = Map<string, KeptAsset>;

type Content = string | Buffer;

export class KeptAsset {
  /** Whether it is a copy whose source is gone. Should that return unchanged, the plugin will not say so. */
  mayReturn = false;
  private readonly origin: Origin;
  private isTraced?: boolean;
  private hasFailed = false;
  private made?: Source;

  constructor(
    readonly name: string,
    private readonly content: Content,
    private readonly isHtmlPluginPage: boolean,
    private readonly originOf: (name: string) => Origin,
    isWatching: boolean,
  ) {
    this.origin = originOf(name);
    // Now, since by the next build the source may be gone.
    if (isWatching) this.trace();
  }

  note(hasFailed: boolean): this {
    this.hasFailed = hasFailed;
    if (hasFailed) this.trace();
    return this;
  }

  /** Whether it is unchanged, as opposed to gone, in a build to which its plugin has added only these others. */
  isLeftOut(added: string[]): boolean {
    if (this.isHtmlPluginPage) return added.length === 0;
    // With nothing to go by, a failure stands until its plugin makes something else.
    if (!this.trace()) return this.hasFailed && added.length === 0;
    const exists = this.origin.exists(() => this.bytes());
    this.mayReturn = !exists && this.origin.findByName().length > 0;
    return exists && !this.isReplacedBy(added);
  }

  /** The same one each time, which webpack does not write again, unless a plugin has overwritten its methods. */
  source(compiler: Compiler): Source {
    if (this.made && !Object.prototype.hasOwnProperty.call(this.made, "source")) return this.made;
    return (this.made = new (sourceClasses(compiler).RawSource)(this.content));
  }

  private trace(): boolean {
    return (this.isTraced ??= !this.isHtmlPluginPage && this.origin.exists(() => this.bytes()));
  }

  /** A copy with a hash in its folder or query comes under a new name when its source changes. */
  private isReplacedBy(added: string[]): boolean {
    const sources = this.origin.findByName();
    const [source] = sources;
    const isSuccessor = (name: string): boolean =>
      basename(withoutQuery(name)) === basename(source) && this.originOf(name).findByName().includes(source);
    return sources.length === 1 && added.some(isSuccessor) && !hasContent(source, this.bytes());
  }

  private bytes(): Buffer {
    return typeof this.content === "string" ? Buffer.from(this.content) : this.content;
  }
}

export type Keeper = (name: string, content: Content, isHtmlPluginPage: boolean) => KeptAsset;

export function createKeeper({ compiler, fileDependencies, contextDependencies }: Compilation): Keeper {
  const { outputPath = "" } = compiler;
  // webpack 3 does not say.
  const isWatching = compiler.watchMode ?? !compiler.hooks;
  const watched = new WatchedFiles([...fileDependencies], [...contextDependencies], outputPath);
  const originOf = (name: string): Origin => new Origin(watched, join(outputPath, withoutQuery(name)));
  return (name, content, isHtmlPluginPage) => new KeptAsset(name, content, isHtmlPluginPage, originOf, isWatching);
}
