/** The languages that PostgreSQL 15 has a stemmer for. Each is called by its English name. */
const STEMMED = "ar ca da de el en es eu fi fr ga hi hu hy id it lt ne nl no pt ro ru sr sv ta tr yi".split(
  " ",
);

const names = new Intl.DisplayNames("en", { type: "language" });

/** The text search configuration for a language such as "pt-BR". */
export function configurationOf(language: string): string {
  const code = language
    .toLowerCase()
    .replace(/-.*/s, "")
    .replace(/^n[bn]$/, "no");
  return `pg_catalog.${(STEMMED.includes(code) && names.of(code)?.toLowerCase()) || "simple"}`;
}
