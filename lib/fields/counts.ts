import { z } from "zod";

/** Limits on the length of a list. A minimum above zero makes the field required. */
export interface CountOptions {
  readonly min?: number;
  readonly max?: number;
}

const items = (count: number): string => `${count} ${count === 1 ? "item" : "items"}`;

export function countRules({ min = 0, max = Infinity }: CountOptions): z.ZodType<unknown[]> {
  return z
    .array(z.unknown())
    .refine(({ length }) => length >= min, `Add at least ${items(min)}.`)
    .refine(({ length }) => length <= max, `Keep at most ${items(max)}.`);
}

export function checkCounts({ min = 0, max }: CountOptions): string[] {
  const areCounts = [min, max ?? 0].every((count) => Number.isInteger(count) && count >= 0);
  return [
    ...(areCounts ? [] : ["min and max must be whole numbers, 0 or above."]),
    ...(min > (max ?? Infinity) ? [`min (${min}) is above max (${max}).`] : []),
  ];
}

export function requireMinimum<Options extends CountOptions>(options: Options): Options {
  return options.min ? { ...options, required: true } : options;
}

export function describeCounts({ min = 0, max = Infinity }: CountOptions): string {
  if (min === max) return `Exactly ${min}`;
  if (max === Infinity) return min > 0 ? `At least ${min}` : "";
  return min > 0 ? `${min} to ${max}` : `Up to ${max}`;
}
