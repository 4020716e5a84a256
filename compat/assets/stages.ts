export const STAGES = ["add", "transform", "derive", "report"] as const;
/** When an asset handler runs. The order is `add`, `transform`, `derive`, `report`. */
export type Stage = (typeof STAGES)[number];
