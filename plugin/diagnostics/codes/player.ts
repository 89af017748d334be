export const playerCodes = {} as const;
