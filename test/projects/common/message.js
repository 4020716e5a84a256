export const message = "first edition";
