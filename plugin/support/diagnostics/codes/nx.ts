export const nxCodes = {
  'nx-version': 'The installed Nx is older or newer than the versions that the plugin supports.',
  'nx-cached': 'The workspace has Nx cache a target that writes the outputs, which must run each time.',
} as const;
