// The names of webpack's own taps, by which plugins find them, intercept them or ask to go before them.

const RENAMED: Record<string, string | undefined> = {
  EntryPlugin: "SingleEntryPlugin",
  MemoryCachePlugin: "CachePlugin",
  MemoryWithGcCachePlugin: "CachePlugin",
  NamedModuleIdsPlugin: "NamedModulesPlugin",
  NamedChunkIdsPlugin: "NamedChunksPlugin",
  NaturalChunkIdsPlugin: "NaturalChunkOrderPlugin",
  OccurrenceModuleIdsPlugin: "OccurrenceOrderModuleIdsPlugin",
  OccurrenceChunkIdsPlugin: "OccurrenceOrderChunkIdsPlugin",
  CommonJsImportsParserPlugin: "CommonJsRequireDependencyParserPlugin",
};

export function oldTapName(name: string): string {
  return Object.keys(RENAMED).includes(name)
    ? (RENAMED[name] as string)
    : name.replace(/^ESM(?=\w+Plugin$)/, "Harmony");
}
