// What the config and the project's other files import.
import { isProjectFile } from "../attribution/packages";
import { codeAt } from "../attribution/stack-frames";
import type { Import, Site } from "../protocol";

export interface ProjectImport extends Import {
  file: string;
  /** The file that imports it. */
  importer: string;
  exports?: unknown;
}

/** What the project's own files have imported, in the order in which the imports began. */
export const projectImports: ProjectImport[] = [];
/** The imports that are under way, outermost first. */
export const loading: ProjectImport[] = [];
/** For each error, the imports that it cut short. */
export const interrupted = new Map<unknown, ProjectImport[]>();
export const isImporting = (): boolean => loading.length > 0;

/** Whether the config loads the running code through requireLegacy. */
export function isLoadingLegacy(sites: Site[]): boolean {
  return sites.some((site) => isProjectFile(site.file) && /\brequireLegacy\b/.test(codeAt(site).split("\n")[1]));
}
