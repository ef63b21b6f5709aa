export const POLICY_DIRECTIVES = [
  "script-src",
  "style-src",
  "img-src",
  "font-src",
  "media-src",
  "connect-src",
  "frame-src",
  "worker-src",
  "frame-ancestors",
] as const;

/** By directive, the sources that pages may use besides the site itself, such as `https://player.vimeo.com`. */
export type ContentSecurityPolicy = {
  readonly [Directive in (typeof POLICY_DIRECTIVES)[number]]?: readonly string[];
};

/** A host, a scheme, or a keyword or hash in quotes. Nothing in it can end the directive. */
const SOURCE = /^('[\w+/=-]+'|[\w*][\w*.:/~%@+=-]*)$/;

export function mistakesInPolicy(policy: ContentSecurityPolicy): string[] {
  return Object.entries(policy).flatMap(([directive, sources]) => {
    if (!(POLICY_DIRECTIVES as readonly string[]).includes(directive))
      return `contentSecurityPolicy has "${directive}", which is none of ${POLICY_DIRECTIVES.join(", ")}.`;
    if (!Array.isArray(sources)) return `contentSecurityPolicy["${directive}"] must be a list.`;
    return sources
      .filter((source) => !SOURCE.test(source) || /^(self|none|(wasm-)?unsafe-\w+|sha\d+-.*)$/.test(source))
      .map(
        (source) =>
          `contentSecurityPolicy["${directive}"] lists "${source}". Write a source as https://example.org, or as 'unsafe-eval' with its quotes.`,
      );
  });
}
