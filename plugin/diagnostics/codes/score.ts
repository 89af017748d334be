export const scoreCodes = {} as const;
