import { z } from 'zod';

export const extractSchema = z.strictObject({});

export type ExtractSettings = z.infer<typeof extractSchema>;
