import { join, sep } from "path";

const FOLDERS = ["compat", "src", "support"].map((folder) => join(__dirname, "..", folder) + sep);

/** Whether a file is part of this copy of the package. */
export const isOurFile = (file: string): boolean => FOLDERS.some((folder) => file.startsWith(folder));
