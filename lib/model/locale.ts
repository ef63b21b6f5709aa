/** A language that a site is written in. */
export interface Locale {
  /** Such as "de" or "pt-BR". */
  readonly code: string;
  /** Its name in itself, for a switcher. */
  readonly label: string;
  /** The code of the language that stands in for what is not translated. */
  readonly fallback?: string | undefined;
}

export type LocaleOptions = string | (Omit<Locale, "label"> & { readonly label?: string });

const RIGHT_TO_LEFT = ["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"];

export function isLanguageCode(code: string): boolean {
  try {
    return /^[a-z]{2,3}(-|$)/.test(code) && Intl.getCanonicalLocales(code)[0] === code;
  } catch {
    return false;
  }
}

export function toLocale(options: LocaleOptions): Locale {
  const given = typeof options === "string" ? { code: options } : options;
  const { code } = given;
  const name = (isLanguageCode(code) && new Intl.DisplayNames(code, { type: "language" }).of(code)) || code;
  return { label: name.charAt(0).toUpperCase() + name.slice(1), ...given };
}

export function directionOf(language: string): "ltr" | "rtl" {
  const script = isLanguageCode(language) ? new Intl.Locale(language).maximize().script : undefined;
  return RIGHT_TO_LEFT.includes(script ?? "") ? "rtl" : "ltr";
}

/** The code of the locale that a website in this language reads: "de" for "de-AT", and the first for a stranger. */
export function localeFor(locales: readonly Locale[], language: string): string | undefined {
  const named = (code: string | undefined): Locale | undefined =>
    locales.find((locale) => locale.code.toLowerCase() === code?.toLowerCase());
  return (named(language) ?? named(language.split("-")[0]) ?? locales[0])?.code;
}

/** A code, then that of its fallback, and so on. */
export function fallbacksOf(locales: readonly Locale[], code: string | undefined): string[] {
  const chain: string[] = [];
  for (
    let next = code;
    next && !chain.includes(next);
    next = locales.find((one) => one.code === next)?.fallback
  ) {
    chain.push(next);
  }
  return chain;
}
