/** Fields that the schemas of several collections have. */
import { z } from 'zod';

export const flag = z.literal(true).optional();
export const optionalText = z.string().optional();
export const texts = z.array(z.string());
export const pageKindSchema = z.enum(['release', 'jcl', 'dataset', 'program']);
