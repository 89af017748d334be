export const romCodes = {} as const;
