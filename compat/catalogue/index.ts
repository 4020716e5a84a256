export { LOST_FILES, OLD_EXPORTS, RESHAPED_EXPORTS, SUCCESSORS } from "./files";
export { HOOKS } from "./hooks";
export { KEPT_FILES, WARNED_EXPORTS } from "./kept-files";
export { MEMBERS } from "./members";
export { BEHAVIOURS } from "./behaviours";
export { EXTERNALS_FIX, findChangedOptions, KEPT_NODE_OPTIONS, NODE_GLOBALS } from "./options";
export { OLD_PLACEHOLDER, RENAMED_PLACEHOLDERS, toNewPlaceholders } from "./placeholders";
export { UNCALLED_METHODS } from "./uncalled-methods";
