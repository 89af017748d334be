export const fontCodes = {} as const;
