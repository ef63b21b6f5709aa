/** Never published, published as it is, or published with a draft that differs. */
export type Status = "draft" | "published" | "changed";

export function statusOf(draftHash: string, publishedHash: string | null | undefined): Status {
  if (!publishedHash) return "draft";
  return publishedHash === draftHash ? "published" : "changed";
}
