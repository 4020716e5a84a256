// Takes the place of a loader whose plugin could not be loaded.
export = (): string => "";
