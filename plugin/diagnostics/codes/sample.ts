export const sampleCodes = {} as const;
