// webpack 4 built a module again unless the watcher knew its file's time. So a file that a plugin or loader makes up was
// read in each build, where webpack 5 finds it as absent as before and keeps the module.
import { existsSync } from "fs";
import { isAbsolute } from "path";
import { listen } from "../../bundler/listen";
import { rootOf } from "../generation";
import type { Compilation, Module } from "../shapes";

export function rebuildVirtualFiles(compilation: Compilation): void {
  if (!rootOf(compilation.compiler).watchMode) return;
  listen(compilation, "succeedModule", ({ resource, buildInfo }: Module) => {
    const file = resource?.replace(/\?.*/s, "").replace(/\0#/g, "#");
    if (file && buildInfo && isAbsolute(file) && !existsSync(file)) buildInfo.cacheable = false;
  });
}
