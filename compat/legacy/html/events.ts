// html-webpack-plugin 2 and 3's events, relayed from the hooks of versions 4 and 5 and of Rspack's HTML plugin.
import type { AsyncSeriesWaterfallHook, SyncWaterfallHook } from "tapable";
import { oncePer } from "../../../support/memoize";
import { TAP_NAME } from "../../bundler/listen";
import { findHook, isHtmlHook } from "../../catalogue/hooks";
import type { PageHooks } from "../../html/page-hooks";
import { pageHooksOf } from "../../html/page-hooks";
import { reportUnreachableRspackPages } from "../../html/unreachable-pages";
import { oldAssetsOf } from "../assets/assets";
import { generationOf } from "../generation";
import type { Scope } from "../scope/scope";
import { outside } from "../scope/scope";
import { followTapsLike } from "../scope/taps";
import type { Compilation, Data } from "../shapes";
import type { ChunkData, HtmlPlugin, Page, PageAssets } from "./page";
import { asVersion3, describePage, listChunks } from "./page";
import type { OldTagGroups, TagGroups } from "./tags";
import { followFileList, showTags } from "./tags";

interface Event extends TagGroups {
  plugin: HtmlPlugin;
  outputName: string;
  assets: PageAssets;
  html: string;
}

type AsyncName =
  "BeforeHtmlGeneration" | "BeforeHtmlProcessing" | "AlterAssetTags" | "AfterHtmlProcessing" | "AfterEmit";
type OldHooks = Record<AsyncName, AsyncSeriesWaterfallHook<[Data]>> & {
  AlterChunks: SyncWaterfallHook<[ChunkData[], Data]>;
};

export function restoreHtmlHook(compilation: Compilation, name: string, scope: Scope): object | undefined {
  if (!isHtmlHook(name) || !findHook("compilation", name) || scope.knowsWebpack5 || compilation.hooks[name])
    return undefined;
  return outside(() => relayOf(compilation))?.[name.replace("htmlWebpackPlugin", "") as keyof OldHooks];
}

const relayOf = oncePer((compilation: Compilation): OldHooks | undefined => {
  reportUnreachableRspackPages(compilation);
  const sources = pageHooksOf(compilation);
  if (sources.length === 0) return undefined;
  const tapable = require("tapable") as typeof import("tapable");
  const event = (): AsyncSeriesWaterfallHook<[Data]> => new tapable.AsyncSeriesWaterfallHook(["data"]);
  const hooks: OldHooks = {
    AlterChunks: new tapable.SyncWaterfallHook(["chunks", "data"]),
    BeforeHtmlGeneration: event(),
    BeforeHtmlProcessing: event(),
    AlterAssetTags: event(),
    AfterHtmlProcessing: event(),
    AfterEmit: event(),
  };
  followTapsLike(hooks.AfterEmit);
  for (const source of sources) relay(compilation, source, hooks);
  return hooks;
});

function relay(compilation: Compilation, source: PageHooks, hooks: OldHooks): void {
  const pages = new Map<string, Page>();
  const on = (hook: keyof PageHooks, step: (event: Event) => Promise<void>): void =>
    source[hook].tapPromise(TAP_NAME, async (event: Event) => (await step(event), event));
  /** A handler may answer with only the fields that it changed. */
  const send = async <Sent extends object>(
    name: AsyncName,
    { plugin, outputName }: Event,
    fields: Sent,
  ): Promise<Sent> => {
    const data = { ...fields, plugin: asVersion3(plugin, outputName), outputName };
    return Object.assign(data, await hooks[name].promise(data));
  };
  const alterTags = async (event: Event): Promise<void> => {
    if (!hooks.AlterAssetTags.isUsed()) return;
    const [tags, accept] = showTags(event, (event.plugin.userOptions ?? event.plugin.options)?.inject === "head");
    accept(
      await send<OldTagGroups & Data>("AlterAssetTags", event, {
        ...tags,
        chunks: pages.get(event.outputName)?.chunks,
      }),
    );
  };
  // Without injection the template prints the tags, so they must be ready before it runs.
  const printsItsOwnTags = ({ plugin }: Event): boolean => plugin.options?.inject === false;

  on("beforeAssetTagGeneration", async (event) => {
    const page = describePage(compilation, event.assets);
    pages.set(event.outputName, page);
    if (hooks.AlterChunks.isUsed()) {
      page.chunks = hooks.AlterChunks.call(page.chunks, { plugin: asVersion3(event.plugin, event.outputName) });
      listChunks(page.assets, page.chunks, true);
    }
    Object.assign(event.assets, (await send("BeforeHtmlGeneration", event, { assets: event.assets })).assets);
  });
  on("alterAssetTagGroups", async (event) => (printsItsOwnTags(event) ? alterTags(event) : undefined));
  on("afterTemplateExecution", async (event) => {
    const assets = pages.get(event.outputName)?.assets;
    const [js, css] = [[...(assets?.js ?? [])], [...(assets?.css ?? [])]];
    const answer = await send("BeforeHtmlProcessing", event, { html: event.html, assets });
    event.html = answer.html;
    followFileList(event, "src", js, answer.assets?.js ?? js);
    followFileList(event, "href", css, answer.assets?.css ?? css);
    if (!printsItsOwnTags(event)) await alterTags(event);
  });
  on("beforeEmit", async (event) => {
    const assets = pages.get(event.outputName)?.assets;
    event.html = (await send("AfterHtmlProcessing", event, { html: event.html, assets })).html;
  });
  on("afterEmit", async (event) => {
    if (!hooks.AfterEmit.isUsed()) return;
    const isWebpack4 = generationOf(compilation.compiler) === "webpack4";
    const html = isWebpack4 ? compilation.assets[event.outputName] : oldAssetsOf(compilation).get(event.outputName);
    await send("AfterEmit", event, { html });
  });
}
