// What to say of a failure that the doctor's own temporary folder may have caused.

const DOUBT =
  "The doctor built into a temporary folder, so the project's own folders lack the new files; this may be the cause.";

export const CHECK_WITH_WEBPACK = "nothing, if a build with webpack itself works";

export const withDoubt = (message: string): string => `${message.replace(/([^.!?])$/, "$1.")} ${DOUBT}`;

export const isInDoubt = ({ message }: { message: string }): boolean => message.endsWith(DOUBT);
