/** Never published, published as it is, or published with a draft that differs. */
export const STATUSES = ["draft", "published", "changed"] as const;

export type Status = (typeof STATUSES)[number];
