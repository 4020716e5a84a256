/** What one config had in one folder when a deploy succeeded. */
export interface DeployedOutput {
  configName?: string;
  /** Names the folder without an absolute path. */
  folder: string;
  /** By name. */
  files: Map<string, { readonly hash: string }>;
}

export type Deployed = readonly DeployedOutput[];
