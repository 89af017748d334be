import { z } from 'zod';

export const budgetSchema = z.strictObject({});

export type BudgetSettings = z.infer<typeof budgetSchema>;
