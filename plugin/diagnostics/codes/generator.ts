export const generatorCodes = {} as const;
