export const reportCodes = {} as const;
