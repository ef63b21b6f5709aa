/** The variables whose whole value is a secret, a site's own among them. */
const SECRET_NAME = /(SECRET|PASSWORD|TOKEN|_KEY)(_PREVIOUS)?$/;
const URL_NAMES = ["DATABASE_URL", "FOOTLIGHT_SMTP_URL"];

/** The values in the environment that must reach no log. */
export function secretsIn(env: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(env).flatMap(([name, value = ""]) => {
    if (SECRET_NAME.test(name)) return value;
    return URL_NAMES.includes(name) && URL.canParse(value) ? new URL(value).password : [];
  });
}
