import { z } from 'zod';
import { maxPolicyLines } from './vocabulary';

export const policyLineField = z.string().trim().min(1).max(200);

export const policyLinesField = z
  .array(policyLineField)
  .max(maxPolicyLines)
  .transform((lines) => [...new Set(lines)]);
