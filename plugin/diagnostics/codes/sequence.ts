export const sequenceCodes = {} as const;
