import type { LinkValue } from "#lib/fields/link/index";
import { isSafeUrl } from "#lib/fields/link/url";
import { spellPath } from "#lib/fields/path/index";
import type { MediaFile } from "./media/media-index";
import type { Known, Survey } from "./survey";
import { hostOf, urlIn } from "./wxr/values";

export interface Followed {
  readonly link: LinkValue;
  /** It is an address on the old site, and nothing here stands for it. */
  readonly isStranded: boolean;
}

/** Tells which entry an address on the old site has become. */
export class Links {
  private readonly byPath = new Map<string, Known>();
  private readonly attachments = new Map<Known, MediaFile>();

  constructor(
    private readonly survey: Survey,
    private readonly website: string,
  ) {
    for (const file of survey.media.files) if (file.attachment) this.attachments.set(file.attachment, file);
  }

  /** Of the items that share an address, the first keeps it. */
  add(known: Known, permalink: string): void {
    const url = this.ownUrl(permalink);
    if (url && !this.itemAt(url)) this.byPath.set(structuredClone(spellPath(url)), known);
  }

  /** Undefined for an address on another site. */
  ownUrl(text: string): URL | undefined {
    const url = urlIn(text, this.survey.base.href);
    return url && this.survey.hosts.has(hostOf(url)) ? url : undefined;
  }

  itemAt(url: URL): Known | undefined {
    return this.byPath.get(spellPath(url));
  }

  /** Null for an item that was left out. */
  entryOf(known: Known | undefined): string | null {
    return (known && (this.attachments.get(known)?.asset ?? known.entry)) || null;
  }

  follow(href: string, from: string): Followed {
    const { base, hosts, byId, media } = this.survey;
    const url = href.startsWith("#") ? undefined : urlIn(href, urlIn(from)?.href ?? base.href);
    if (!url) return { link: isSafeUrl(href) ? { url: href } : null, isStranded: false };
    const isOwn = hosts.has(hostOf(url));
    const id = ["p", "page_id", "attachment_id"].map((name) => url.searchParams.get(name)).find(Boolean);
    const [path, home] = [new URL(url.origin + url.pathname), spellPath(base)];
    const item = id
      ? byId.get(id)
      : (this.itemAt(url) ?? (spellPath(path) === home ? undefined : this.itemAt(path)));
    const entry =
      media.find(url)?.asset ??
      (isOwn ? (this.entryOf(item) ?? (spellPath(url) === home ? this.website : null)) : null);
    return { link: entry ? { entry } : { url: url.href }, isStranded: isOwn && !entry };
  }
}
