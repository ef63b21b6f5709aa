import { normalizeText } from "#lib/content/normalize-text";
import type { Known } from "../survey";
import { metaOf, type WxrItem } from "../wxr/read";
import { decoded, hostOf, plain, urlIn } from "../wxr/values";

/** A file that the export has as an attachment, or that only its content names. */
export interface MediaFile {
  readonly url: string;
  readonly attachment?: Known;
  alt: string;
  /** The id of its asset, once there is one. */
  asset?: string;
  isImage?: boolean;
}

const UPLOADS =
  /^.*?\/(?:wp-content\/uploads|wp-content\/blogs\.dir\/\d+\/files)\/|^[^/]+\.files\.wordpress\.com\//;
const SIZE = /-(?:\d+x\d+|scaled|rotated)(?=\.\w+$)/;
const TAG = /<(img|a|video|audio|source|div)\s[^<>]*>/gi;

const spell = (url: URL): string =>
  normalizeText(decoded(hostOf(url) + url.pathname), "NFC").replace(/^i\d\.wp\.com\/(www\.)?/, "");

/** A file's path below the uploads folder, if it is in one. */
export function pathInUploads(url: URL): string | undefined {
  return UPLOADS.test(spell(url)) ? spell(url).replace(UPLOADS, "") : undefined;
}

/** A site's hosts for files are often named after it, as cdn.example.org is. */
const domainOf = (host: string): string => host.replace(/\/.*/s, "").split(".").slice(-2).join(".");

function attributeIn(tag: string, name: string): string {
  const [, double, single, bare] =
    tag.match(new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i")) ?? [];
  return plain(double ?? single ?? bare ?? "");
}

/** Finds a file by any of the addresses that WordPress gives it: on another host, through a CDN, or at another size. */
export class MediaIndex {
  readonly files: MediaFile[] = [];
  private readonly byKey = new Map<string, MediaFile>();
  private readonly fileDomains = new Set<string>();
  private readonly byId = new Map<string, MediaFile>();
  private readonly named = new Map<string, MediaFile & { id?: string }>();

  /** `hosts` are those of the old site. */
  constructor(private readonly hosts: ReadonlySet<string>) {}

  learn(known: Known, item: WxrItem, base: URL): void {
    if (known.type === "attachment") return this.learnAttachment(known, item, base);
    for (const [tag, name = ""] of item.content.matchAll(TAG)) {
      const isPicture = /^(img|div)$/i.test(name);
      const address =
        name === "div"
          ? tag.match(/background-image:\s*url\(['"]?([^)'"]+)/)?.[1]
          : (/^a$/i.test(name) ? ["href"] : ["data-src", "data-lazy-src", "src"])
              .map((one) => attributeIn(tag, one))
              .find(Boolean);
      const url = urlIn(address ?? "", base.href);
      if (
        !url ||
        !(isPicture || this.keyOf(url) === pathInUploads(url)) ||
        /wp-smiley|class="[^"]*\bemoji\b/.test(tag) ||
        this.named.get(this.keyOf(url))?.alt
      )
        continue;
      const own = { url: url.href, alt: attributeIn(tag, "alt"), id: tag.match(/\bwp-image-(\d+)/)?.[1] };
      this.named.set(...structuredClone([this.keyOf(url), own] as const));
    }
  }

  /** After the last item: adds the files that no attachment stands for. */
  settle(): void {
    for (const file of [...this.named.values()].sort((a, b) => a.url.length - b.url.length)) {
      const key = this.keyOf(new URL(file.url));
      const known = this.find(new URL(file.url), file.id);
      if (known) known.alt ||= file.alt;
      else this.files.push(file);
      if (!this.byKey.has(key)) this.byKey.set(key, known ?? file);
    }
    this.named.clear();
  }

  /** An id counts only with the same name, since content that was pasted from another site has that site's ids. */
  find(url: URL, id = ""): MediaFile | undefined {
    const key = this.keyOf(url);
    const stemOf = (path: string): string =>
      path
        .replace(/^.*\//, "")
        .replace(SIZE, "")
        .replace(/(-e?\d+)*\.\w+$/, "");
    const byId = this.byId.get(id);
    return (
      this.byKey.get(key) ??
      this.byKey.get(key.replace(SIZE, "")) ??
      (byId && stemOf(this.keyOf(new URL(byId.url))) === stemOf(key) ? byId : undefined)
    );
  }

  /** On the site's own hosts, the path below the uploads folder. On others, the whole address. */
  private keyOf(url: URL): string {
    const domain = domainOf(spell(url));
    const isOwn = this.fileDomains.has(domain) || [...this.hosts].some((host) => domainOf(host) === domain);
    return (isOwn && pathInUploads(url)) || spell(url) + (/\.\w{2,5}$/.test(url.pathname) ? "" : url.search);
  }

  withId(id: string): MediaFile | undefined {
    return this.byId.get(id);
  }

  private learnAttachment(attachment: Known, item: WxrItem, base: URL): void {
    const stored = metaOf(item, "_wp_attached_file");
    const url =
      urlIn(item.url, base.href) ??
      urlIn(stored && `wp-content/uploads/${stored}`, base.href) ??
      urlIn(item.guid) ??
      base;
    this.fileDomains.add(structuredClone(domainOf(spell(url))));
    const [key, own] = structuredClone([
      this.keyOf(url),
      { url: url.href, alt: plain(metaOf(item, "_wp_attachment_image_alt")) },
    ] as const);
    const file = { ...own, attachment };
    this.files.push(file);
    for (const name of [key, key.replace(/-(scaled|rotated)(?=\.\w+$)/, "")])
      if (!this.byKey.has(name)) this.byKey.set(name, file);
    if (attachment.id && !this.byId.has(attachment.id)) this.byId.set(attachment.id, file);
  }
}
