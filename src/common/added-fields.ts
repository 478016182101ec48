import { z } from 'zod';

/**
 * The fields that every export has now, but that an earlier release's export of format 1 lacks.
 * The published JSON Schema does not require them. A new field is either optional or registered here.
 */
export const ADDED_FIELDS = z.registry();
